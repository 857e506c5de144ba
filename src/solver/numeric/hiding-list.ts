import type { Board } from '../../rules/board.js';
import type { Hiding } from '../../rules/position.js';
import type { WeightedHiding } from '../odds.js';

/** A short key for a list of small counts. */
export function keyOf(counts: readonly number[]): string {
  return String.fromCharCode(...counts);
}

export function withBallMoved(hiding: Hiding, from: number, to: number): Hiding {
  return hiding.with(from, hiding[from] - 1).with(to, hiding[to] + 1);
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
