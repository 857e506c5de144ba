// Boards beyond the paper's four games. See docs/twists.md.

import { normalized } from '../../common/vectors.js';
import type { Board } from '../../rules/board.js';
import { listHidings } from '../../rules/hidings.js';
import type { Hiding } from '../../rules/position.js';
import { AIMED_GAP, type Bounds, boundsMeet, type SolveOptions } from '../numeric/bounds.js';
import {
  floorOf,
  generateColumns,
  type MixedSolution,
  type OracleGame,
  type WeightedReply,
} from '../numeric/columns/column-generation.js';
import { preferEqualizing } from '../numeric/columns/equalizing-subset.js';
import { supportOf } from '../numeric/hiding-list.js';
import type { HiderOdds, WeightedHiding } from '../odds.js';
import type { Analysis } from '../outlook.js';
import { analyseByRules, repliesByRules } from './by-rules.js';
import { cutoffFor, engineFor } from './limits.js';
import { analyseMisses, missReplies } from './misses.js';
import { oneBallReplies } from './one-ball.js';
import type { Plan } from './plans.js';
import { analyseRoutes, routeReplies } from './routes.js';

export interface TwistedSolution extends Bounds {
  readonly hider: HiderOdds;
  readonly plans: readonly WeightedReply<Plan>[];
}

/** Odds below one of these may be only what the search for the best odds left behind. */
const DUST = [1e-5, 1e-8, 1e-11];

/** `support` lists each hiding once. */
export function analyseTwisted(board: Board, support: readonly WeightedHiding[]): Analysis {
  return { routes: analyseRoutes, misses: analyseMisses, rules: analyseByRules }[engineFor(board)](board, support);
}

function gameOf(board: Board, hidings: readonly Hiding[]): OracleGame<Plan> {
  const engine = engineFor(board);
  const game = { guess: hidings.map(() => 1), isGuessPoor: true };
  if (engine === 'routes') return { ...game, bestReply: routeReplies(board, hidings) };
  if (engine === 'rules') return { ...game, bestReply: repliesByRules(board, hidings) };
  const aim = Math.max(AIMED_GAP, 3 * cutoffFor(board));
  return { ...game, aim, bestReply: board.k === 1 ? oneBallReplies(board) : missReplies(board, hidings) };
}

function withoutDust(game: OracleGame<Plan>, solved: MixedSolution<Plan>): Pick<MixedSolution<Plan>, 'odds' | 'lower'> {
  for (const dust of DUST) {
    if (!solved.odds.some((chance) => chance > 0 && chance < dust)) break;
    const odds = Float64Array.from(normalized([...solved.odds].map((chance) => (chance < dust ? 0 : chance))));
    const lower = floorOf(game.bestReply(odds), odds);
    if (boundsMeet({ lower, upper: solved.lower }, game.aim ?? AIMED_GAP)) return { odds, lower };
  }
  return solved;
}

/** Column generation, whose bounds hold however far it gets. */
export async function solveTwisted(board: Board, options: SolveOptions): Promise<TwistedSolution> {
  const hidings = listHidings(board);
  const game = gameOf(board, hidings);
  const solved = await generateColumns(game, options);
  const { odds, lower } = preferEqualizing(board, hidings, game, { ...solved, ...withoutDust(game, solved) });
  const used = supportOf(hidings.map((hiding, at) => ({ hiding, probability: odds[at] })));
  return { lower, upper: Math.max(lower, solved.upper), hider: { kind: 'listed', hidings: used }, plans: solved.mix };
}
