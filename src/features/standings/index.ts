import type { Feature } from '../../engine/feature.js';
import type { Leaderboard } from '../../engine/leaderboard.js';
import { leaderboardCommand } from './leaderboard.js';
import { statsCommand } from './stats.js';

/** The first leaderboard is the one meant where none is named. */
export function standings(all: readonly Leaderboard[]): Feature {
  return { commands: [leaderboardCommand(all), statsCommand(all)] };
}
