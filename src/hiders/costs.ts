import { type Random, shuffled } from '../common/random.js';

/** Whole costs that all differ, so that “the cheapest box” always means one box. */
export function drawDistinctCosts(boxes: number, lowest: number, highest: number, random: Random): number[] {
  const range = Array.from({ length: highest - lowest + 1 }, (_, index) => lowest + index);
  return shuffled(range, random).slice(0, boxes);
}
