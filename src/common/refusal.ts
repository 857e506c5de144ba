import type { CommandLine } from './command-line.js';

/** Bad input. The message names the cause, and nothing has changed. */
export class Refusal extends Error {
  /** A command that would work. */
  readonly example?: CommandLine;

  constructor(message: string, example?: CommandLine) {
    super(message);
    this.name = 'Refusal';
    this.example = example;
  }
}
