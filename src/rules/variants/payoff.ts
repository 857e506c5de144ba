import { t } from '../../words/words.js';
import type { Variant } from '../rules.js';

export type Payoff = 'cost' | 'regret';

export const payoff: Variant<Payoff> = {
  description: t('rules.payoff.about'),
  values: ['cost', 'regret'],
  usual: 'cost',
  change: ({ regret }, value) => (value === 'regret' ? { payoff: regret } : {}),
  words: (value) => t(`rules.payoff.${value}`),
  brief: (value) => value === 'regret' && t('rules.payoff.brief'),
};
