import { t } from '../../words/words.js';
import type { Rules, Variant } from '../rules.js';

export type Look = 'multi' | 'single';

export const look: Variant<Look> = {
  description: t('rules.look.about'),
  values: ['multi', 'single'],
  synonyms: { multiple: 'multi' },
  usual: 'multi',
  change(rules, value) {
    const barred: Rules['barred'] = (position, box) =>
      rules.barred(position, box) ?? (position.found[box] > 0 ? 'rules.barred.spent' : undefined);
    return value === 'single' ? { capacity: 1, barred } : {};
  },
  words: (value, { k }) => k > 1 && t(`rules.look.${value}`),
  brief: (value, { k }) => value === 'single' && k > 1 && t('rules.look.brief'),
};
