import { asker, say } from '../../engine/context.js';
import type { Command, Feature } from '../../engine/feature.js';
import { LOOKUP_OPTIONS, parseLookup, parseSolvable } from './arguments.js';
import { strategyCard } from './strategy-card.js';
import { valueCard } from './value-card.js';

export const value: Command = {
  name: 'value',
  description: 'What a board costs on average when both sides play their best',
  options: LOOKUP_OPTIONS,
  audience: 'public',
  isSafeToRepeat: true,
  help: [
    'Without costs, every box costs 1. Up to 1000 boxes and 1000 balls.',
    'Where a plain board is too large to solve exactly, you get proven bounds instead.',
    'Add walk=1, budget=12 or detect=0.8 for a twist. Those boards must be small.',
    'With look=single, order=fixed makes the Searcher settle the whole order before opening anything.',
  ],
  example: { name: 'value', options: { k: 2, costs: '10,9,1,1' } },
  async run(context, args) {
    const { board, order } = parseLookup('value', args);
    const report = await context.solver.value(board, order, asker(context));
    return say('public', valueCard(report, context.publicUrl), { ...report });
  },
};

export const strategy: Command = {
  name: 'strategy',
  description: 'The best way to hide and the best way to search on a board',
  options: LOOKUP_OPTIONS,
  audience: 'public',
  isSafeToRepeat: true,
  help: [
    'Shows which hidings to use and how often, which box to open first, and what to do next.',
    'With look=single, order=fixed makes the Searcher settle the whole order before opening anything.',
  ],
  example: { name: 'strategy', options: { k: 2, costs: '10,9,1,1' } },
  async run(context, args) {
    const { board, order } = parseSolvable('strategy', args);
    const explained = await context.solver.strategy(board, order, asker(context));
    return say('public', strategyCard(explained, context.publicUrl), { ...explained.report });
  },
};

export const lookups: Feature = { commands: [value, strategy] };
