import type { Today } from '../common/calendar.js';
import type { Counts, Score, Scoring } from '../store/tallies.js';

/** A leaderboard's scoring and words. The feature that owns it adds to its totals. */
export interface Leaderboard<Tally extends Counts = Counts> extends Scoring<Tally> {
  readonly title: string;
  readonly legend: string;
  /** The command that gets a player a row. */
  readonly command: string;
  /** What settles a row, such as “duel” and “ played”. */
  readonly tellingGame: readonly [noun: string, after: string];
  /** Optimal play has a row of its own, at 100%. */
  readonly showsOptimal?: boolean;
  /** It can be sorted with the luck left in. */
  readonly hasActual?: boolean;
  scoreWords(score: number): string;
  detailWords(tally: Tally, score: Score, today: Today): string;
  /** What a row needs besides telling games: in all, or what is missing from `tally`. */
  alsoNeeds?(tally?: Tally): string | undefined;
  /** For a figure that follows the player everywhere: `tally` with their all-time totals from each scope taken in. */
  withRealm?(tally: Tally, everywhere: readonly Tally[]): Tally;
  /** What `play` shows of a player's all-time totals. */
  badge?(tally: Tally, today: Today): { readonly words: string; readonly json: object };
  /** More fields for a row's JSON. */
  json?(tally: Tally, today: Today): object;
}
