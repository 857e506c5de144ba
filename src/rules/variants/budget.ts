import { price } from '../../words/figures.js';
import { t } from '../../words/words.js';
import { ballsLeft, type Position } from '../position.js';
import type { Rules, Variant } from '../rules.js';

/** So that 0.3 pays for 0.1 and 0.2. */
const ROUNDING = 1e-13;

export function isWithin(budget: number, spent: number): boolean {
  return spent <= budget * (1 + ROUNDING);
}

export const budget: Variant<number | undefined> = {
  description: t('rules.budget.about'),
  values: { least: 0, most: 1e12 },
  usual: undefined,
  clashesWith: ({ payoff }) => (payoff === 'regret' ? { option: 'payoff', why: t('rules.budget.clash') } : undefined),
  change(rules, limit, boxes) {
    function barred(position: Position, box: number): ReturnType<Rules['barred']> {
      const canPay = isWithin(limit, rules.paid(position) + rules.price(position, box));
      return rules.barred(position, box) ?? (canPay ? undefined : 'rules.barred.too-dear');
    }
    return {
      barred,
      // A ball is lost only at the end, so the payoff never falls.
      payoff: (position) => (boxes.costs.every((_, box) => barred(position, box)) ? ballsLeft(boxes, position) : 0),
      facts: (position) => ({ ...rules.facts(position), budgetLeft: Math.max(0, limit - rules.paid(position)) }),
    };
  },
  words: (limit) => t('rules.budget.rule', { limit: price(limit) }),
  brief: (limit) => t('rules.budget.brief', { limit: price(limit) }),
};
