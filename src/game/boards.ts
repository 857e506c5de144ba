import { type Random, shuffled } from '../common/random.js';
import type { Board } from '../rules/board.js';

export const MAX_PLAY_BOXES = 20;
export const MAX_PLAY_BALLS = 10;
const MIN_RATED_BOXES = 3;
/** Past this ratio of dearest to cheapest, nearly every game comes out alike and a rare one is ruinous. */
export const MAX_RATED_SPREAD = 20;

/** Whole costs that all differ, so that “the cheapest box” always means one box. */
export function drawDistinctCosts(boxes: number, lowest: number, highest: number, random: Random): number[] {
  const range = Array.from({ length: highest - lowest + 1 }, (_, index) => lowest + index);
  return shuffled(range, random).slice(0, boxes);
}

export function drawSmallCosts(boxes: number, random: Random): number[] {
  return Array.from({ length: boxes }, () => 1 + Math.floor(random() * 9));
}

/** Under regret many hidings punish a habit equally, and the luck-adjusted score is three times as noisy. */
export function drawRankedBoard(random: Random): Board {
  return { costs: drawDistinctCosts(5, 2, 12, random), k: 2, look: 'multi', payoff: 'cost' };
}

/** Why results on this board would say nothing about the player, if they would. */
export function unratedCause({ costs, k, look }: Board): 'trivial' | 'lopsided' | undefined {
  if (costs.length < MIN_RATED_BOXES || (look === 'single' && k === costs.length)) return 'trivial';
  return Math.max(...costs) > MAX_RATED_SPREAD * Math.min(...costs) ? 'lopsided' : undefined;
}
