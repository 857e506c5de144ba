import type { Board, Hiding, Look } from '../board.js';
import type { WeightedHiding } from '../odds.js';

/** The size of a board: all that decides how much work it is. */
export interface Shape {
  readonly n: number;
  readonly k: number;
  readonly look: Look;
}

export function shapeOf({ costs, k, look }: Board): Shape {
  return { n: costs.length, k, look };
}

function choose(items: number, taken: number): number {
  if (taken > items) return 0;
  let ways = 1;
  for (let step = 1; step <= Math.min(taken, items - taken); step++) ways = (ways * (items - step + 1)) / step;
  return ways;
}

export function countHidings({ n, k, look }: Shape): number {
  return choose(look === 'multi' ? n + k - 1 : n, k);
}

/** An upper bound on the positions in which a ball is still hidden. */
export function countPositions({ n, k, look }: Shape): number {
  let positions = 0;
  for (let found = 0; found < k; found++) {
    positions += countHidings({ n, k: found, look }) * 2 ** (look === 'multi' ? n : n - found);
  }
  return positions;
}

/** Every hiding, those with the most balls in the first boxes first. */
export function listHidings({ n, k, look }: Shape): Hiding[] {
  const most = look === 'multi' ? k : 1;
  const hidings: Hiding[] = [];
  const balls = new Array<number>(n).fill(0);
  const fill = (box: number, left: number): void => {
    if (left === 0) hidings.push(balls.slice());
    if (left === 0 || left > most * (n - box)) return;
    for (let here = Math.min(most, left); here >= 0; here--) {
      balls[box] = here;
      fill(box + 1, left - here);
    }
  };
  fill(0, k);
  return hidings;
}

/** A short key for a list of small counts. */
export function keyOf(counts: readonly number[]): string {
  return String.fromCharCode(...counts);
}

/** What the openings that find a ball add to the payoff, however the Searcher plays. */
export function unavoidablePayoff({ costs, payoff }: Board, hiding: Hiding): number {
  return payoff === 'cost' ? hiding.reduce((total, balls, box) => total + balls * costs[box], 0) : 0;
}

/** The hidings of positive probability, each once. */
export function supportOf(listed: readonly WeightedHiding[]): WeightedHiding[] {
  const merged = new Map<string, WeightedHiding>();
  for (const { hiding, probability } of listed) {
    const key = keyOf(hiding);
    if (probability > 0) merged.set(key, { hiding, probability: probability + (merged.get(key)?.probability ?? 0) });
  }
  return [...merged.values()];
}
