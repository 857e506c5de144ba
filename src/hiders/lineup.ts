import { dayName } from '../common/calendar.js';
import { type Random, seededRandom } from '../common/random.js';
import { type RatedBox, topBy } from '../grading/choices.js';
import { judgeOf, type Picker, payoffByPicks } from '../grading/judge.js';
import type { Board } from '../rules/board.js';
import { countHidings } from '../rules/hidings.js';
import { type Hiding, startPosition } from '../rules/position.js';
import { analyse } from '../solver/analysis.js';
import { drawHiding, type HiderOdds } from '../solver/odds.js';
import { drawDistinctCosts } from './costs.js';

const LINEUP_SIZE = 6;
/** In a puzzle, each rule of thumb has at least this much more regret than the best route. */
const PUZZLE_MARGIN = 0.1;

export interface Puzzle {
  readonly board: Board;
  readonly odds: HiderOdds;
}

type RuleOfThumb = (option: RatedBox, cost: number) => number;

const cheapestFirst: RuleOfThumb = (_, cost) => 1 / cost;
const chancePerCost: RuleOfThumb = ({ chance }, cost) => chance / cost;
const afterSureThings =
  (rule: RuleOfThumb): RuleOfThumb =>
  (option, cost) =>
    option.chance === 1 ? Number.MAX_SAFE_INTEGER : rule(option, cost);
const RULES = [chancePerCost, cheapestFirst].flatMap((rule) => [afterSureThings(rule), rule]);

function leftmostFirst(one: Hiding, other: Hiding): number {
  const box = one.findIndex((balls, index) => balls !== other[index]);
  return other[box] - one[box];
}

export function drawLineup(board: Board, random: Random): HiderOdds {
  const size = Math.min(LINEUP_SIZE, countHidings(board));
  // With equal costs the equalizing odds are uniform.
  const even = { ...board, costs: board.costs.map(() => 1) };
  const hidings = new Map<string, Hiding>();
  while (hidings.size < size) {
    const hiding = drawHiding(even, { kind: 'equalizing' }, random);
    hidings.set(hiding.join(), hiding);
  }
  const lineup = [...hidings.values()].sort(leftmostFirst);
  return { kind: 'listed', hidings: lineup.map((hiding) => ({ hiding, probability: 1 / size })) };
}

/** The rule at its best: it skips boxes that the line-up has ruled out. */
function pickerOf(rule: RuleOfThumb): Picker {
  return (options, { costs }) => {
    const possible = options.filter(({ chance }) => chance > 0);
    return topBy(possible, (option) => rule(option, costs[option.box]));
  };
}

function needsThought({ board, odds }: Puzzle): boolean {
  const analysis = analyse(board, odds);
  const judge = judgeOf(board, analysis);
  const target = analysis.par * (1 + PUZZLE_MARGIN);
  return (
    analysis.par > 0 &&
    RULES.every((rule) => payoffByPicks(board, judge, pickerOf(rule), startPosition(board)) >= target)
  );
}

export function drawPuzzle(random: Random): Puzzle {
  for (;;) {
    const board: Board = { costs: drawDistinctCosts(6, 2, 12, random), k: 3, look: 'multi', payoff: 'regret' };
    const puzzle = { board, odds: drawLineup(board, random) };
    if (needsThought(puzzle)) return puzzle;
  }
}

/** A function of the day alone, so every replica has the same one. */
export function dailyPuzzle(day: number): Puzzle {
  return drawPuzzle(seededRandom(`boxhunt daily ${dayName(day)}`));
}
