// Why one box is better than another, in a sentence that is true of the figures.
import { bestBoxes, type RatedBox, topBy } from '../../grading/choices.js';
import type { Board } from '../../rules/board.js';
import { amount, chance, listed, price } from '../../ui/format.js';

/** A right choice is hard when the tempting box would have lost this share of what was left to pay. */
const HARD_CHOICE = 0.02;

function chancePerCost({ costs }: Board, { box, chance: odds }: RatedBox): number {
  return odds / costs[box];
}

export function boxNames(options: readonly RatedBox[]): string {
  const numbers = options.map(({ box }) => box + 1);
  return `box ${listed(numbers, 'or')}`;
}

export function allEqual(options: readonly RatedBox[]): boolean {
  return options.every(({ mistake }) => mistake === 0);
}

/** Of the best boxes, the one whose merit is plainest. */
export function plainestBest(board: Board, options: readonly RatedBox[]): RatedBox {
  return topBy(bestBoxes(options), (option) => chancePerCost(board, option))[0];
}

export function whyBetter(board: Board, better: RatedBox, chosen: RatedBox): string {
  const stake = ({ box, chance: odds }: RatedBox): number =>
    board.costs[box] * (board.payoff === 'cost' ? 1 : 1 - odds);
  const deal = ({ box, chance: odds }: RatedBox): string => `${chance(odds)} for ${price(board.costs[box])}`;
  if (chosen.chance === 0) return `no chance of a ball in box ${chosen.box + 1}`;
  if (better.chance === 1) return 'a sure ball, which has to be fetched anyway';
  if (chancePerCost(board, better) > chancePerCost(board, chosen) * 1.01) {
    return `a better chance for the price, ${deal(better)} against ${deal(chosen)}`;
  }
  if (stake(better) < stake(chosen)) return 'less at stake';
  return 'what it shows makes the rest of the search cheaper';
}

export function praise(board: Board, chosen: RatedBox, options: readonly RatedBox[]): string | undefined {
  const tempting = topBy(options, (option) => chancePerCost(board, option));
  if (
    chosen.mistake > 0 ||
    tempting.some(({ mistake }) => mistake < HARD_CHOICE * chosen.expected || mistake < 0.005)
  ) {
    return undefined;
  }
  const [{ box, mistake }] = tempting;
  return `Well spotted! Box ${box + 1} had the best chance for its price, yet would have added ${amount(mistake)}.`;
}
