import { LRUCache } from 'lru-cache';
import { foundAll, type Game, playOf } from '../game/game.js';
import { type Share, shareOfMoves } from '../game/shares.js';
import type { RatedBox } from '../grading/choices.js';
import type { Grade, ReviewedMove } from '../grading/grade.js';
import type { Outcomes } from '../grading/outcomes.js';
import type { Adaptation, AdaptiveTask } from '../hiders/adaptive.js';
import type { Board } from '../rules/board.js';
import { analysisSize } from '../solver/analysis.js';
import { adapt, gradePlay, gradeSoFar, options, outcomes, review } from './analyst-tasks.js';
import { builtTasks, createThread, type Thread } from './thread.js';

/** Small work runs at once. The rest has threads of its own, so it neither waits for a solve nor holds up a click. */
export interface Analyst {
  grade(game: Game): Promise<Grade>;
  /** What the moves of an open classic game have come to. */
  shareSoFar(game: Game): Promise<Share>;
  review(game: Game): Promise<ReviewedMove[]>;
  outcomes(game: Game): Promise<Outcomes>;
  /** The boxes that can be opened now. */
  options(game: Game): Promise<RatedBox[]>;
  adapt(task: AdaptiveTask, asker: string): Promise<Adaptation>;
  close(): Promise<void>;
}

const tasks = { adapt, gradePlay, gradeSoFar, options, outcomes, review };
type Tasks = typeof tasks;

/** A few milliseconds of work. */
const MAX_INLINE_ANALYSIS = 400;
/** Up to this many boxes and balls together, every route can be followed in that time too. */
const MAX_INLINE_PIECES = 7;
/** Up to this many, any task takes a fraction of a second. Larger boards have another thread. */
const MAX_SMALL_PIECES = 12;
const SHARES_KEPT = 2000;

function isTiny({ costs, k }: Board): boolean {
  return costs.length + k <= MAX_INLINE_PIECES;
}

function followsOneRouteQuickly({ setup }: Game): boolean {
  return analysisSize(setup.board, setup.odds) <= MAX_INLINE_ANALYSIS;
}

export function createAnalyst(): Analyst {
  const limits = { timeLimitMs: 60_000, idleMs: 10_000, waiting: 2000, waitingPerAsker: 16 };
  const [small, large] = [0, 1].map(() => createThread<Tasks>({ file: builtTasks('analyst-tasks'), ...limits }));
  const threadFor = ({ costs, k }: Board): Thread<Tasks> => (costs.length + k <= MAX_SMALL_PIECES ? small : large);
  const shares = new LRUCache<string, Share>({ max: SHARES_KEPT });

  async function run<Name extends Exclude<keyof Tasks, 'adapt'>>(
    name: Name,
    game: Game,
    inline: boolean,
  ): Promise<ReturnType<Tasks[Name]>> {
    const play = playOf(game);
    return inline
      ? (tasks[name](play) as ReturnType<Tasks[Name]>)
      : threadFor(play.board).run(`${game.scope}:${game.userId}`, name, play);
  }

  return {
    grade(game) {
      const oneRoute = foundAll(game) || game.setup.odds.kind === 'equalizing';
      return run('gradePlay', game, oneRoute ? followsOneRouteQuickly(game) : isTiny(game.setup.board));
    },
    async shareSoFar(game) {
      const key = `${game.id} ${game.version}`;
      const known = shares.get(key);
      if (known) return known;
      const { par, moves } = await run('gradeSoFar', game, followsOneRouteQuickly(game));
      const share = shareOfMoves(game, moves, par);
      shares.set(key, share);
      return share;
    },
    review: (game) => run('review', game, followsOneRouteQuickly(game)),
    outcomes: (game) => run('outcomes', game, isTiny(game.setup.board)),
    options: (game) => run('options', game, followsOneRouteQuickly(game)),
    adapt: async (task, asker) =>
      isTiny(task.board) ? tasks.adapt(task) : threadFor(task.board).run(asker, 'adapt', task),
    async close() {
      await Promise.all([small.close(), large.close()]);
    },
  };
}
