// One puzzle of each level is made ahead, so that the next player waits for neither the drawing nor the solver.

import { seededRandom } from '../../common/random.js';
import { asker } from '../../engine/context.js';
import type { Context } from '../../engine/feature.js';
import type { Puzzle } from '../../hiders/lineup.js';
import { drawRatedPuzzle } from '../../hiders/puzzles.js';
import { makeSalt } from '../../rules/seal.js';
import type { Database } from '../../store/database.js';

/** Long enough for the answer that emptied the shelf to have gone out. */
const RESTOCK_AFTER_MS = 25;

type Valued = Puzzle & { readonly value: number };
type Order = () => Promise<Valued>;

const shelves = new WeakMap<Database, Map<number, Order>>();

/** The seed fixes the puzzle, so it does not matter when the order is filled. */
function orderOf(context: Context, level: number): Order {
  const [seed, name, { solver }] = [makeSalt(context.random), asker(context), context];
  let made: Promise<Valued> | undefined;
  async function make(): Promise<Valued> {
    const puzzle = drawRatedPuzzle(level, seededRandom(seed));
    return { ...puzzle, value: (await solver.solve(puzzle.board, name)).value };
  }
  return () => {
    made = made?.catch(make) ?? make();
    return made;
  };
}

export async function takePuzzle(context: Context, level: number): Promise<Valued> {
  const shelf = shelves.get(context.database) ?? new Map<number, Order>();
  shelves.set(context.database, shelf);
  const [own, next] = [shelf.get(level) ?? orderOf(context, level), orderOf(context, level)];
  shelf.set(level, next);
  const puzzle = await own();
  // If this fails, whoever takes that puzzle tries again.
  setTimeout(() => next().catch(() => {}), RESTOCK_AFTER_MS).unref();
  return puzzle;
}
