import type { Piscina } from 'piscina';
import { createFairQueue, type QueueLimits } from './fair-queue.js';
import { SolverError } from './solver-error.js';

/** The exports of a tasks module: functions from plain data to plain data. */
type TaskModule<Tasks> = { readonly [Name in keyof Tasks]: (input: never) => unknown };

export interface ThreadOptions extends QueueLimits {
  /** The tasks module, as `builtTasks` gives it. */
  readonly file: URL;
  /** For one task, from when it starts to run. */
  readonly timeLimitMs: number;
  /** How long an idle thread keeps its memory, in case more work comes. */
  readonly idleMs: number;
  /** A task that needs more is ended, as too large. */
  readonly heapMegabytes?: number;
  /** Where the processor is short, it gets less than other threads. */
  readonly givesWay?: boolean;
}

/** One worker thread, started when first needed, behind a fair queue. */
export interface Thread<Tasks extends TaskModule<Tasks>> {
  /** Rejects with a `SolverError` when the queue is full, the time is up or the thread is closed. */
  run<Name extends keyof Tasks & string>(
    asker: string,
    name: Name,
    input: Parameters<Tasks[Name]>[0],
  ): Promise<Awaited<ReturnType<Tasks[Name]>>>;
  close(): Promise<void>;
}

/** Only Linux has a priority for each thread. Any lower, and on a busy machine solves run out of time. */
const LOW_PRIORITY = process.platform === 'linux' ? 4 : 0;

/** A module of this folder. The path is the same from src/ and from dist/: a thread can only run the built file. */
export function builtTasks(name: string): URL {
  return new URL(`../../dist/workers/${name}.js`, import.meta.url);
}

export function createThread<Tasks extends TaskModule<Tasks>>(options: ThreadOptions): Thread<Tasks> {
  const { file, timeLimitMs, idleMs, heapMegabytes, givesWay, ...limits } = options;
  const enqueue = createFairQueue(limits);
  let isClosed = false;
  let pool: Promise<Piscina> | undefined;

  async function startPool(): Promise<Piscina> {
    const { Piscina } = await import('piscina');
    const threads = {
      minThreads: 0,
      maxThreads: 1,
      idleTimeout: idleMs,
      execArgv: [],
      niceIncrement: givesWay ? LOW_PRIORITY : 0,
    };
    const resourceLimits = heapMegabytes ? { maxOldGenerationSizeMb: heapMegabytes } : undefined;
    // A thread that dies rejects its own task. Piscina reports one that dies idle as an event, which must be heard.
    return new Piscina({ filename: file.href, atomics: 'disabled', resourceLimits, ...threads }).on('error', () => {});
  }

  async function runNow<Result>(name: string, input: unknown): Promise<Result> {
    if (isClosed) throw new SolverError('busy');
    pool ??= startPool();
    const limit = new AbortController();
    const timer = setTimeout(() => limit.abort(), timeLimitMs);
    try {
      // Aborting ends the thread, which is the only way to stop a computation that never yields.
      return await (await pool).run(input, { name, signal: limit.signal });
    } catch (error) {
      if (isClosed) throw new SolverError('busy');
      if ((error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY') throw new SolverError('too-large');
      throw limit.signal.aborted ? new SolverError('timeout') : error;
    } finally {
      clearTimeout(timer);
    }
  }

  return {
    run: (asker, name, input) => enqueue(asker, () => runNow(name, input)),
    async close() {
      isClosed = true;
      await (await pool)?.destroy();
    },
  };
}
