export const Z_95 = 1.96;

/** Student's t for a 95% interval, by Cornish and Fisher's series: within 1% from two degrees of freedom on. */
function studentT(freedom: number): number {
  return Z_95 + 2.372 / freedom + 2.822 / freedom ** 2 + 2.556 / freedom ** 3 + 1.59 / freedom ** 4;
}

/** Half the width of the 95% interval for a mean. Fewer than three values give none. */
export function meanMargin(count: number, total: number, squares: number): number | undefined {
  if (count < 3) return undefined;
  const variance = Math.max(0, squares - total ** 2 / count) / (count - 1);
  return studentT(count - 1) * Math.sqrt(variance / count);
}

export interface Estimate {
  readonly score: number;
  readonly margin?: number;
}

/** Whether chance alone could explain the gap between two different scores. */
export function withinLuck(one: Estimate, other: Estimate): boolean {
  const gap = Math.abs(one.score - other.score);
  return gap > 1e-9 && gap <= Math.hypot(one.margin ?? Infinity, other.margin ?? Infinity);
}
