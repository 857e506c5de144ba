import fc from 'fast-check';
import { seededRandom } from '../../../src/common/random.js';
import { normalized } from '../../../src/common/vectors.js';
import { drawLineup } from '../../../src/hiders/lineup.js';
import { listHidings } from '../../../src/rules/hidings.js';
import { positionKey } from '../../../src/rules/position.js';
import { isSearchOver, openableBoxes, positionAfter } from '../../../src/rules/search.js';
import { solve } from '../../../src/solver/solve.js';

export const smallBoards = fc
  .record({
    costs: fc.array(fc.oneof(fc.integer({ min: 1, max: 12 }), fc.constantFrom(0.01, 0.5, 1000)), {
      minLength: 1,
      maxLength: 5,
    }),
    k: fc.integer({ min: 1, max: 3 }),
    look: fc.constantFrom('multi', 'single'),
    payoff: fc.constantFrom('cost', 'regret'),
  })
  .filter(({ costs, k, look }) => look === 'multi' || k <= costs.length);

export const hiders = fc.constantFrom('optimal', 'equalizing', 'lineup', 'tilted');

export async function oddsOf(hider, board, seed) {
  const random = seededRandom(seed);
  if (hider === 'optimal') return (await solve(board)).hider;
  if (hider === 'equalizing') return { kind: 'equalizing' };
  if (hider === 'lineup') return drawLineup(board, random);
  const hidings = listHidings(board);
  const odds = normalized(hidings.map(() => Math.exp(-8 * random())));
  return { kind: 'listed', hidings: hidings.map((hiding, index) => ({ hiding, probability: odds[index] })) };
}

/** An arbitrary way of playing: a fixed choice for everything that a player may have seen. */
export function arbitraryStrategy(seed) {
  return (game) => {
    const boxes = openableBoxes(game.board, game);
    return boxes[Math.floor(seededRandom(`${seed} ${game.moves} ${positionKey(game)}`)() * boxes.length)];
  };
}

/** Every way to go on from these moves to the end. */
export function finishes(board, hiding, moves) {
  const position = positionAfter(board, hiding, moves);
  if (isSearchOver(board, position)) return [moves];
  return openableBoxes(board, position).flatMap((box) => finishes(board, hiding, [...moves, box]));
}

const walks = fc.constantFrom(0, 0.5, 1, 3);
const budgets = fc.integer({ min: 1, max: 30 });
const sights = fc.constantFrom(0.7, 0.9, 1);

const TWISTS = {
  walk: () => fc.record({ walk: walks }),
  budget: () => fc.record({ budget: budgets, payoff: fc.constant('cost') }),
  'walk and budget': () => fc.record({ walk: walks, budget: budgets, payoff: fc.constant('cost') }),
  detect: (boxes) => fc.record({ detect: fc.oneof(sights, fc.array(sights, { minLength: boxes, maxLength: boxes })) }),
};

/** For each kind of twist, its name and small boards that have it. */
export const TWISTED_BOARDS = Object.entries(TWISTS).map(([name, options]) => [
  name,
  smallBoards
    .filter(({ costs, k }) => costs.length + k <= (name === 'detect' ? 5 : 6))
    .chain((board) => options(board.costs.length).map((twists) => ({ ...board, ...twists }))),
]);
