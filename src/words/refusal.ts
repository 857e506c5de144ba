import { BadInput } from '../common/bad-input.js';
import type { CommandLine } from '../common/command-line.js';
import { english } from './language.js';
import type { Phrase } from './words.js';

/** A player's bad input. Its phrase names the cause, and nothing has changed. The phrase's id is the refusal's code. */
export class Refusal extends BadInput {
  override readonly name = 'Refusal';

  constructor(
    readonly phrase: Phrase,
    example?: CommandLine,
  ) {
    super(english.text(phrase), example);
  }
}

/** Any refusal from `read` gets this example. */
export function withExample<Value>(example: CommandLine, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.phrase, example) : error;
  }
}
