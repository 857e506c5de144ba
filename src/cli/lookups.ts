import type { Command } from 'commander';

export interface LookupFlags {
  readonly json?: boolean;
}

const BOARD_HELP = `
A board is written as in chat, with name=value or --name value:
  costs=10,9,1,1       what each box costs to open (default: all 1)
  n=4  k=2             how many boxes and balls
  look=multi|single    whether a box may hold several balls (default: multi)
  payoff=cost|regret   count every opening, or only those that find nothing (default: cost)`;

const ORDER_HELP = `
  order=fixed          with look=single: the Searcher settles her whole order first`;

const SIMULATE_HELP = `
  hider=NAME           optimal, equalizing or uniform (default: each)
  searcher=NAME        optimal, random, cheapest or dearest (default: each)
  games=N              per pairing (default: 10000, fewer on large boards)
  seed=WORD            repeats an earlier run`;

const JSON_FLAG = ['--json', 'print the answer as JSON'] as const;

/** Each command loads its code when it runs, and none loads the database or a chat library. */
export function addLookupCommands(program: Command): void {
  const add = (name: string, description: string, moreHelp = ''): Command =>
    program
      .command(name)
      .description(description)
      .argument('[board...]', 'such as k=2 costs=10,9,1,1')
      // The chat's parser reads `--n 4` too, and names what it does not know.
      .allowUnknownOption()
      .addHelpText('after', BOARD_HELP + moreHelp);

  add('value', 'the value of a board, or proven bounds on it', ORDER_HELP)
    .option(...JSON_FLAG)
    .action(async (words: string[], flags: LookupFlags) =>
      (await import('./lookups-solve.js')).printValue(words, flags),
    );
  add('strategy', 'the optimal way to hide and to search', ORDER_HELP)
    .option(...JSON_FLAG)
    .action(async (words: string[], flags: LookupFlags) =>
      (await import('./lookups-solve.js')).printStrategy(words, flags),
    );
  add('export', "the game tree in Gambit's .efg format").action(async (words: string[]) =>
    (await import('./lookups-export.js')).printTree(words),
  );
  add('simulate', 'play strategies against each other, and compare them with the value', ORDER_HELP + SIMULATE_HELP)
    .option(...JSON_FLAG)
    .action(async (words: string[], flags: LookupFlags) =>
      (await import('./lookups-simulate.js')).printSimulation(words, flags),
    );
}
