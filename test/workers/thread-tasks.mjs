import { threadId } from 'node:worker_threads';

export function thread() {
  return threadId;
}

/** Raises the flag, then computes for ever without yielding. */
export function spin(flag) {
  Atomics.store(flag, 0, 1);
  for (;;);
}

export function fail(message) {
  throw new Error(message);
}

export function crash() {
  process.exit(1);
}

export function hoard() {
  for (const kept = []; ; ) kept.push(Array.from({ length: 1e5 }, Math.random));
}
