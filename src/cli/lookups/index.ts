import type { Command } from 'commander';
import { OPTIONS } from '../../rules/board.js';
import { english } from '../../words/language.js';
import { Refusal } from '../../words/refusal.js';
import type { LookupFlags } from './output.js';

const OPTION_HELP = OPTIONS.map(({ name, variant: { values, usual, description } }) => {
  const typed = `${name}=${'least' in values ? 'NUMBER' : values.join('|')}`;
  return `\n  ${typed.padEnd(20)} ${english.text(description)}${usual === undefined ? '' : ` (default: ${usual})`}`;
});
const BOARD_HELP = `
A board is written as in chat, with name=value or --name value:
  costs=10,9,1,1       what each box costs to open (default: all 1)
  n=4  k=2             how many boxes and balls${OPTION_HELP.join('')}`;

const ORDER_HELP = `
  order=fixed          the Searcher settles her whole route first`;

const SIMULATE_HELP = `
  hider=NAME           optimal, equalizing or uniform (default: each)
  searcher=NAME        optimal, random, cheapest or dearest (default: each)
  games=N              per pairing (default: 10000, fewer on large boards)
  seed=WORD            repeats an earlier run`;

interface LookupCommand {
  readonly name: string;
  readonly description: string;
  readonly moreHelp: string;
  readonly hasJson: boolean;
  load(): Promise<(words: readonly string[], flags: LookupFlags) => Promise<void> | void>;
}

/** Each loads its code when it runs, and none loads the database or a chat library. */
const LOOKUPS: readonly LookupCommand[] = [
  {
    name: 'value',
    description: 'the value of a board, or proven bounds on it',
    moreHelp: ORDER_HELP,
    hasJson: true,
    load: async () => (await import('./solve.js')).printValue,
  },
  {
    name: 'strategy',
    description: 'the optimal way to hide and to search',
    moreHelp: ORDER_HELP,
    hasJson: true,
    load: async () => (await import('./solve.js')).printStrategy,
  },
  {
    name: 'export',
    description: "the game tree in Gambit's .efg format",
    moreHelp: '',
    hasJson: false,
    load: async () => (await import('./solve.js')).printTree,
  },
  {
    name: 'simulate',
    description: 'play strategies against each other, and compare them with the value',
    moreHelp: ORDER_HELP + SIMULATE_HELP,
    hasJson: true,
    load: async () => (await import('./simulate.js')).printSimulation,
  },
];

async function run({ name, load }: LookupCommand, words: readonly string[], flags: LookupFlags): Promise<void> {
  const print = await load();
  try {
    await print(words, flags);
  } catch (error) {
    if (!(error instanceof Refusal) || error.example) throw error;
    throw new Refusal(error.phrase, { name, options: { k: 2, costs: '10,9,1,1' } });
  }
}

export function addLookupCommands(program: Command): void {
  for (const lookup of LOOKUPS) {
    const command = program
      .command(lookup.name)
      .description(lookup.description)
      .argument('[board...]', 'such as k=2 costs=10,9,1,1')
      // The chat's parser reads `--n 4` too, and names what it does not know.
      .allowUnknownOption()
      .addHelpText('after', BOARD_HELP + lookup.moreHelp)
      .action((words: string[], flags: LookupFlags) => run(lookup, words, flags));
    if (lookup.hasJson) command.option('--json', 'print the answer as JSON');
  }
}
