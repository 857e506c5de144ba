/** Proven bounds on a game's value. */
export interface Bounds {
  readonly lower: number;
  readonly upper: number;
}

export interface SolveOptions {
  onProgress?(bounds: Bounds): void;
  /** When it runs out, the best bounds proven so far are returned. */
  readonly timeLimitMs?: number;
}

/** The relative gap at which a method stops. */
export const AIMED_GAP = 1e-11;

/** The relative gap beyond which a method has failed, and the next one is tried. */
export const ACCEPTED_GAP = 1e-9;

/** Bounds this close, relative to the upper one, count as the value. */
export const CERTIFIED_GAP = 1e-7;

export function boundsMeet({ lower, upper }: Bounds, gap: number): boolean {
  return Number.isFinite(upper) && upper - lower <= gap * upper;
}

/** The moment, on the clock of `performance.now()`, at which to stop. */
export function deadlineOf({ timeLimitMs = Number.POSITIVE_INFINITY }: SolveOptions): number {
  return performance.now() + timeLimitMs;
}
