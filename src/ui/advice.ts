// Why one box is better than another, in a sentence that is true of the figures.
import { bestBoxes, type RatedBox, topBy } from '../grading/choices.js';
import { type Board, isPlain, rulesOf } from '../rules/board.js';
import type { Position } from '../rules/position.js';
import { amount, chance, listed, price } from './format.js';

/** A right choice is hard when the tempting box would have lost this share of what was left to pay. */
const HARD_CHOICE = 0.02;

/** Where a choice is made. */
export interface Spot {
  readonly board: Board;
  readonly position: Position;
}

function priceAt({ board, position }: Spot, { box }: RatedBox): number {
  return rulesOf(board).price(position, box);
}

function chancePerCost(spot: Spot, option: RatedBox): number {
  return option.chance / priceAt(spot, option);
}

export function boxNames(options: readonly RatedBox[]): string {
  const numbers = options.map(({ box }) => box + 1);
  return `box ${listed(numbers, 'or')}`;
}

export function allEqual(options: readonly RatedBox[]): boolean {
  return options.every(({ mistake }) => mistake === 0);
}

/** Of the best boxes, the one whose merit is plainest. */
export function plainestBest(spot: Spot, options: readonly RatedBox[]): RatedBox {
  return topBy(bestBoxes(options), (option) => chancePerCost(spot, option))[0];
}

export function whyBetter(spot: Spot, better: RatedBox, chosen: RatedBox): string {
  const { board } = spot;
  const stake = (option: RatedBox): number =>
    priceAt(spot, option) - (board.payoff === 'cost' ? 0 : option.chance * board.costs[option.box]);
  const deal = (option: RatedBox): string => `${chance(option.chance)} for ${price(priceAt(spot, option))}`;
  if (chosen.chance === 0) return `no chance of a ball in box ${chosen.box + 1}`;
  if (better.chance === 1) return isPlain(board) ? 'a sure ball, which has to be fetched anyway' : 'a sure ball';
  if (chancePerCost(spot, better) > chancePerCost(spot, chosen) * 1.01) {
    return `a better chance for the price, ${deal(better)} against ${deal(chosen)}`;
  }
  if (board.budget !== undefined) return 'it leaves more balls within reach of the budget';
  if (stake(better) < stake(chosen)) return 'less at stake';
  return board.walk
    ? 'the rest of the search is cheaper from there'
    : 'what it shows makes the rest of the search cheaper';
}

export function betterBoxWords(spot: Spot, options: readonly RatedBox[], worse: RatedBox): string {
  const best = plainestBest(spot, options);
  return `Box ${best.box + 1} beats box ${worse.box + 1}: ${whyBetter(spot, best, worse)}.`;
}

export function praise(spot: Spot, chosen: RatedBox, options: readonly RatedBox[]): string | undefined {
  const tempting = topBy(options, (option) => chancePerCost(spot, option));
  if (
    chosen.mistake > 0 ||
    tempting.some(({ mistake }) => mistake < HARD_CHOICE * chosen.expected || mistake < 0.005)
  ) {
    return undefined;
  }
  const [{ box, mistake }] = tempting;
  return `Well spotted! Box ${box + 1} had the best chance for its price, yet would have added ${amount(mistake)}.`;
}
