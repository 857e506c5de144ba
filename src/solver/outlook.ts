import type { Position } from '../rules/position.js';

export interface BoxOutlook {
  readonly box: number;
  /** The chance that opening it finds a ball. */
  readonly chance: number;
  /** The expected payoff from here on, this opening included. */
  readonly expected: number;
}

export interface Analysis {
  /** The expected payoff of the best reply. */
  readonly par: number;
  /** One outlook per openable box. The position must have a positive probability. */
  at(position: Position): BoxOutlook[];
}

export function bestExpected(outlooks: readonly BoxOutlook[]): number {
  return Math.min(...outlooks.map(({ expected }) => expected));
}
