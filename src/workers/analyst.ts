import type { Adaptation, AdaptiveTask } from '../game/adaptive.js';
import type { RatedBox } from '../game/choices.js';
import { foundAll, type Game } from '../game/game.js';
import type { Grade, Play, ReviewedMove } from '../game/grading.js';
import type { Outcomes } from '../game/outcomes.js';
import { analysisSize } from '../solver/analysis.js';
import type { Board } from '../solver/board.js';
import { adapt, gradePlay, options, outcomes, review } from './analyst-tasks.js';
import { builtTasks, createLane } from './lane.js';

/** Small work runs at once. The rest has a thread of its own, so it neither waits for a solve nor holds up a click. */
export interface Analyst {
  grade(game: Game): Promise<Grade>;
  review(game: Game): Promise<ReviewedMove[]>;
  outcomes(game: Game): Promise<Outcomes>;
  /** The boxes that can be opened now. */
  options(game: Game): Promise<RatedBox[]>;
  adapt(task: AdaptiveTask, asker: string): Promise<Adaptation>;
  close(): Promise<void>;
}

const tasks = { adapt, gradePlay, options, outcomes, review };
type Tasks = typeof tasks;

/** A few milliseconds of work. */
const MAX_INLINE_ANALYSIS = 400;
/** Up to this many boxes and balls together, every route can be followed in that time too. */
const MAX_INLINE_PIECES = 7;

function playOf({ setup: { board, odds, hiding }, moves }: Game): Play {
  return { board, odds, hiding, moves };
}

function isTiny({ costs, k }: Board): boolean {
  return costs.length + k <= MAX_INLINE_PIECES;
}

function followsOneRouteQuickly({ setup }: Game): boolean {
  return analysisSize(setup.board, setup.odds) <= MAX_INLINE_ANALYSIS;
}

export function createAnalyst(): Analyst {
  const limits = { timeLimitMs: 60_000, idleMs: 10_000, waiting: 2000, waitingPerAsker: 16 };
  const lane = createLane<Tasks>({ file: builtTasks('analyst-tasks'), ...limits });

  async function run<Name extends Exclude<keyof Tasks, 'adapt'>>(
    name: Name,
    game: Game,
    inline: boolean,
  ): Promise<ReturnType<Tasks[Name]>> {
    const play = playOf(game);
    return inline
      ? (tasks[name](play) as ReturnType<Tasks[Name]>)
      : lane.run(`${game.scope}:${game.userId}`, name, play);
  }

  return {
    grade(game) {
      const oneRoute = foundAll(game) || game.setup.odds.kind === 'equalizing';
      return run('gradePlay', game, oneRoute ? followsOneRouteQuickly(game) : isTiny(game.setup.board));
    },
    review: (game) => run('review', game, followsOneRouteQuickly(game)),
    outcomes: (game) => run('outcomes', game, isTiny(game.setup.board)),
    options: (game) => run('options', game, followsOneRouteQuickly(game)),
    adapt: async (task, asker) => (isTiny(task.board) ? tasks.adapt(task) : lane.run(asker, 'adapt', task)),
    close: () => lane.close(),
  };
}
