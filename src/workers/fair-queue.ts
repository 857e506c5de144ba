import { SolverError } from './solver-error.js';

export interface QueueLimits {
  /** Jobs that may wait, in all and for one asker. */
  readonly waiting: number;
  readonly waitingPerAsker: number;
}

export type FairQueue = <Result>(asker: string, job: () => Promise<Result>) => Promise<Result>;

/** Runs one job at a time, taking askers in turn, so that nobody waits for more than one job of each other asker. */
export function createFairQueue(limits: QueueLimits): FairQueue {
  const turns = new Map<string, (() => Promise<void>)[]>();
  let waiting = 0;
  let isRunning = false;

  async function runAll(): Promise<void> {
    isRunning = true;
    // A Map is walked in order of insertion, so an asker who is put back goes behind everyone who came meanwhile.
    for (const [asker, jobs] of turns) {
      waiting--;
      await jobs.shift()?.();
      turns.delete(asker);
      if (jobs.length > 0) turns.set(asker, jobs);
    }
    isRunning = false;
  }

  return (asker, job) =>
    new Promise((resolve, reject) => {
      const jobs = turns.get(asker) ?? [];
      if (waiting >= limits.waiting || jobs.length >= limits.waitingPerAsker) throw new SolverError('busy');
      jobs.push(() => job().then(resolve, reject));
      turns.set(asker, jobs);
      waiting++;
      if (!isRunning) void runAll();
    });
}
