// Why one box is better than another, in a sentence that is true of the figures.

import type { RatedBox } from '../grading/choices.js';
import { bestChanceForPrice, boxToName } from '../grading/judge.js';
import { type Board, rulesOf } from '../rules/board.js';
import { ballsLeft, type Position } from '../rules/position.js';
import { standsAt } from '../rules/variants/walk.js';
import { amount, chance, HALF_A_CENT, price } from '../words/figures.js';
import { t, type Words } from '../words/words.js';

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

export function allEqual(options: readonly RatedBox[]): boolean {
  return options.every(({ mistake }) => mistake === 0);
}

/** What is paid in vain, on average, if the box is opened now. */
function riskOf(spot: Spot, option: RatedBox): number {
  return priceAt(spot, option) - option.chance * spot.board.costs[option.box];
}

export function whyBetter(spot: Spot, best: RatedBox, chosen: RatedBox): Words {
  const { board, position } = spot;
  const both = (figure: (option: RatedBox) => Words): Record<'best' | 'chosen', Words> => ({
    best: figure(best),
    chosen: figure(chosen),
  });
  const boxes = { box: best.box + 1, other: chosen.box + 1 };
  const prices = both((option) => price(priceAt(spot, option)));
  const odds = { bestChance: chance(best.chance), chosenChance: chance(chosen.chance) };
  if (chosen.chance === 0) return t('advice.no-chance', boxes);
  if (best.chance === 1) return t('advice.sure', boxes);
  if (board.budget !== undefined) {
    const { budgetLeft = 0 } = rulesOf(board).facts(position);
    const [left, { best: bestLeft, chosen: chosenLeft }] = [
      ballsLeft(board, position),
      both((option) => price(budgetLeft - priceAt(spot, option))),
    ];
    const found = both(({ expected }) => (left === 1 ? chance(1 - expected) : amount(left - expected)));
    return t('advice.budget', { ...boxes, ...found, left, bestLeft, chosenLeft });
  }
  const [isOnTheWay, back] = [
    (best.box - standsAt(position)) * (chosen.box - best.box) > 0,
    board.costs[best.box] + (board.walk ?? 0) * Math.abs(chosen.box - best.box),
  ];
  if (board.walk && isOnTheWay && back > priceAt(spot, best))
    return t('advice.on-the-way', { ...boxes, ...prices, back: price(back) });
  if (board.payoff === 'regret' && !board.walk && riskOf(spot, best) < 0.99 * riskOf(spot, chosen)) {
    const [risks, misses] = [
      both((option) => amount(riskOf(spot, option))),
      both((option) => chance(1 - option.chance)),
    ];
    return t('advice.risk', {
      ...boxes,
      ...prices,
      bestMiss: misses.best,
      chosenMiss: misses.chosen,
      bestRisk: risks.best,
      chosenRisk: risks.chosen,
    });
  }
  if (chancePerCost(spot, best) > chancePerCost(spot, chosen) * 1.01)
    return t('advice.bargain', { ...boxes, ...prices, ...odds });
  if (board.payoff === 'cost' && priceAt(spot, best) < priceAt(spot, chosen))
    return t('advice.cheaper', { ...boxes, ...prices });
  return board.walk ? t('advice.better-place', boxes) : t('advice.better-clue', boxes);
}

export function betterBoxWords(spot: Spot, options: readonly RatedBox[], worse: RatedBox): Words {
  return whyBetter(spot, boxToName(options, spot.board, spot.position), worse);
}

export function praise(spot: Spot, chosen: RatedBox, options: readonly RatedBox[]): Words | undefined {
  const tempting = bestChanceForPrice(options, spot.board, spot.position);
  const isEasy = tempting.some(({ mistake }) => mistake < Math.max(HARD_CHOICE * chosen.expected, HALF_A_CENT));
  if (chosen.mistake > 0 || isEasy) return undefined;
  const [{ box, mistake }] = tempting;
  return t('advice.well-spotted', { box: box + 1, amount: amount(mistake) });
}
