// What a game needs worked out, as functions of plain data, so that each can run on a worker thread.
import { seededRandom } from '../common/random.js';
import { type RatedBox, rateBoxes } from '../grading/choices.js';
import { type Grade, grade, type Play, positionOf, type ReviewedMove, reviewMoves } from '../grading/grade.js';
import { bestPlayOutcomes, type Outcomes } from '../grading/outcomes.js';
import { drawRatedPuzzle, type PuzzleOrder, type RatedPuzzle } from '../hiders/puzzles.js';
import { analyse } from '../solver/analysis.js';
import { type ReplyReport, replyTo } from '../solver/reports/reply.js';

export { adapt } from '../hiders/adaptive.js';

export function gradePlay(play: Play): Grade {
  return grade(play, analyse(play.board, play.odds));
}

export function review(play: Play): ReviewedMove[] {
  return reviewMoves(play, analyse(play.board, play.odds));
}

export function gradeSoFar(play: Play): Pick<Grade, 'par' | 'moves'> {
  const analysis = analyse(play.board, play.odds);
  return { par: analysis.par, moves: reviewMoves(play, analysis) };
}

export function par({ board, odds }: Pick<Play, 'board' | 'odds'>): number {
  return analyse(board, odds).par;
}

/** For a page, which shows only her first move. */
export function reply(task: Parameters<typeof replyTo>[0]): ReplyReport | undefined {
  return replyTo(task, { mostNodes: 150_000, openings: 1 });
}

export function outcomes({ board, odds }: Play): Outcomes {
  return bestPlayOutcomes(board, analyse(board, odds));
}

export function options(play: Play): RatedBox[] {
  return rateBoxes(analyse(play.board, play.odds).at(positionOf(play)));
}

export function drawPuzzle({ seed, ...order }: PuzzleOrder & { seed: string }): RatedPuzzle {
  return drawRatedPuzzle(order, seededRandom(seed));
}
