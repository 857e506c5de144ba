import { playerKey, say, settingsOf, todayOf, withPrivate } from '../../engine/context.js';
import type { Answer, Command, Context, Feature } from '../../engine/feature.js';
import { loadOwn, show, takeUp } from '../../engine/match/life.js';
import { type Game, hasEnded, type Mode } from '../../game/game.js';
import { beginGame, games } from '../../game/kind.js';
import { findGame, lastEnded } from '../../game/queries.js';
import { gameView } from '../../game/view.js';
import { talliesInRealm } from '../../store/tallies.js';
import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import { alreadyPlayed, dailyExtras, everyoneCard, type Progress, shareCard, shareLine } from './cards.js';
import { digest } from './digest.js';
import { dailyLeaderboard, dailyOf, joined, type Streak, streakOn, withToday } from './leaderboard.js';
import { dayTerms, PAST, parseDay, playPast, slotOn } from './past.js';
import { dailyEvent, resultsOn } from './results.js';

async function ownStreak({ database, request: { realm, player } }: Context): Promise<Streak> {
  return joined((await talliesInRealm(database, realm, [player.id], dailyLeaderboard))(player.id));
}

async function progressAfter(context: Context, game: Game): Promise<Progress> {
  const { day } = dailyOf(game);
  return { day, streak: streakOn(await ownStreak(context), day) };
}

const DAILY: Mode = {
  name: 'daily',
  audience: 'private',
  leaderboard: dailyLeaderboard,
  keepsSlot: 'always',
  givesClues: true,
  hintLoses: { brief: t('daily.hint.brief'), warning: t('daily.hint') },
  label: (game) => t('daily.label', { date: { day: dailyOf(game).day } }),
  ending: async (game, context) =>
    dailyExtras(gameView(game), await progressAfter(context, game), (await settingsOf(context)).timezone),
  async afterword(game, context) {
    const { day } = dailyOf(game);
    const results = await resultsOn(context, await settingsOf(context), day);
    return results.players > 1 && everyoneCard(results, day, game.userId);
  },
};

/** Its result, and how everyone has done by now. */
async function showPlayed(context: Context, game: Game, day: number): Promise<Answer> {
  const [{ messages, data }, results] = [
    await show(context, games, game),
    await resultsOn(context, await settingsOf(context), day),
  ];
  const { players, perfect, commonestSlip: slip } = results;
  const commonestSlip = slip ? { box: slip.box + 1, move: slip.move + 1, times: slip.times } : null;
  const played = messages.map(({ to, card }) => ({ to, card: alreadyPlayed(card) }));
  return withPrivate(
    { messages: played, data: { ...data, daily: { players, perfect, commonestSlip } } },
    everyoneCard(results, day, game.userId),
  );
}

const command: Command = {
  name: 'daily',
  description: t('daily.about'),
  options: [{ name: 'day', type: 'text', aliases: ['date'], description: t('daily.option.day') }],
  subject: 'day',
  audience: 'private',
  help: [t('daily.help.1'), t('daily.help.2'), t('daily.help.3')],
  begins: true,
  rephrase: (line) => line.replace(/^(?:start|play) (?=daily\b)/, ''),
  example: { name: 'daily' },
  async run(context, args) {
    const today = await todayOf(context);
    const day = parseDay(args.day ?? 'today', today.day);
    const slot = slotOn(context, day);
    const tried = await findGame(context, { slot });
    // A try that is still open comes first, or practice would give its answer away.
    const isUnderWay = tried && !hasEnded(tried) && (tried.mode === DAILY || tried.scope === context.request.scope);
    if (day < today.day && !isUnderWay) return playPast(context, day, tried);
    if (tried?.scope === context.request.scope)
      return hasEnded(tried)
        ? showPlayed(context, tried, day)
        : show(context, games, await takeUp(context, games, tried));
    if (tried) {
      const cause = t('daily.tried-elsewhere');
      throw new Refusal(cause, { name: 'start', options: { hider: 'lineup' } });
    }
    const daily = { day, ...withToday(await ownStreak(context), today, (await settingsOf(context)).timezone) };
    return beginGame(
      context,
      { mode: DAILY, slot, event: dailyEvent(day) },
      { ...(await dayTerms(context, day)), own: { daily } },
    );
  },
};

async function post(context: Context, game: Game | undefined): Promise<Answer> {
  if (game?.mode !== DAILY || !hasEnded(game)) throw new Refusal(t('daily.nothing-to-share'), { name: 'daily' });
  const line = shareLine(gameView(game), await progressAfter(context, game));
  return { ...say('public', shareCard(context.request.player, line)), toCopy: line };
}

const share: Command = {
  name: 'share',
  description: t('daily.share.about'),
  options: [],
  audience: 'public',
  help: [t('daily.share.help.1')],
  example: { name: 'share' },
  run: async (context) => post(context, (await lastEnded(context, playerKey(context), 1, { mode: DAILY }))[0]),
  clicks: { share: { run: async (context, [id]) => post(context, await loadOwn(context, games, id)) } },
};

export const daily: Feature = {
  commands: [command, share],
  ways: [{ icon: '📅', name: t('daily.title'), pitch: t('daily.pitch'), typed: { name: 'daily' } }],
  modes: [DAILY, PAST],
  leaderboards: [dailyLeaderboard],
  jobs: [digest],
};
