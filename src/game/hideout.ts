import type { Board, Hiding } from '../rules/board.js';
import type { Draft } from '../rules/draft.js';

/** How the optimal Searcher fared against a player's hiding. */
export interface Hunt {
  readonly hiding: Hiding;
  readonly moves: readonly number[];
  /** Her exact average against that hiding. */
  readonly expected: number;
  readonly searcher: string;
}

/** A game in which the player hides. */
export interface Hideout {
  readonly id: string;
  readonly scope: string;
  readonly userId: string;
  readonly status: 'placing' | 'finished' | 'resigned';
  readonly version: number;
  readonly board: Board;
  readonly value: number;
  readonly draft: Draft;
  readonly hunt?: Hunt;
  /** An id that sorts by time, from the player's last action here. */
  readonly order: string;
}
