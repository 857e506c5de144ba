import { valueCard } from '../views/value.js';
import { asker, type Command, say } from './command.js';
import { LOOKUP_OPTIONS, parseLookup } from './value-arguments.js';

export const value: Command = {
  name: 'value',
  description: 'What a board costs on average when both sides play their best',
  options: LOOKUP_OPTIONS,
  audience: 'public',
  isSafeToRepeat: true,
  help: [
    'Without costs, every box costs 1. Up to 1000 boxes and 1000 balls.',
    'Where a board is too large to solve exactly, you get proven bounds instead.',
    'With look=single, order=fixed makes the Searcher settle the whole order before opening anything.',
  ],
  example: { name: 'value', options: { k: 2, costs: '10,9,1,1' } },
  async run(context, args) {
    const { board, order } = parseLookup('value', args);
    const report = await context.solver.value(board, order, asker(context));
    return say('public', valueCard(report), { ...report });
  },
};
