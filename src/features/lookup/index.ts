import { asker, say } from '../../engine/context.js';
import type { Command, Feature } from '../../engine/feature.js';
import { t } from '../../words/words.js';
import { LOOKUP_OPTIONS, parseLookup, parseSolvable } from './lookup.js';
import { strategyCard } from './strategy-card.js';
import { valueCard } from './value-card.js';

const FIXED_HELP = t('lookup.help.fixed');

const value: Command = {
  name: 'value',
  description: t('lookup.value.about'),
  options: LOOKUP_OPTIONS,
  audience: 'public',
  isSafeToRepeat: true,
  needsChat: true,
  help: [t('lookup.value.help.1'), t('lookup.value.help.2'), t('lookup.value.help.3'), FIXED_HELP],
  example: { name: 'value', options: { k: 2, costs: '10,9,1,1' } },
  async run(context, args) {
    const { board, order } = parseLookup('value', args);
    const report = await context.solver.value(board, order, asker(context));
    return say('public', valueCard(report, context.publicUrl), { ...report });
  },
};

const strategy: Command = {
  name: 'strategy',
  description: t('lookup.strategy.about'),
  options: LOOKUP_OPTIONS,
  audience: 'public',
  isSafeToRepeat: true,
  needsChat: true,
  help: [t('lookup.strategy.help.1'), FIXED_HELP],
  example: { name: 'strategy', options: { k: 2, costs: '10,9,1,1' } },
  async run(context, args) {
    const { board, order } = parseSolvable('strategy', args);
    const explained = await context.solver.strategy(board, order, asker(context));
    return say('public', strategyCard(explained, context.publicUrl), { ...explained.report });
  },
};

export const lookups: Feature = { commands: [value, strategy] };
