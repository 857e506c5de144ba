import { type Board, rulesOf } from '../../rules/board.js';
import type { Hiding, Position } from '../../rules/position.js';
import { countPositions } from '../numeric/size.js';

/** The state that no listed hiding allows. */
export const IMPOSSIBLE = 0;
/** In place of a state, where the box cannot be opened. */
export const CLOSED = -1;

/**
 * What the Searcher can know: the balls found in each box, and the boxes known to be empty. State h + 1 is hiding h with
 * every ball found. Each later state comes after those that it leads to.
 */
export interface Knowledge {
  /** In rows of n, by state. */
  readonly afterHit: Int32Array;
  readonly afterMiss: Int32Array;
  /** By state: the balls still hidden, and what her openings have cost. */
  readonly left: Int32Array;
  readonly opened: Float64Array;
  /** The states with a ball still hidden run from `firstOpen` to `start`. */
  readonly firstOpen: number;
  readonly start: number;
  hasOpened(state: number, box: number): boolean;
  stateOf(position: Position): number;
  /** Each state's chance. The array is used again by the next call. */
  chances(odds: ArrayLike<number>): Float64Array;
}

export function knowledgeOf(board: Board, hidings: readonly Hiding[]): Knowledge {
  const n = board.costs.length;
  const capacity = Math.min(board.k, rulesOf(board).capacity);
  // A state's code has a digit for each box: twice its balls found, plus one if it is known to be empty.
  const place = board.costs.map((_, box) => (2 * capacity + 2) ** box);
  const codeOf = (found: Hiding, empty: readonly boolean[] = []): number =>
    found.reduce((code, balls, box) => code + place[box] * (2 * balls + (empty[box] ? 1 : 0)), 0);
  const finished = new Map(hidings.map((hiding, index) => [codeOf(hiding), index + 1]));
  const states = new Map<number, number>();
  const firstOpen = hidings.length + 1;
  const size = firstOpen + countPositions(board);
  const [afterHit, afterMiss] = [new Int32Array(size * n).fill(CLOSED), new Int32Array(size * n).fill(CLOSED)];
  const [left, touched, opened] = [new Int32Array(size), new Int32Array(size), new Float64Array(size)];
  // Any one opening splits a state's hidings in two.
  const [partHit, partMiss] = [new Int32Array(size), new Int32Array(size)];
  const room = board.costs.map(() => capacity);
  const pending: number[] = [];
  let start = hidings.length;

  function visit(code: number, foundCode: number, balls: number, boxes: number, paid: number): number {
    if (balls === 0) return finished.get(foundCode) ?? IMPOSSIBLE;
    const known = states.get(code);
    if (known !== undefined) return known;
    const own = pending.length;
    for (let box = 0; box < n; box++) {
      const free = room[box];
      if (free === 0) continue;
      const step = place[box];
      room[box] = free - 1;
      const hit = visit(code + 2 * step, foundCode + 2 * step, balls - 1, boxes | (1 << box), paid + board.costs[box]);
      room[box] = 0;
      const miss = visit(code + step, foundCode, balls, boxes | (1 << box), paid + board.costs[box]);
      room[box] = free;
      if (hit === IMPOSSIBLE && miss === IMPOSSIBLE) break;
      pending.push(box, hit, miss);
    }
    const state = pending.length > own ? ++start : IMPOSSIBLE;
    states.set(code, state);
    if (state === IMPOSSIBLE) return state;
    left[state] = balls;
    touched[state] = boxes;
    opened[state] = paid;
    partHit[state] = pending[own + 1];
    partMiss[state] = pending[own + 2];
    for (let entry = own; entry < pending.length; entry += 3) {
      afterHit[state * n + pending[entry]] = pending[entry + 1];
      afterMiss[state * n + pending[entry]] = pending[entry + 2];
    }
    pending.length = own;
    return state;
  }

  const last = visit(0, 0, board.k, 0, 0);
  const chance = new Float64Array(last + 1);
  return {
    afterHit,
    afterMiss,
    left,
    opened,
    firstOpen,
    start: last,
    hasOpened: (state, box) => (touched[state] & (1 << box)) !== 0,
    stateOf: ({ found, empty }) => states.get(codeOf(found, empty)) ?? IMPOSSIBLE,
    chances(odds) {
      chance.set(odds, 1);
      for (let state = firstOpen; state <= last; state++)
        chance[state] = chance[partHit[state]] + chance[partMiss[state]];
      return chance;
    },
  };
}
