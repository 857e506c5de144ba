import { bestBoxes, type RatedBox, topBy } from './choices.js';

/** The move that mattered most, and the box to hold against it: a better one, or else the most tempting wrong one. */
export interface KeyMove {
  readonly move: number;
  readonly other: number;
  /** What the worse of the two boxes loses. */
  readonly gap: number;
}

interface Choice {
  readonly mistake: number;
  readonly options: readonly RatedBox[];
}

const likeliest = (options: readonly RatedBox[]): RatedBox => topBy(options, ({ chance }) => chance)[0];

/** Nothing if no move could have been wrong. */
export function keyMoveOf(moves: readonly Choice[]): KeyMove | undefined {
  const [worst] = topBy(moves, ({ mistake }) => mistake);
  if (worst?.mistake > 0) {
    return { move: moves.indexOf(worst), other: likeliest(bestBoxes(worst.options)).box, gap: worst.mistake };
  }
  const traps = moves.flatMap(({ options }, move) =>
    options.filter(({ mistake }) => mistake > 0).map((option) => ({ move, ...option })),
  );
  // Passing over a box that cannot hold a ball is no feat, so it is named only where there was no other.
  const [trap] = traps.sort((one, other) => other.chance * other.mistake - one.chance * one.mistake);
  return trap && { move: trap.move, other: trap.box, gap: trap.mistake };
}
