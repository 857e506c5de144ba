import type { Rules, Variant } from '../rules.js';

export type Look = 'multi' | 'single';

export const look: Variant<Look> = {
  description: 'multi: a box may hold several balls. single: at most one',
  values: ['multi', 'single'],
  usual: 'multi',
  change(rules, value) {
    const barred: Rules['barred'] = (position, box) =>
      rules.barred(position, box) ?? (position.found[box] > 0 ? 'has given its one ball already' : undefined);
    return value === 'single' ? { capacity: 1, barred } : {};
  },
  words(value, { k }) {
    if (k === 1) return '';
    return value === 'multi'
      ? 'A box can hold several balls, and gives up one at a time.'
      : 'A box holds at most one ball.';
  },
  brief: (value, { k }) => (value === 'single' && k > 1 ? 'One per box.' : ''),
};
