import { mentioned, playerKey, say } from '../../engine/context.js';
import type { Command, Context } from '../../engine/feature.js';
import type { Leaderboard } from '../../engine/leaderboard.js';
import { endOverdue } from '../../engine/match/overdue.js';
import { modesOf } from '../../game/game.js';
import { lastEnded } from '../../game/queries.js';
import { shareOf } from '../../game/shares.js';
import type { PlayerKey } from '../../store/players.js';
import { countPlayers, rowOf } from './queries.js';
import { rowJson } from './row.js';
import type { Progress } from './stats-card.js';
import { type PlayerStanding, statsCard } from './stats-card.js';

const CHART_GAMES = 20;

async function standingOn(
  { database, now }: Context,
  { scope, userId }: PlayerKey,
  leaderboard: Leaderboard,
): Promise<PlayerStanding[]> {
  const listing = { scope, leaderboard, period: 'all', sort: 'adjusted', now } as const;
  const row = await rowOf(database.client, listing, userId);
  return row ? [{ listing, row, players: await countPlayers(database.client, listing) }] : [];
}

/** The mode that shows skill best, once it has a few games. */
async function progressOf(context: Context, player: PlayerKey): Promise<Progress | undefined> {
  const charted = modesOf(context).flatMap((mode) => (mode.leaderboard ? { mode, ...mode.leaderboard.chart } : []));
  let longest: Progress | undefined;
  for (const { mode, optimal, title } of charted.sort((one, other) => one.rank - other.rank)) {
    const recent = (await lastEnded(context, player, CHART_GAMES, { mode, unhinted: true })).reverse();
    const progress = { mode: mode.name, optimal, title, scores: recent.map((game) => optimal + shareOf(game).excess) };
    if (recent.length >= 3) return progress;
    if (recent.length > (longest?.scores.length ?? 0)) longest = progress;
  }
  return longest;
}

export const statsCommand = (all: readonly Leaderboard[]): Command => ({
  name: 'stats',
  description: 'Your standings, and your progress against optimal play',
  options: [{ name: 'player', type: 'player', description: 'Someone else’s instead' }],
  audience: 'public',
  isSafeToRepeat: true,
  help: ['Every leaderboard at a glance, with a chart of recent games.'],
  example: { name: 'stats' },
  async run(context) {
    const { request } = context;
    const person = mentioned(context) ?? request.player;
    const player = playerKey(context, person.id);
    await endOverdue(context, request.scope);
    const standings = (await Promise.all(all.map((leaderboard) => standingOn(context, player, leaderboard)))).flat();
    const data = Object.fromEntries(
      standings.map(({ listing, row }) => [listing.leaderboard.name, rowJson(listing, row)]),
    );
    return say('public', statsCard(person, standings, await progressOf(context, player)), { stats: data });
  },
});
