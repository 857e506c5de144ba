import { createHash, randomInt } from 'node:crypto';

const DRAW_BYTES = 6;

/** A uniform draw from [0, 1). */
export type Random = () => number;

/** An index drawn in proportion to its weight; one of weight zero is never drawn. */
export function drawIndex(weights: readonly number[], random: Random): number {
  let target = random() * weights.reduce((total, weight) => total + weight, 0);
  for (const [index, weight] of weights.entries()) {
    if (target < weight) return index;
    target -= weight;
  }
  return weights.findLastIndex((weight) => weight > 0);
}

export function drawOne<Item>(items: readonly Item[], random: Random): Item {
  return items[Math.floor(random() * items.length)];
}

export function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  const order = [...items];
  for (let last = order.length - 1; last > 0; last--) {
    const other = Math.floor(random() * (last + 1));
    [order[last], order[other]] = [order[other], order[last]];
  }
  return order;
}

/** SHA-256 in counter mode, so that a seed gives the same draws on every machine and in every release. */
export function seededRandom(seed: string | number): Random {
  let block = Buffer.alloc(0);
  let blocks = 0;
  return () => {
    if (block.length < DRAW_BYTES) block = createHash('sha256').update(`${seed}:${blocks++}`).digest();
    const draw = block.readUIntBE(0, DRAW_BYTES) / 2 ** (8 * DRAW_BYTES);
    block = block.subarray(DRAW_BYTES);
    return draw;
  };
}

export function secureRandom(): number {
  return randomInt(2 ** 47) / 2 ** 47;
}
