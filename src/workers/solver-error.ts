export type SolverFailure = 'busy' | 'timeout' | 'too-large' | 'uncertified';

const MESSAGES: Readonly<Record<SolverFailure, string>> = {
  busy: 'The solver has too many boards waiting. Try again in a minute, or pick a smaller board.',
  timeout: 'That board took too long to solve. Try fewer boxes or balls.',
  'too-large': 'That board is too large to solve exactly. Try fewer boxes or balls.',
  uncertified: 'The solver could not prove an exact answer for that board. Try costs that are closer together.',
};

/** Its message is fit to show a player. */
export class SolverError extends Error {
  override readonly name = 'SolverError';

  constructor(readonly reason: SolverFailure) {
    super(MESSAGES[reason]);
  }
}
