import type { Adaptation, AdaptiveTask } from '../game/adaptive.js';
import type { RatedBox } from '../game/choices.js';
import { foundAll, type Game } from '../game/game.js';
import type { Grade, Play } from '../game/grading.js';
import { analysisSize } from '../solver/analysis.js';
import type { Board } from '../solver/board.js';
import * as tasks from './analyst-tasks.js';
import { builtTasks, createLane } from './lane.js';

/** Small work runs at once. The rest has a thread of its own, so it neither waits for a solve nor holds up a click. */
export interface Analyst {
  grade(game: Game): Promise<Grade>;
  review(game: Game): Promise<tasks.Review>;
  /** The boxes that can be opened now. */
  options(game: Game): Promise<RatedBox[]>;
  adapt(task: AdaptiveTask, asker: string): Promise<Adaptation>;
  close(): Promise<void>;
}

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
  const lane = createLane<typeof tasks>({ file: builtTasks('analyst-tasks'), ...limits });
  const askerOf = ({ scope, userId }: Game): string => `${scope}:${userId}`;

  return {
    async grade(game) {
      const oneRoute = foundAll(game) || game.setup.odds.kind === 'equalizing';
      const inline = oneRoute ? followsOneRouteQuickly(game) : isTiny(game.setup.board);
      return inline ? tasks.gradePlay(playOf(game)) : lane.run(askerOf(game), 'gradePlay', playOf(game));
    },
    review: async (game) =>
      isTiny(game.setup.board) ? tasks.review(playOf(game)) : lane.run(askerOf(game), 'review', playOf(game)),
    options: async (game) =>
      followsOneRouteQuickly(game) ? tasks.options(playOf(game)) : lane.run(askerOf(game), 'options', playOf(game)),
    adapt: async (task, asker) => (isTiny(task.board) ? tasks.adapt(task) : lane.run(asker, 'adapt', task)),
    close: () => lane.close(),
  };
}
