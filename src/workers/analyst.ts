import { canErr, type Play, positionOf } from '../grading/grade.js';
import { TOP_QUICK_LEVEL } from '../hiders/puzzles.js';
import { type Board, isPlain } from '../rules/board.js';
import { isSearchOver } from '../rules/search.js';
import { analysisSize } from '../solver/analysis.js';
import * as playTasks from './analyst-tasks.js';
import { isQuick } from './solver-sizes.js';
import { builtTasks, createThread } from './thread.js';

const tasks = { ...playTasks };

type Tasks = typeof tasks;

/** Small work runs at once. The rest has threads of its own, so it neither waits for a solve nor holds up a click. */
export interface Analyst {
  run<Name extends keyof Tasks>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    asker: string,
  ): Promise<ReturnType<Tasks[Name]>>;
  close(): Promise<void>;
}

/** A few milliseconds of work. */
const MAX_INLINE_ANALYSIS = 400;
/** Up to this many boxes and balls together, every route can be followed in that time too. */
const MAX_INLINE_PIECES = 7;
/** Up to this many, any task takes a fraction of a second. Larger boards have another thread. */
const MAX_SMALL_PIECES = 12;

function isTiny({ board }: { board: Board }): boolean {
  return isPlain(board) && board.costs.length + board.k <= MAX_INLINE_PIECES;
}

function isSmall({ board }: { board: Board }): boolean {
  return isPlain(board) ? board.costs.length + board.k <= MAX_SMALL_PIECES : isQuick(board);
}

function followsOneRouteQuickly({ board, odds }: Play): boolean {
  return analysisSize(board, odds) <= MAX_INLINE_ANALYSIS;
}

const RUNS_INLINE: { readonly [Name in keyof Tasks]: (input: Parameters<Tasks[Name]>[0]) => boolean } = {
  gradePlay(play) {
    const isOneRoute = !canErr(play) || isSearchOver(play.board, positionOf(play));
    return isOneRoute ? followsOneRouteQuickly(play) : isTiny(play);
  },
  gradeSoFar: followsOneRouteQuickly,
  review: followsOneRouteQuickly,
  options: followsOneRouteQuickly,
  par: isTiny,
  reply: isTiny,
  outcomes: isTiny,
  adapt: isTiny,
  drawPuzzle: ({ level, theme }) => level <= TOP_QUICK_LEVEL && !theme,
};

export function createAnalyst({ givesWay = false } = {}): Analyst {
  const limits = { timeLimitMs: 60_000, idleMs: 10_000, waiting: 2000, waitingPerAsker: 16, givesWay };
  const [small, large, drawing] = [0, 1, 2].map(() =>
    createThread<Tasks>({ file: builtTasks('analyst-tasks'), ...limits }),
  );
  return {
    async run(name, input, asker) {
      if (RUNS_INLINE[name](input))
        return (tasks[name] as (given: typeof input) => ReturnType<Tasks[typeof name]>)(input);
      return ('board' in input ? (isSmall(input) ? small : large) : drawing).run(asker, name, input);
    },
    async close() {
      await Promise.all([small.close(), large.close(), drawing.close()]);
    },
  };
}
