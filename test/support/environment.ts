import { existsSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';

/** What a child process needs to start, and none of the developer's settings. */
export const BARE_ENV = { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot };

/** A process that lives for a second or two spends more on optimizing its code than it gains. */
export const SHORT_LIVED = ['--liftoff-only', '--no-opt'];

const IN_MEMORY = '/dev/shm';
const ROOM_NEEDED = 4 * 2 ** 30;

/** In memory where there is room, so that no commit waits for a disk. */
export function scratchRoot(): string {
  const { bavail = 0, bsize = 0 } = existsSync(IN_MEMORY) ? statfsSync(IN_MEMORY) : {};
  return bavail * bsize > ROOM_NEEDED ? IN_MEMORY : tmpdir();
}
