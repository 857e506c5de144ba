import { english } from '../words/language.js';
import { type Phrase, t } from '../words/words.js';

export type SolverFailure = 'busy' | 'timeout' | 'too-large' | 'uncertified';

export class SolverError extends Error {
  override readonly name = 'SolverError';
  readonly phrase: Phrase;

  constructor(readonly reason: SolverFailure) {
    super(english.text(t(`solver.${reason}`)));
    this.phrase = t(`solver.${reason}`);
  }
}
