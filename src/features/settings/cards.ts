import type { ScopeSettings } from '../../store/settings.js';
import { type Block, type Card, card, type Line, note, text } from '../../ui/card.js';
import { count, shortName } from '../../ui/format.js';
import { channelList } from '../../ui/notices.js';

const NAMES_SHOWN = 20;

export function zoneLine({ timezone }: ScopeSettings): Line {
  return ['Time zone: ', { bold: timezone }];
}

export function channelsLine({ channels }: ScopeSettings): Line {
  return ['Channels: ', ...(channels.length > 0 ? channelList(channels) : [{ bold: 'all' }])];
}

export function soloLine({ solo }: ScopeSettings): Line {
  return ['Solo games: ', { bold: solo }];
}

export function digestLine({ digestChannel, digestHour }: ScopeSettings): Line {
  const hour = `${digestHour}:00`;
  return [
    'Daily digest: ',
    ...(digestChannel ? [{ bold: hour }, ' in ', { channel: digestChannel }] : [{ bold: 'off' }, ` (${hour})`]),
  ];
}

export function seasonLine({ seasons }: ScopeSettings): Line {
  const start = seasons.at(-1);
  return ['Season: ', { bold: `${seasons.length + 1}` }, ...(start ? [', since ', { time: start }] : [])];
}

/** `fault` is what the platform says now, and comes before what it said of the last post. */
function faultBlock({ postFault }: ScopeSettings, fault?: string): Block {
  return text(
    fault ? `⚠️ ${fault}` : postFault && ['⚠️ A post in ', { channel: postFault.channel }, ` failed. ${postFault.cure}`],
  );
}

export function settingsCard(
  settings: ScopeSettings,
  removed: readonly string[],
  fault?: string,
  failing?: { count: number; nextTry: number },
): Card {
  const more = removed.length > NAMES_SHOWN ? ` and ${removed.length - NAMES_SHOWN} more` : '';
  return card('Settings', [
    text(
      ...[zoneLine, channelsLine, soloLine, digestLine, seasonLine].map((line) => line(settings)),
      removed.length > 0 && `Off the leaderboards: ${removed.slice(0, NAMES_SHOWN).map(shortName).join(', ')}${more}`,
    ),
    faultBlock(settings, fault),
    text(
      failing && [
        `⚠️ ${count(failing.count, 'post')} failed; the bot’s log says why. Next try: `,
        { time: failing.nextTry },
      ],
    ),
    note(['Admins can change these: ', { command: { name: 'help', subject: ['command', 'settings'] } }]),
  ]);
}

export function changedCard(settings: ScopeSettings, lines: readonly Line[], fault?: string): Card {
  return card('Saved', [text(...lines), faultBlock(settings, fault)], fault ? 'warning' : 'good');
}
