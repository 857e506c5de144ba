import { type CommandLine, equalsForm } from '../../common/command-line.js';
import type { Arguments } from '../../engine/parsing/arguments.js';
import { BOARD_OPTIONS, MAX_PLAY_BALLS, MAX_PLAY_BOXES, parseBoard } from '../../engine/parsing/board.js';
import { parseNumber, parseNumberList } from '../../engine/parsing/numbers.js';
import type { OptionSpec } from '../../engine/request.js';
import { type Board, isPlain, twistsOf } from '../../rules/board.js';
import { startPosition } from '../../rules/position.js';
import { isSearchOver } from '../../rules/search.js';
import type { ValueReport } from '../../solver/reports/value.js';
import type { Order } from '../../solver/solution.js';
import { isSolvable, largestSolvableK } from '../../solver/solve.js';
import { cutToSolvable, tooLargeWords } from '../../solver/too-large.js';
import { boardSize } from '../../ui/board.js';
import { type Button, commandButton, ifIdFits } from '../../ui/card.js';
import { explorePath, type Lookup, lookupOptions, siteLink } from '../../ui/explore-link.js';
import { Refusal } from '../../words/refusal.js';
import { clipped } from '../../words/users-text.js';
import { listed, t, type Words } from '../../words/words.js';
import type { Solver } from '../../workers/solver.js';

// A looked-up board: read from its options, and written again as a command or an address.

export const LOOKUP_OPTIONS: readonly OptionSpec[] = [
  ...BOARD_OPTIONS,
  { name: 'order', type: 'text', choices: ['adaptive', 'fixed'], description: t('lookup.option.order') },
];

/** `command` is the one being run, which a refusal shows in a form that works. */
export function parseLookup(command: string, args: Arguments): Lookup {
  const board = parseBoard(args);
  const order = args.order === 'fixed' ? 'fixed' : 'adaptive';
  if (!isPlain(board) && order === 'fixed') {
    const cause = t('lookup.fixed-twisted', { twists: listed(twistsOf(board)) });
    throw new Refusal(cause, boardCommand(command, cutToSolvable(board)));
  }
  if (!isPlain(board) && !isSolvable(board)) {
    throw new Refusal(tooLargeWords(board), boardCommand(command, cutToSolvable(board)));
  }
  return { board, order };
}

/** For the commands that need the strategies themselves, where bounds will not do. */
export function parseSolvable(command: string, args: Arguments): Lookup {
  const { board, order } = parseLookup(command, args);
  if (isSolvable(board, order)) return { board, order };
  const k = largestSolvableK(board, order);
  throw new Refusal(
    t(order === 'fixed' ? 'lookup.fixed-too-large' : 'lookup.too-large', { size: boardSize(board), k }),
    boardCommand(command, { ...board, k }, order),
  );
}

/** A fraction is for the costs as typed, so none may lose a digit on its way to a double. */
export function checkKeptDigits({ costs = '1' }: Arguments, board: Board): void {
  const digits = (number: string): string => number.replace(/e.*|\D/g, '').replace(/^0+|0+$/g, '');
  function read(typed: string): number {
    const cost = parseNumber(typed);
    if (digits(typed) !== digits(`${cost}`)) throw new Refusal(t('lookup.too-many-digits', { cost: clipped(typed) }));
    return cost;
  }
  parseNumberList(costs, { length: board.costs.length, isPositive: true, read });
}

const MAX_COMMAND_LENGTH = 300;

/** Undefined where the board is too long to show. */
export function boardCommand(name: string, board: Board, order: Order = 'adaptive'): CommandLine | undefined {
  const command = { name, options: lookupOptions({ board, order }) };
  return equalsForm(command).length <= MAX_COMMAND_LENGTH ? command : undefined;
}

/** Play is always turn by turn, so a fixed order has no game to offer. */
export function canPlay(board: Board, order: Order): boolean {
  const fits = board.costs.length <= MAX_PLAY_BOXES && board.k <= MAX_PLAY_BALLS;
  return order === 'adaptive' && fits && !isSearchOver(board, startPosition(board));
}

export function playButton(label: Words, name: 'start' | 'hide', board: Board, order: Order): Button | undefined {
  const command = canPlay(board, order) ? boardCommand(name, board) : undefined;
  return command && ifIdFits(commandButton(label, command));
}

export function exploreLine(lookup: Lookup, publicUrl?: string): Words | undefined {
  return siteLink(publicUrl, explorePath(lookup), t('lookup.explore'));
}

/** Where it is short and costs no wait. */
export async function withFraction<Report extends ValueReport>(
  solver: Solver,
  report: Report,
  asker: string,
): Promise<Report> {
  const exact = await solver.fraction(report.board, report.order, asker);
  return exact ? { ...report, exact } : report;
}

export async function lookUpValue(solver: Solver, { board, order }: Lookup, asker: string): Promise<ValueReport> {
  return withFraction(solver, await solver.value(board, order, asker), asker);
}
