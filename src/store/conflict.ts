import { errorCodes, isUniqueViolation } from './errors.js';

/** Another request got there first, and nothing was changed. Read again and decide afresh. */
export class Conflict extends Error {
  override readonly name = 'Conflict';
}

export function expectOneRow({ count }: { count: number }): void {
  if (count !== 1) throw new Conflict();
}

/** For an insert: its slot was taken, or its player forgotten, a moment ago. */
export function asConflict(error: unknown): never {
  throw isUniqueViolation(error) || errorCodes(error).includes('P2003') ? new Conflict() : error;
}
