import { regretAt } from '../position.js';
import type { Variant } from '../rules.js';

export type Payoff = 'cost' | 'regret';

export const payoff: Variant<Payoff> = {
  description: 'cost: every opening counts. regret: only those that find nothing',
  values: ['cost', 'regret'],
  usual: 'cost',
  change: (_, value, boxes) => (value === 'regret' ? { payoff: (position) => regretAt(boxes, position) } : {}),
  words: (value) =>
    value === 'cost'
      ? 'Every opening costs that box’s price.'
      : 'Only openings that find nothing count: their prices add up to your regret.',
};
