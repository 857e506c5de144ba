// Best replies where looks can miss.

import { dot, normalized, range, sum } from '../../common/vectors.js';
import { type Board, rulesOf } from '../../rules/board.js';
import { listHidings } from '../../rules/hidings.js';
import {
  afterOpening,
  ballsLeft,
  type Hiding,
  isStillPossible,
  type Position,
  startPosition,
} from '../../rules/position.js';
import { openableBoxes } from '../../rules/search.js';
import { missesAt } from '../../rules/variants/detect.js';
import type { Column } from '../numeric/columns/column-generation.js';
import { unavoidablePayoff } from '../numeric/hiding-list.js';
import type { WeightedHiding } from '../odds.js';
import { type Analysis, type BoxOutlook, bestExpected } from '../outlook.js';
import { cutoffFor, depthsFor } from './limits.js';
import { type Layer, type MissGrid, missGrid } from './miss-grid.js';
import { bestSweep } from './one-ball.js';
import { NO_STEP, type Plan, randomFinish } from './plans.js';

/** Moves closer than this many times the cutoff cannot be told apart, so neither is called a mistake. */
const DOUBT = 3;

/** The grid's best moves as a flow chart, with what she knows for sure at each step. */
function chartOf(board: Board, grid: MissGrid): { plan: Plan; known: Position[] } {
  const { sight } = rulesOf(board);
  type Step = { box: number; known: Position; ifBall?: Step; ifNone?: Step; index: number };
  const steps: Step[] = [];
  const byLayer = new Map<Layer, Map<number, Step>>();

  function stepAt(layer: Layer | undefined, cell: number, known: Position): Step | undefined {
    if (!layer || layer.mass.length === 1 || layer.mass[cell] === 0) return undefined;
    const byCell = byLayer.get(layer) ?? new Map<number, Step>();
    if (byCell.has(cell)) return byCell.get(cell);
    byLayer.set(layer, byCell);
    const box = grid.bestBox(layer, cell);
    const { found } = layer.next[box] ?? layer;
    const ifBall = stepAt(layer.next[box], grid.cellAfterHit(layer, cell, box), { found, empty: known.empty });
    const ifNone = stepAt(layer, cell + grid.strides[box], sight(box) < 1 ? known : afterOpening(known, box, false));
    const step = { box, known, ifBall, ifNone, index: steps.length };
    steps.push(step);
    byCell.set(cell, step);
    return step;
  }

  stepAt(grid.root, 0, startPosition(board));
  steps.reverse();
  const numberOf = (step?: Step): number => (step ? steps.length - 1 - step.index : NO_STEP);
  const [ifBall, ifNone] = [steps.map((step) => numberOf(step.ifBall)), steps.map((step) => numberOf(step.ifNone))];
  return { plan: { box: steps.map(({ box }) => box), ifBall, ifNone }, known: steps.map(({ known }) => known) };
}

/** Each plan is the grid's, and its payoffs are those of the true game. */
export function missReplies(board: Board, hidings: readonly Hiding[]): (odds: Float64Array) => Column<Plan> {
  const { sight } = rulesOf(board);
  const grid = missGrid(board, depthsFor(board, cutoffFor(board)));
  const finish = randomFinish({ ...board, payoff: 'regret' });
  const unavoidable = Float64Array.from(hidings, (hiding) => unavoidablePayoff(board, hiding));

  function regretOf(plan: Plan, known: readonly Position[], hiding: Hiding): number {
    const reach = new Float64Array(known.length).fill(1, 0, 1);
    let regret = 0;
    for (let step = 0; step < reach.length; step++) {
      if (reach[step] === 0) continue;
      const box = plan.box[step];
      const before = known[step];
      const seen = hiding[box] > before.found[box] ? sight(box) : 0;
      const hit = reach[step] * seen;
      const miss = reach[step] * (1 - seen);
      regret += miss * board.costs[box];
      if (plan.ifBall[step] !== NO_STEP) reach[plan.ifBall[step]] += hit;
      else if (hit > 0 && ballsLeft(board, before) > 1) regret += hit * finish(hiding, afterOpening(before, box, true));
      if (plan.ifNone[step] !== NO_STEP) reach[plan.ifNone[step]] += miss;
      else if (miss > 0) regret += miss * finish(hiding, sight(box) < 1 ? before : afterOpening(before, box, false));
    }
    return regret;
  }

  return (odds) => {
    grid.fill(odds);
    const { plan, known } = chartOf(board, grid);
    const payoffs = unavoidable.map((payoff, index) => payoff + regretOf(plan, known, hidings[index]));
    return { reply: plan, payoffs, floor: grid.root.least[0] + dot(odds, unavoidable) };
  };
}

