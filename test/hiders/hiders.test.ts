import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dayNumber } from '../../src/common/calendar.js';
import { drawIndex, seededRandom } from '../../src/common/random.js';
import { sum } from '../../src/common/vectors.js';
import { drawRankedBoard } from '../../src/features/ranked/index.js';
import { rateBoxes } from '../../src/grading/choices.js';
import { grade } from '../../src/grading/grade.js';
import { adapt } from '../../src/hiders/adaptive.js';
import { dailyPuzzle } from '../../src/hiders/lineup.js';
import { openableBoxes, replay } from '../../src/rules/search.js';
import { analyse } from '../../src/solver/analysis.js';
import { drawHiding, listOdds } from '../../src/solver/odds.js';
import { searcherOf } from '../../src/solver/solution.js';
import { solve } from '../../src/solver/solve.js';
import { slowTest } from '../support/database/fresh.js';
import { hiders, oddsOf, smallBoards } from '../support/play/boards.js';
import { cheapestFirst, leftToRight, movesOf, priciestFirst } from '../support/play/players.js';

test('drawn hidings follow the stated odds', () =>
  fc.assert(
    fc.asyncProperty(smallBoards, hiders, fc.nat(), async (board, hider, seed) => {
      const [odds, random, draws] = [await oddsOf(hider, board, seed), seededRandom(seed), 3000];
      const drawn = Array.from({ length: draws }, () => drawHiding(board, odds, random).join());
      const stated = listOdds(board, odds);
      const counts = stated.map(({ hiding }) => drawn.filter((key) => key === hiding.join()).length);
      expect(sum(counts)).toBe(draws);
      for (const [index, { probability }] of stated.entries()) {
        expect(Math.abs(counts[index] - draws * probability)).toBeLessThan(3 + 4.5 * Math.sqrt(draws * probability));
      }
    }),
    { seed: 3, numRuns: 30 },
  ));

describe('the daily puzzle', () => {
  const firstDay = dayNumber(Date.UTC(2027, 0, 1));
  const puzzles = Array.from({ length: 40 }, (_, day) => dailyPuzzle(firstDay + day));

  test('depends on the day alone', () => {
    expect(dailyPuzzle(firstDay)).toEqual(puzzles[0]);
    expect(new Set(puzzles.map((puzzle) => JSON.stringify(puzzle))).size).toBe(40);
  });

  // Replicas of two releases may run side by side.
  test('is the same in every release', () => {
    const { board, odds } = dailyPuzzle(dayNumber(Date.UTC(2026, 11, 21)));
    expect(board).toEqual({ costs: [3, 8, 6, 11, 7, 12], k: 3, look: 'multi', payoff: 'regret' });
    expect(odds.hidings.map(({ hiding }) => hiding.join(''))).toEqual([
      '200010',
      '100101',
      '100011',
      '100002',
      '010011',
      '000201',
    ]);
  });

  test.each([
    ['cheapest first', (_, cost) => 1 / cost],
    ['best chance per cost', (chance, cost) => chance / cost],
  ])('costs %s at least a tenth more than the best route', (_, score) => {
    for (const { board, odds } of puzzles) {
      const analysis = analyse(board, odds);
      const rated = ({ chance, box }) => score(chance, board.costs[box]);
      const choose = (game) =>
        rateBoxes(analysis.at(game))
          .filter(({ chance }) => chance > 0)
          .sort((one, other) => rated(other) - rated(one))[0].box;
      const payoffs = odds.hidings.map(
        ({ hiding }) => grade({ board, odds, hiding, moves: movesOf(board, hiding, choose) }, analysis).payoff,
      );
      expect(sum(payoffs) / 6 / analysis.par).toBeGreaterThan(1.0999);
    }
  });
});

/** Plays 20 ranked games. `strategyAfter` is given the game before, and the optimal Searcher. */
async function season(strategyAfter, seed) {
  const random = seededRandom(seed);
  const [history, games] = [[], []];
  while (games.length < 20) {
    const board = drawRankedBoard(random);
    const solution = await solve(board);
    const searcher = searcherOf(board, solution.searcher);
    const { odds, notice } = adapt({ board, optimal: solution.hider, value: solution.lower, history });
    const hiding = drawHiding(board, odds, random);
    const optimal = (game) => drawIndex(searcher.odds(game), random);
    const moves = movesOf(board, hiding, strategyAfter(history.at(-1), optimal, random));
    const { par, mistakes } = grade({ board, odds, hiding, moves }, analyse(board, odds));
    games.push({
      odds,
      notice,
      studied: [...history],
      ratio: (par + mistakes) / solution.lower,
      optimalOdds: solution.hider,
    });
    history.push({
      board,
      hiding,
      moves,
      optimalOdds: replay(board, hiding, moves).map(({ before }) => searcher.odds(before)),
    });
  }
  return { games, score: sum(games.map(({ ratio }) => ratio)) / 20 };
}

/** Opens the boxes that `isLiked` first, at random among them. */
function preferring(isLiked) {
  return (before, _, random) => (game) => {
    const boxes = openableBoxes(game.board, game);
    const liked = boxes.filter((box) => before && isLiked(box, before));
    const pool = liked.length > 0 ? liked : boxes;
    return pool[Math.floor(random() * pool.length)];
  };
}

const FIRST_MOVE_FITS = {
  cheapest: (box, { board }) => board.costs.every((cost) => cost >= board.costs[box]),
  dearest: (box, { board }) => board.costs.every((cost) => cost <= board.costs[box]),
  leftmost: (box) => box === 0,
  rightmost: (box) => box === 4,
  sameStart: (box, _, before) => before && before.moves[0] === box,
  newStart: (box, _, before) => before && before.moves[0] !== box,
  lastBalls: (box, _, before) => before && before.hiding[box] > 0,
  notLastBalls: (box, _, before) => before && before.hiding[box] === 0,
};

describe('the adaptive Hider', () => {
  slowTest.each([
    ['cheapest', () => cheapestFirst, 1.2],
    ['dearest', () => priciestFirst, 1.2],
    ['leftmost', () => leftToRight, 1.2],
    ['sameStart', preferring((box, before) => box === before.moves[0]), 1.03],
    ['newStart', preferring((box, before) => box !== before.moves[0]), 1.1],
    ['lastBalls', preferring((box, before) => before.hiding[box] > 0), 1.05],
    ['notLastBalls', preferring((box, before) => before.hiding[box] === 0), 1.1],
  ])('punishes the habit %s, and says only what is true', async (pattern, strategy, atLeast) => {
    const { games, score } = await season(strategy, pattern);
    expect(score).toBeGreaterThan(atLeast);
    for (const { notice, studied } of games.filter((game) => game.notice)) {
      const fits = studied.map((game, index) =>
        FIRST_MOVE_FITS[notice.pattern](game.moves[0], game, studied[index - 1]),
      );
      expect(notice).toMatchObject({
        times: fits.filter(Boolean).length,
        games: fits.filter((fit) => fit !== undefined).length,
      });
    }
    expect(games.at(-1).notice.pattern).toBe(pattern);
  });

  test('starts from the optimal odds, and sees no habit in optimal play', async () => {
    const { games, score } = await season((_, optimal) => optimal, 'optimal');
    expect(games[0].odds).toEqual(games[0].optimalOdds);
    expect(games.filter(({ notice }) => notice)).toEqual([]);
    expect(Math.abs(score - 1)).toBeLessThan(0.02);
  });
});
