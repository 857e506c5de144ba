export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** Scaled to add up to 1. All zeros stay all zeros. */
export function normalized(weights: readonly number[]): number[] {
  const total = sum(weights);
  return weights.map((weight) => (total > 0 ? weight / total : 0));
}

/** 0, 1, … up to but not including `length`. */
export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** The boxes from the highest number to the lowest; ties keep their order. */
export function highestFirst(numbers: readonly number[]): number[] {
  return range(numbers.length).sort((one, other) => numbers[other] - numbers[one]);
}

export function dot(left: Float64Array, right: Float64Array): number {
  let total = 0;
  for (let at = 0; at < left.length; at++) total += left[at] * right[at];
  return total;
}

/** For ranking: rounded, so that the noise of summing never splits a tie. */
export function tieKey(score: number): number {
  return Number(score.toPrecision(9));
}

/** In the order of their first items. Node 20 has no `Map.groupBy`. */
export function groupsOf<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(item);
  }
  return [...groups.values()];
}
