import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { type Board, isPlain } from '../rules/board.js';
import type { Hiding, Position } from '../rules/position.js';
import { canonical } from '../solver/canonical.js';
import { nearBestHider } from '../solver/near-best.js';
import type { Bounds } from '../solver/numeric/bounds.js';
import type { HiderOdds } from '../solver/odds.js';
import type { HiderComparison } from '../solver/reports/hiders.js';
import type { Strategy } from '../solver/reports/strategy.js';
import { type ValueReport, valueReport } from '../solver/reports/value.js';
import { certifiedValue, isSettled, type Order, type Worth, worthOf } from '../solver/solution.js';
import { goesByTheorem, isSolvable, solveByTheorem } from '../solver/solve.js';
import { theoremFor } from '../solver/theorems/index.js';
import { SolverError } from './solver-error.js';
import { hasQuickFraction, isPlayedByBounds, isQuick, isShallow, runsInline, sizeOf } from './solver-sizes.js';
import * as tasks from './solver-tasks.js';
import { builtTasks, createThread, type Thread } from './thread.js';

/** `asker` names the player, for fairness. Every method that takes one may reject with a `SolverError`. */
export interface Solver {
  /** For play. The Hider is `equalizing` whenever that one is optimal, and on a large plain board the lower bound's. */
  solve(board: Board, asker: string): Promise<Worth & { hider: HiderOdds }>;
  /** The optimal Searcher's odds per box at each position, as `Searcher.odds` gives them. */
  searcherOdds(board: Board, positions: readonly Position[], asker: string): Promise<number[][]>;
  /** The same, for positions that a stranger has chosen. */
  branchOdds(board: Board, order: Order, positions: readonly Position[], asker: string): Promise<number[][]>;
  /** One search by the optimal Searcher; the same seed gives the same search. */
  search(board: Board, hiding: Hiding, seed: string, asker: string): Promise<tasks.SearchStory>;
  /** Answers with proven bounds where the exact value is out of reach. */
  value(board: Board, order: Order, asker: string): Promise<ValueReport>;
  /** The value as a fraction, where that is short and costs no wait. */
  fraction(board: Board, order: Order, asker: string): Promise<string | undefined>;
  strategy(board: Board, order: Order, asker: string): Promise<Strategy>;
  hiders(board: Board, order: Order, asker: string): Promise<HiderComparison>;
  /** What a solve that is under way has proven so far, if anything. */
  progress(board: Board, order: Order): Bounds | undefined;
  /** Stops all work. Whatever was waiting rejects. */
  close(): Promise<void>;
}

export interface SolverOptions {
  /** For one long solve, from when it starts to run. Small boards always get the default. */
  readonly timeLimitMs?: number;
  readonly cacheBytes?: number;
  /** How long a game waits for a long solve of a plain board, before it goes by the bounds. */
  readonly playWaitMs?: number;
  /** Its solves run at a low priority. */
  readonly givesWay?: boolean;
}

const DEFAULT_TIME_LIMIT_MS = 60_000;
const DEFAULT_CACHE_BYTES = 32 * 2 ** 20;

/** The engine is asked to stop a little before its thread is ended, so that it can hand back its bounds. */
const ENGINE_SHARE_OF_TIME = 0.9;

const file = builtTasks('solver-tasks');
const QUICK_THREAD = { file, waiting: 2000, waitingPerAsker: 64, idleMs: 30_000 };
const MEDIUM_THREAD = { file, waiting: 200, waitingPerAsker: 2, idleMs: 5000 };
const LONG_THREAD = { file, waiting: 8, waitingPerAsker: 2, idleMs: 1000 };
/** Her odds at a position sum over the ways to reach it, of which a deep one can have any number. */
const DEEP_THREAD = { file, waiting: 200, waitingPerAsker: 50, idleMs: 5000, timeLimitMs: 5000, heapMegabytes: 256 };

function bytesOf({ answer: { hider }, searcherBytes }: tasks.Computed): number {
  const [entryBytes, hidingBytes, numberBytes] = [1000, 120, 8];
  const hidings = hider.kind === 'listed' ? hider.hidings : [];
  const listBytes = hidings.length * (hidingBytes + numberBytes * (hidings[0]?.hiding.length ?? 0));
  return entryBytes + listBytes + searcherBytes.length;
}

function keyOf(form: { key: string }, order: Order): string {
  return `${order},${form.key}`;
}

function unlessBoundsDo(board: Board): (error: unknown) => undefined {
  return (error) => {
    if (error instanceof SolverError && error.reason !== 'busy' && isPlain(board)) return undefined;
    throw error;
  };
}

