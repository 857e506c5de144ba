// One player's standing, for leaderboards and stats alike.

import type { Leaderboard } from '../../engine/leaderboard.js';
import type { Counts } from '../../store/tallies.js';
import { count } from '../../ui/format.js';
import type { Listing, RankedRow } from './queries.js';

/** What settles a row: in all, or what is still missing from `tally`. */
export function settlingWords(leaderboard: Leaderboard, tally?: Counts): string {
  const missing = leaderboard.settledGames - (tally?.telling ?? 0);
  const [noun, after] = leaderboard.tellingGame;
  const parts = [missing > 0 && count(missing, tally ? `more ${noun}` : noun) + after, leaderboard.alsoNeeds?.(tally)];
  return parts.filter(Boolean).join(' and ') || 'fewer games left open';
}

export function rowJson({ leaderboard, today }: Listing, row: RankedRow): object {
  const { rank, name, games, score, margin, provisional, actual, tally } = row;
  const withLuck = actual && { actual: actual.score, actualMargin: actual.margin };
  return {
    rank,
    player: name,
    games,
    score,
    margin,
    provisional,
    ...withLuck,
    ...leaderboard.json?.(tally, today),
  };
}
