import fc from 'fast-check';
import { anyCosts, board } from '../reference.js';

/** The game that the paper leaves open under this look. */
export const openBoard = (look, costs, k) => board(costs, k, look, look === 'multi' ? 'cost' : 'regret');

/** Boards small enough for brute force. Only lopsided ones have costs more than 100 times apart. */
export function openBoards({ lopsided }) {
  const costs = (most) => anyCosts(1, most).filter((all) => lopsided || Math.max(...all) <= 100 * Math.min(...all));
  const balls = fc.integer({ min: 1, max: 3 });
  return fc.oneof(
    fc.tuple(costs(5), balls).map(([boxes, k]) => openBoard('multi', boxes, k)),
    fc.tuple(costs(6), balls).map(([boxes, k]) => openBoard('single', boxes, Math.min(k, boxes.length))),
  );
}