export function createSolver(options: SolverOptions = {}): Solver {
  const {
    timeLimitMs = DEFAULT_TIME_LIMIT_MS,
    cacheBytes = DEFAULT_CACHE_BYTES,
    playWaitMs = 2000,
    givesWay,
  } = options;
  const quick = createThread<typeof tasks>({ ...QUICK_THREAD, timeLimitMs: DEFAULT_TIME_LIMIT_MS, givesWay });
  const medium = createThread<typeof tasks>({ ...MEDIUM_THREAD, timeLimitMs, givesWay });
  const long = createThread<typeof tasks>({ ...LONG_THREAD, timeLimitMs, givesWay });
  // Reading a solution takes a fraction of a second, however large the board.
  const reader = createThread<typeof tasks>({
    ...QUICK_THREAD,
    timeLimitMs: DEFAULT_TIME_LIMIT_MS,
    idleMs: MEDIUM_THREAD.idleMs,
    givesWay,
  });
  const deep = createThread<typeof tasks>({ ...DEEP_THREAD, givesWay });
  const readerOf = (board: Board): Thread<typeof tasks> => (isQuick(board) ? quick : reader);
  const cache = new LRUCache<string, tasks.Computed>({ maxSize: cacheBytes, sizeCalculation: bytesOf });
  const underWay = new Map<string, { computed: Promise<tasks.Computed>; reached: Float64Array }>();

  async function computeAndKeep(
    key: string,
    task: { board: Board; order: Order; reached: Float64Array },
    asker: string,
  ): Promise<tasks.Computed> {
    const { board, order } = task;
    try {
      const thread = { quick, medium, long }[sizeOf(board, order)];
      const limit = thread === quick ? DEFAULT_TIME_LIMIT_MS : timeLimitMs;
      const computed = await thread.run(asker, 'compute', { ...task, timeLimitMs: limit * ENGINE_SHARE_OF_TIME });
      if (!computed.ranOutOfTime || isSettled(board, computed.answer)) cache.set(key, computed);
      return computed;
    } finally {
      underWay.delete(key);
    }
  }

  async function compute(board: Board, order: Order, asker: string): Promise<tasks.Computed> {
    if (!isSolvable(board, order)) throw new SolverError('too-large');
    const form = canonical(board);
    const key = keyOf(form, order);
    const known = cache.get(key) ?? underWay.get(key)?.computed;
    if (known) return known;
    const reached = new Float64Array(new SharedArrayBuffer(2 * Float64Array.BYTES_PER_ELEMENT));
    const computed = computeAndKeep(key, { board: form.board, order, reached }, asker);
    underWay.set(key, { computed, reached });
    return computed;
  }

  async function solved(board: Board, order: Order, asker: string): Promise<tasks.Solved> {
    if (goesByTheorem(board, order)) return { board };
    const computed = await compute(board, order, asker);
    if (isSettled(board, computed.answer)) return { board, computed };
    throw new SolverError(computed.ranOutOfTime ? 'timeout' : 'uncertified');
  }

  /** A plain board is never refused for its size: without a solution, it is played by its bounds. */
  async function solvedForPlay(board: Board, asker: string): Promise<tasks.Solved> {
    if (isPlayedByBounds(board)) {
      const computed = cache.get(keyOf(canonical(board), 'adaptive'));
      return computed && isSettled(board, computed.answer) ? { board, computed } : { board };
    }
    const solving = solved(board, 'adaptive', asker);
    if (!isPlain(board) || theoremFor(board) || sizeOf(board, 'adaptive') !== 'long') {
      return (await solving.catch(unlessBoundsDo(board))) ?? { board };
    }
    // The solve goes on, and serves the next game on this board. Such solves can fill the queue, which stops no game.
    const inTime = Promise.race([solving, sleep(playWaitMs, undefined, { ref: false })]);
    return (
      (await inTime.catch((error: unknown) => (error instanceof SolverError ? undefined : Promise.reject(error)))) ?? {
        board,
      }
    );
  }

  async function numericValue(board: Board, order: Order, asker: string): Promise<ValueReport> {
    const computed = await compute(board, order, asker).catch(unlessBoundsDo(board));
    if (!isPlain(board)) return readerOf(board).run(asker, 'value', { board, order, computed });
    const answer = computed && canonical(board).restoreAnswer(computed.answer);
    if (answer && certifiedValue(answer) !== undefined) return valueReport(board, order, answer);
    return readerOf(board).run(asker, 'bounds', { board, order, reached: answer });
  }

  return {
    async solve(board, asker) {
      const { computed } = await solvedForPlay(board, asker);
      const exact = computed ? canonical(board).restoreAnswer(computed.answer) : solveByTheorem(board);
      const answer = exact ?? nearBestHider(board);
      return { ...worthOf(answer), hider: answer.hider };
    },
    async searcherOdds(board, positions, asker) {
      const task = { ...(await solved(board, 'adaptive', asker)), positions };
      return runsInline(task) ? tasks.searcherOdds(task) : readerOf(board).run(asker, 'searcherOdds', task);
    },
    async branchOdds(board, order, positions, asker) {
      const thread = positions.every(isShallow) ? readerOf(board) : deep;
      return thread.run(asker, 'searcherOdds', { ...(await solved(board, order, asker)), positions });
    },
    async search(board, hiding, seed, asker) {
      const task = { ...(await solvedForPlay(board, asker)), hiding, seed };
      return runsInline(task) ? tasks.search(task) : readerOf(board).run(asker, 'search', task);
    },
    async value(board, order, asker) {
      if (!goesByTheorem(board, order)) return numericValue(board, order, asker);
      const task = { board, order };
      return runsInline(task) ? tasks.value(task) : readerOf(board).run(asker, 'value', task);
    },
    async fraction(board, order, asker) {
      if (!hasQuickFraction(board, order)) return undefined;
      const task = await solved(board, order, asker).catch(unlessBoundsDo(board));
      if (!task) return undefined;
      return task.computed ? quick.run(asker, 'fraction', { ...task, order }) : tasks.fraction({ ...task, order });
    },
    async strategy(board, order, asker) {
      return readerOf(board).run(asker, 'strategy', { ...(await solved(board, order, asker)), order });
    },
    async hiders(board, order, asker) {
      return readerOf(board).run(asker, 'hiders', await solved(board, order, asker));
    },
    progress(board, order) {
      const form = canonical(board);
      const [lower = 0, upper = 0] = underWay.get(keyOf(form, order))?.reached ?? [];
      return upper > 0 && Number.isFinite(upper) ? { lower: lower * form.scale, upper: upper * form.scale } : undefined;
    },
    async close() {
      await Promise.all([quick, medium, long, reader, deep].map((thread) => thread.close()));
    },
  };
}
