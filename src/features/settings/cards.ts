import type { ScopeSettings } from '../../store/settings.js';
import { type Block, type Card, card, note, text } from '../../ui/card.js';
import { channelList } from '../../ui/notices.js';
import { english } from '../../words/language.js';
import { languageName } from '../../words/languages.js';
import { shortName } from '../../words/users-text.js';
import { listed, type Maybe, t, type Words } from '../../words/words.js';

const NAMES_SHOWN = 20;

export function zoneLine({ timezone }: ScopeSettings): Words {
  return t('settings.zone', { timezone });
}

export function languageLine({ language }: ScopeSettings): Words {
  return language ? t('settings.language.set', { language: languageName(language) }) : t('settings.language.auto');
}

export function channelsLine({ channels }: ScopeSettings): Words {
  return t('settings.channels', { count: channels.length, channels: channelList(channels) });
}

export function soloLine({ solo }: ScopeSettings): Words {
  return t('settings.solo', { solo });
}

export function digestLine({ digestChannel: channel, digestHour: hour }: ScopeSettings): Words {
  return channel ? t('settings.digest', { hour, channel: { channel } }) : t('settings.no-digest', { hour });
}

export function contestLine({ contest }: ScopeSettings): Words {
  return contest
    ? t('settings.contest', { ...contest, channel: { channel: contest.channel } })
    : t('settings.no-contest');
}

export function seasonLine({ seasons }: ScopeSettings): Words {
  const [number, time] = [seasons.length + 1, seasons.at(-1)];
  return time ? t('settings.season-since', { number, time: { time } }) : t('settings.season', { number });
}

/** `fault` is what the platform says now, and comes before what it said of the last post. */
function faultBlock({ postFault }: ScopeSettings, fault?: Words): Maybe<Block> {
  if (fault) return text(['⚠️ ', fault]);
  if (!postFault) return undefined;
  const { channel, cure } = postFault;
  return text(t('settings.post-failed', { channel: { channel }, cure: english.has(cure) ? { id: cure } : cure }));
}

export function settingsCard(
  settings: ScopeSettings,
  removed: readonly string[],
  fault?: Words,
  failing?: { count: number; nextTry: number },
): Card {
  const names = listed(removed.slice(0, NAMES_SHOWN).map(shortName), 'items');
  return card(t('settings.title'), [
    text(
      ...[zoneLine, languageLine, channelsLine, soloLine, digestLine, contestLine, seasonLine].map((line) =>
        line(settings),
      ),
      removed.length > 0 && t('settings.off-leaderboards', { names, more: Math.max(0, removed.length - NAMES_SHOWN) }),
    ),
    faultBlock(settings, fault),
    text(failing && t('settings.posts-failing', { count: failing.count, time: { time: failing.nextTry } })),
    note(t('settings.how-to-change', { command: { command: { name: 'help', subject: ['command', 'settings'] } } })),
  ]);
}

export function changedCard(settings: ScopeSettings, lines: readonly Words[], fault?: Words): Card {
  return card(t('settings.saved'), [text(...lines), faultBlock(settings, fault)], fault ? 'warning' : 'good');
}
