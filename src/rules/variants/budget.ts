import type { Position } from '../position.js';
import { ballsLeft } from '../position.js';
import type { Variant } from '../rules.js';

/** So that 0.3 pays for 0.1 and 0.2. */
const ROUNDING = 1e-13;

export function isWithin(budget: number, spent: number): boolean {
  return spent <= budget * (1 + ROUNDING);
}

export const budget: Variant<number | undefined> = {
  description: 'The most that may be spent. The score is then the balls not found',
  values: { least: 0, most: 1e12 },
  usual: undefined,
  clashesWith: ({ payoff }) =>
    payoff === 'regret' ? { option: 'payoff', why: 'a budget game counts the balls not found' } : undefined,
  change(rules, limit, boxes) {
    function barred(position: Position, box: number): string | undefined {
      const canPay = isWithin(limit, rules.paid(position) + rules.price(position, box));
      return rules.barred(position, box) ?? (canPay ? undefined : 'costs more than is left of the budget');
    }
    return {
      barred,
      // A ball is lost only at the end, so the payoff never falls.
      payoff: (position) => (boxes.costs.every((_, box) => barred(position, box)) ? ballsLeft(boxes, position) : 0),
      facts: (position) => ({ ...rules.facts(position), budgetLeft: Math.max(0, limit - rules.paid(position)) }),
    };
  },
  words: (limit) => `There is only ${limit} to spend.`,
  brief: (limit) => `${limit} to spend.`,
};
