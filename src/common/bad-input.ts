import type { CommandLine } from './command-line.js';

/** The message names the cause, and nothing has changed. This one is for whoever hosts the bot; a player gets a `Refusal`. */
export class BadInput extends Error {
  constructor(
    message: string,
    /** A command that would work. */
    readonly example?: CommandLine,
  ) {
    super(message);
  }
}
