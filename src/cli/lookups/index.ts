import { type Command, Option } from 'commander';
import { OPTIONS } from '../../rules/board.js';
import { english } from '../../words/language.js';
import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import { badInput } from '../language.js';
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

const FLAGS = {
  json: ['--json', 'print the answer as JSON'],
  exact: ['--exact', 'add fractions, proven in integers'],
  boards: ['--boards <file>', 'answer for the board on each line; - is standard input'],
  csv: ['--csv', 'with --boards, print CSV'],
  odds: ['--odds <file>', "strategy's JSON or a class's CSV; - is standard input"],
} as const;

interface LookupCommand {
  readonly name: string;
  readonly description: string;
  readonly moreHelp: string;
  readonly flags: readonly (keyof typeof FLAGS)[];
  load(): Promise<(words: readonly string[], flags: LookupFlags) => Promise<void> | void>;
}

/** Each loads its code when it runs, and none loads the database or a chat library. */
const LOOKUPS: readonly LookupCommand[] = [
  {
    name: 'value',
    description: 'the value of a board, or proven bounds on it',
    moreHelp: ORDER_HELP,
    flags: ['json', 'exact', 'boards', 'csv'],
    load: async () => (await import('./solve.js')).printValue,
  },
  {
    name: 'strategy',
    description: 'the optimal way to hide and to search',
    moreHelp: ORDER_HELP,
    flags: ['json', 'exact', 'boards', 'csv'],
    load: async () => (await import('./solve.js')).printStrategy,
  },
  {
    name: 'reply',
    description: 'the best search against odds of your own',
    moreHelp: ORDER_HELP,
    flags: ['odds', 'json'],
    load: async () => (await import('./reply.js')).printReply,
  },
  {
    name: 'export',
    description: "the game tree in Gambit's .efg format",
    moreHelp: '',
    flags: [],
    load: async () => (await import('./solve.js')).printTree,
  },
  {
    name: 'simulate',
    description: 'play strategies against each other, and compare them with the value',
    moreHelp: ORDER_HELP + SIMULATE_HELP,
    flags: ['json'],
    load: async () => (await import('./simulate.js')).printSimulation,
  },
];

async function run({ name, load }: LookupCommand, words: readonly string[], flags: LookupFlags): Promise<void> {
  if (flags.boards !== undefined) {
    return (await import('./boards.js')).printBoards(name === 'value' ? name : 'strategy', words, flags);
  }
  if (flags.csv) throw badInput(t('cli.csv-needs-boards'));
  const print = await load();
  try {
    await print(words, flags);
  } catch (error) {
    if (!(error instanceof Refusal) || error.example) throw error;
    throw new Refusal(error.phrase, {
      name,
      options: { k: 2, costs: '10,9,1,1', ...(flags.odds && { '--odds': flags.odds }) },
    });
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
    for (const flag of lookup.flags)
      command.addOption(new Option(FLAGS[flag][0], FLAGS[flag][1]).makeOptionMandatory(flag === 'odds'));
  }
}
