import type { Arguments } from '../../engine/parsing/arguments.js';
import { parseArguments } from '../../engine/parsing/arguments.js';
import { namesBoard } from '../../engine/parsing/board.js';
import type { OptionSpec } from '../../engine/request.js';

/** Someone who pipes a board in must not take the default's answer for its own. */
export function readWords(options: readonly OptionSpec[], words: readonly string[]): Arguments {
  const args = parseArguments({ options }, words.join(' '));
  if (!namesBoard(args))
    console.error(
      'No board was given, so this is for k=2 costs=1,1,1,1. A board goes after the command; standard input is not read.',
    );
  return args;
}
