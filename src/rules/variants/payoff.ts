import type { Variant } from '../rules.js';

export type Payoff = 'cost' | 'regret';

export const payoff: Variant<Payoff> = {
  description: 'cost: every opening counts. regret: only those that find nothing',
  values: ['cost', 'regret'],
  usual: 'cost',
  change: ({ regret }, value) => (value === 'regret' ? { payoff: regret } : {}),
  words: (value) =>
    value === 'cost'
      ? 'Every opening costs that box’s price.'
      : 'Only openings that find nothing count: their prices add up to your regret.',
  brief: (value) => (value === 'regret' ? 'Only misses cost.' : ''),
};