/** The least regret after opening each box first. `odds` add up to 1, and go by `listHidings`. */
function firstMoves(board: Board, odds: readonly number[], cutoff: number): number[] {
  const { costs } = board;
  if (board.k > 1) {
    const grid = missGrid(board, depthsFor(board, cutoff));
    grid.fill(odds);
    return costs.map((_, box) => grid.total(grid.root, 0, box));
  }
  return costs.map((cost, box) => {
    const ifMissed = Float64Array.from(odds.with(box, odds[box] * (1 - rulesOf(board).sight(box))));
    return cost * sum([...ifMissed]) + dot(ifMissed, bestSweep(board, ifMissed).regrets);
  });
}

/** What is left of the game is solved afresh at each position, so a long run of misses costs no precision. */
export function analyseMisses(board: Board, support: readonly WeightedHiding[]): Analysis {
  const { sight } = rulesOf(board);
  const cutoff = cutoffFor(board);
  const known = new Map<string, number[]>();

  function at(position: Position): BoxOutlook[] {
    const boxes = openableBoxes(board, position);
    if (boxes.length === 0) return [];
    const [costs, detect] = [boxes.map((box) => board.costs[box]), boxes.map(sight)];
    const rest = { ...board, costs, detect, k: ballsLeft(board, position) };
    const logMisses = boxes.map((box) => (sight(box) < 1 ? missesAt(position)[box] * Math.log1p(-sight(box)) : 0));
    // In logarithms, since a box may be opened in vain any number of times.
    const logOdds = new Map<string, number>();
    for (const { hiding, probability } of support.filter(({ hiding }) => isStillPossible(hiding, position))) {
      const left = boxes.map((box) => hiding[box] - position.found[box]);
      logOdds.set(left.join(), Math.log(probability) + sum(logMisses.filter((_, place) => left[place] > 0)));
    }
    if (logOdds.size === 0) throw new RangeError('These odds never lead to that position.');
    const [hidings, highest] = [listHidings(rest), Math.max(...logOdds.values())];
    const odds = normalized(hidings.map((hiding) => Math.exp((logOdds.get(hiding.join()) ?? -Infinity) - highest)));
    const mean = (figure: (hiding: Hiding) => number): number =>
      sum(hidings.map((each, at) => odds[at] * figure(each)));
    const unavoidable = mean((hiding) => unavoidablePayoff(rest, hiding));
    // More misses in a box that is all but ruled out change nothing, so a game of any length is graded in time.
    const key = `${boxes} ${rest.k} ${odds.map((chance) => chance.toFixed(14))}`;
    const regrets = known.get(key) ?? firstMoves(rest, odds, cutoff);
    known.set(key, regrets);
    const expected = regrets.map((regret) => regret + unavoidable);
    const best = Math.min(...expected);
    const doubt = rest.k > 1 ? DOUBT * cutoff * best : 0;
    return range(boxes.length).map((place) => ({
      box: boxes[place],
      chance: detect[place] * mean((hiding) => Number(hiding[place] > 0)),
      expected: expected[place] - best > doubt ? expected[place] : best,
    }));
  }

  return { par: bestExpected(at(startPosition(board))), at };
}
