// The solver that knows only the rules, and the paper's solvers, share no mathematics, so each checks the other.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../src/common/random.js';
import { sum } from '../../../src/common/vectors.js';
import { listHidings } from '../../../src/rules/hidings.js';
import { startPosition } from '../../../src/rules/position.js';
import { payoffAt, replay } from '../../../src/rules/search.js';
import { analyse } from '../../../src/solver/analysis.js';
import { drawHiding, listOdds } from '../../../src/solver/odds.js';
import { playOut } from '../../../src/solver/searcher.js';
import { solve } from '../../../src/solver/solve.js';
import { analyseByRules } from '../../../src/solver/twists/by-rules.js';
import { solveTwisted } from '../../../src/solver/twists/index.js';
import { planSearcher } from '../../../src/solver/twists/plans.js';
import { arbitraryStrategy, hiders, oddsOf, smallBoards } from '../../support/play/boards.js';
import { movesOf } from '../../support/play/players.js';
import { nearOutlook } from '../reference.js';

const tinyBoards = smallBoards.filter(({ costs, k }) => costs.length + k <= 6);

test('it sees in each position of a game what the plain analysis sees', () => {
  const property = fc.asyncProperty(tinyBoards, hiders, fc.nat(), async (board, hider, seed) => {
    const odds = await oddsOf(hider, board, seed);
    const [plain, general] = [analyse(board, odds), analyseByRules(board, listOdds(board, odds))];
    const hiding = drawHiding(board, odds, seededRandom(seed));
    expect(general.par).toBeCloseTo(plain.par, 7);
    for (const { before } of replay(board, hiding, movesOf(board, hiding, arbitraryStrategy(seed)))) {
      expect(general.at(before)).toEqual(plain.at(before).map(nearOutlook));
    }
  });
  return fc.assert(property, { seed: 5, numRuns: 60 });
});

test('it finds the same value, and its Searcher holds every hiding to it', () => {
  const property = fc.asyncProperty(tinyBoards, async (board) => {
    const [{ lower: value }, { lower, upper, plans }] = [await solve(board), await solveTwisted(board, {})];
    const searcher = planSearcher(board, plans);
    const worst = Math.max(...listHidings(board).map(searcher.expectedPayoff));
    for (const figure of [lower, upper, worst]) expect((figure - value) / sum(board.costs)).toBeCloseTo(0, 7);
  });
  return fc.assert(property, { seed: 6, numRuns: 25 });
});

test('its Searcher draws her plan with the odds that she states', async () => {
  const board = { costs: [1, 3], k: 1, look: 'multi', payoff: 'cost' };
  const searcher = planSearcher(board, (await solveTwisted(board, {})).plans);
  expect(searcher.odds(startPosition(board))).toEqual([expect.closeTo(0.25, 9), expect.closeTo(0.75, 9)]);
  const random = seededRandom(1);
  const paid = Array.from({ length: 2000 }, () => payoffAt(board, playOut(board, searcher.begin(random), [1, 0]).end));
  expect(sum(paid) / paid.length).toBeCloseTo(3.25, 1);
});
