import { randomInt } from 'node:crypto';

const RANGE = 2 ** 47;

export function secureRandom(): number {
  return randomInt(RANGE) / RANGE;
}
