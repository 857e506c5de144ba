import { dayNumber } from '../common/calendar.js';
import type { EndedGame } from '../game/game.js';
import { LEADERBOARDS, type Leaderboard } from '../game/tallies.js';
import type { PlayerKey } from '../store/players.js';
import { rowJson } from '../views/standing.js';
import { type PlayerStanding, statsCard } from '../views/stats.js';
import { type Command, type Context, playerKey, say } from './command.js';
import { mentioned } from './mentions.js';
import { endOverdue } from './overdue.js';

const CHART_GAMES = 20;

async function standingOn(
  { store, now }: Context,
  { scope, userId }: PlayerKey,
  leaderboard: Leaderboard,
): Promise<PlayerStanding[]> {
  const table = { scope, leaderboard, period: 'all', sort: 'adjusted', now } as const;
  const row = await store.standings.rowOf(table, userId);
  return row ? [{ leaderboard, row, players: await store.standings.size(table) }] : [];
}

/** Ranked games show skill best, so they are charted once there are a few. */
async function chartedGames({ store }: Context, player: PlayerKey): Promise<EndedGame[]> {
  let longest: EndedGame[] = [];
  for (const mode of ['ranked', 'classic', 'daily'] as const) {
    const games = (await store.games.lastEnded(player, CHART_GAMES, { mode, unhinted: true })).reverse();
    if (games.length >= 3) return games;
    if (games.length > longest.length) longest = games;
  }
  return longest;
}

export const stats: Command = {
  name: 'stats',
  description: 'Your standings, and your progress against optimal play',
  options: [{ name: 'player', type: 'player', description: 'Someone else’s instead' }],
  audience: 'public',
  isSafeToRepeat: true,
  help: ['All four leaderboards at a glance, with a chart of recent games.'],
  example: { name: 'stats' },
  async run(context) {
    const { request, now } = context;
    const person = mentioned(context) ?? request.player;
    const player = playerKey(context, person.id);
    await endOverdue(context, now, request.scope);
    const standings = (await Promise.all(LEADERBOARDS.map((name) => standingOn(context, player, name)))).flat();
    const data = Object.fromEntries(
      standings.map(({ leaderboard, row }) => [leaderboard, rowJson(row, dayNumber(now))]),
    );
    return say('public', statsCard(person, standings, await chartedGames(context, player), now), { stats: data });
  },
};
