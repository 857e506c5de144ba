// What a general tool does: the whole game as one sparse linear program, in HiGHS with its default settings.
import loadHighs, { type ModelData } from 'highs';
import type { Board } from '../src/rules/board.js';
import { listHidings } from '../src/rules/hidings.js';
import { findsBall, isStillPossible, positionKey, startPosition } from '../src/rules/position.js';
import { openableBoxes } from '../src/rules/search.js';
import { nextPosition } from '../src/solver/reports/reachable.js';

const highs = await loadHighs();

/**
 * A column is the Searcher's weight on one opening at one position, or, last, the value. A row says that a hiding pays
 * at most the value, or that a position's openings weigh as much as the openings that lead to it.
 */
function wholeGame(board: Board): ModelData {
  const hidings = listHidings(board);
  const positions = [startPosition(board)];
  const rowOf = new Map([[positionKey(positions[0]), hidings.length]]);
  const [starts, indices, values]: number[][] = [[0], [], []];
  const enter = (row: number, value: number): void => {
    indices.push(row);
    values.push(value);
  };
  for (const [place, position] of positions.entries()) {
    for (const box of openableBoxes(board, position)) {
      for (const [row, hiding] of hidings.entries()) {
        const pays = board.payoff === 'cost' || !findsBall(hiding, position, box);
        if (pays && isStillPossible(hiding, position)) enter(row, board.costs[box]);
      }
      enter(hidings.length + place, 1);
      for (const next of [true, false].flatMap((foundBall) => nextPosition(board, position, box, foundBall) ?? [])) {
        const row = rowOf.get(positionKey(next)) ?? hidings.length + positions.push(next) - 1;
        rowOf.set(positionKey(next), row);
        enter(row, -1);
      }
      starts.push(indices.length);
    }
  }
  for (const row of hidings.keys()) enter(row, -1);
  const numCols = starts.push(indices.length) - 1;
  const numRows = hidings.length + positions.length;
  const arriving = positions.map((_, place) => (place === 0 ? 1 : 0));
  return {
    numCols,
    numRows,
    colCost: new Float64Array(numCols).fill(1, -1),
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(highs.infinity),
    rowLower: [...hidings.map(() => -highs.infinity), ...arriving],
    rowUpper: [...hidings.map(() => 0), ...arriving],
    matrix: { format: 'csc', numRows, numCols, starts, indices, values },
  };
}

/** Only the solve is timed: building the program is not held against it. Nothing if HiGHS gives up. */
export function solveWholeGame(board: Board): { value: number; ms: number } | undefined {
  const model = highs.createModel(wholeGame(board));
  model.options.set('output_flag', false);
  const began = performance.now();
  const optimal = model.raw.run().status !== -1 && model.getModelStatus() === highs.constants.modelStatus.optimal;
  const solved = optimal ? { ms: performance.now() - began, value: model.getObjectiveValue() } : undefined;
  model.dispose();
  return solved;
}
