import { dayName } from '../../common/calendar.js';
import { Refusal } from '../../common/refusal.js';
import { asker, playerKey, say } from '../../engine/context.js';
import type { Answer, Command, Context, Feature } from '../../engine/feature.js';
import { loadOwn, show, takeUp } from '../../engine/match/life.js';
import { settingsOf, todayOf } from '../../engine/scope.js';
import type { Game, Mode } from '../../game/game.js';
import { hasEnded } from '../../game/game.js';
import { beginGame, games } from '../../game/kind.js';
import { findGame, lastEnded } from '../../game/queries.js';
import { gameView } from '../../game/view.js';
import { dailyPuzzle } from '../../hiders/lineup.js';
import { talliesInRealm } from '../../store/tallies.js';
import { dailyExtras, type Progress, shareCard } from './cards.js';
import { dailyEvent, digest } from './digest.js';
import { dailyLeaderboard } from './leaderboard.js';
import { dailyOf, joined, type Streak, streakOn, withToday } from './streak.js';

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
  label: () => 'Daily puzzle',
  ending: async (game, context) =>
    dailyExtras(gameView(game), await progressAfter(context, game), (await settingsOf(context)).timezone),
};

const command: Command = {
  name: 'daily',
  description: 'Today’s puzzle: one try, shown only to you',
  options: [],
  audience: 'private',
  help: [
    'Everyone gets the same board and the same six hidings; which one is true is drawn for each player.',
    'You are scored on your choices alone. A new puzzle comes at midnight, by the server’s time zone; finish each without a hint for a streak.',
  ],
  example: { name: 'daily' },
  async run(context) {
    const { request, solver } = context;
    const today = await todayOf(context);
    const { day } = today;
    // One try for the whole realm: a second, in another server, would be made knowing the answer.
    const slot = `daily:${request.realm}:${request.player.id}:${dayName(day)}`;
    const tried = await findGame(context, { slot });
    if (tried?.scope === request.scope) return show(context, games, await takeUp(context, games, tried));
    if (tried) {
      const cause = 'You began today’s puzzle in another server or conversation, and there is one try a day.';
      throw new Refusal(cause, { name: 'start', options: { hider: 'lineup' } });
    }
    const { board, odds } = dailyPuzzle(day);
    const { value } = await solver.solve(board, asker(context));
    const daily = { day, ...withToday(await ownStreak(context), today, (await settingsOf(context)).timezone) };
    return beginGame(
      context,
      { mode: DAILY, slot, event: dailyEvent(day) },
      { board, odds, value, hider: 'lineup', daily },
    );
  },
};

async function post(context: Context, game: Game | undefined): Promise<Answer> {
  if (game?.mode !== DAILY || !hasEnded(game)) throw new Refusal('Finish a daily puzzle first.', { name: 'daily' });
  return say('public', shareCard(gameView(game), context.request.player, await progressAfter(context, game)));
}

const share: Command = {
  name: 'share',
  description: 'Post how your last daily puzzle went, without spoilers',
  options: [],
  audience: 'public',
  help: ['It shows which of your moves were best, and your streak. It names no box.'],
  example: { name: 'share' },
  run: async (context) => post(context, (await lastEnded(context, playerKey(context), 1, { mode: DAILY }))[0]),
  clicks: { share: { run: async (context, [id]) => post(context, await loadOwn(context, games, id)) } },
};

export const daily: Feature = {
  commands: [command, share],
  modes: [DAILY],
  leaderboards: [dailyLeaderboard],
  jobs: [digest],
};
