import { strategyCard } from '../views/strategy.js';
import { asker, type Command, say } from './command.js';
import { LOOKUP_OPTIONS, parseSolvable } from './value-arguments.js';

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
    return say('public', strategyCard(explained), { ...explained.report });
  },
};
