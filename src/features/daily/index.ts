import { dayName, dayNumber } from '../../common/calendar.js';
import { Refusal } from '../../common/refusal.js';
import { asker, playerKey, say } from '../../engine/context.js';
import type { Answer, Command, Context, Feature } from '../../engine/feature.js';
import { loadOwn, show, takeUp } from '../../engine/match/life.js';
import type { Game, Mode } from '../../game/game.js';
import { hasEnded } from '../../game/game.js';
import { beginGame, games } from '../../game/kind.js';
import { findGame, lastEnded } from '../../game/queries.js';
import { gameView } from '../../game/view.js';
import { dailyPuzzle } from '../../hiders/lineup.js';
import { lifetimeTally } from '../../store/tallies.js';
import { dailyExtras, shareCard } from './cards.js';
import { dailyLeaderboard } from './leaderboard.js';
import { streakOn } from './streak.js';

async function streakAfter({ database }: Context, game: Game): Promise<number> {
  return streakOn((await lifetimeTally(database.client, game, dailyLeaderboard)).runs, dayNumber(game.startedAt));
}

const DAILY: Mode = {
  name: 'daily',
  audience: 'private',
  leaderboard: dailyLeaderboard,
  keepsSlot: 'always',
  givesClues: true,
  label: () => 'Daily puzzle',
  ending: async (game, context) => dailyExtras(gameView(game), await streakAfter(context, game)),
};

const command: Command = {
  name: 'daily',
  description: 'Today’s puzzle: one try, shown only to you',
  options: [],
  audience: 'private',
  help: [
    'Everyone gets the same board and the same six hidings; which one is true is drawn for each player.',
    'You are scored on your choices alone. A new puzzle comes at midnight UTC; finish each without a hint for a streak.',
  ],
  example: { name: 'daily' },
  async run(context) {
    const { request, solver, now } = context;
    const day = dayNumber(now);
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
    return beginGame(context, { mode: DAILY, slot }, { board, odds, value, hider: 'lineup' });
  },
};

async function post(context: Context, game: Game | undefined): Promise<Answer> {
  if (game?.mode !== DAILY || !hasEnded(game)) throw new Refusal('Finish a daily puzzle first.', { name: 'daily' });
  return say('public', shareCard(gameView(game), context.request.player, await streakAfter(context, game)));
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

export const daily: Feature = { commands: [command, share], modes: [DAILY], leaderboards: [dailyLeaderboard] };
