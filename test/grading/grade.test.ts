import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sum } from '../../src/common/vectors.js';
import { bestBoxes, rateBoxes } from '../../src/grading/choices.js';
import { grade, reviewMoves } from '../../src/grading/grade.js';
import { bestPlayOutcomes } from '../../src/grading/outcomes.js';
import { analyse } from '../../src/solver/analysis.js';
import { listOdds } from '../../src/solver/odds.js';
import { solve } from '../../src/solver/solve.js';
import { betterBoxWords } from '../../src/ui/advice.js';
import { slowTest } from '../support/database/fresh.js';
import { arbitraryStrategy, finishes, hiders, oddsOf, smallBoards } from '../support/play/boards.js';
import { movesOf } from '../support/play/players.js';

/** Grades one way of playing against every hiding that the Hider uses. */
function forEveryPlay(check, { hider = hiders, strategy = arbitraryStrategy, numRuns = 150 } = {}) {
  const property = fc.asyncProperty(smallBoards, hider, fc.nat(), async (board, name, seed) => {
    const odds = await oddsOf(name, board, seed);
    const analysis = analyse(board, odds);
    const games = listOdds(board, odds).map(({ hiding, probability }) => {
      const play = { board, odds, hiding, moves: movesOf(board, hiding, strategy(seed, analysis)) };
      return { ...grade(play, analysis), play, probability };
    });
    const mean = (figure) => sum(games.map((game) => game.probability * figure(game)));
    await check({ board, analysis, games, mean, scale: sum(board.costs) });
  });
  return fc.assert(property, { seed: 2, numRuns });
}

const bestReply = (_, analysis) => (game) => bestBoxes(rateBoxes(analysis.at(game))).at(-1).box;

describe('the split of a result', () => {
  test('payoff = par + the moves’ mistakes + the moves’ luck', () =>
    forEveryPlay(({ board, games, scale }) => {
      for (const { play, payoff, par, mistakes, luck, moves } of games) {
        const paid = sum(play.moves.map((box) => board.costs[box]));
        const forBalls = sum(play.hiding.map((balls, box) => balls * board.costs[box]));
        const counted = board.payoff === 'cost' ? paid : paid - forBalls;
        const [lost, lucky] = [sum(moves.map((move) => move.mistake)), sum(moves.map((move) => move.luck))];
        expect(payoff).toBeCloseTo(counted, 8);
        expect((par + lost + lucky) / scale).toBeCloseTo(counted / scale, 7);
        expect([mistakes / scale, luck / scale]).toEqual([
          expect.closeTo(lost / scale, 9),
          expect.closeTo(lucky / scale, 7),
        ]);
      }
    }));

  test('where two boxes tie for best, the result and the review name the same one', () => {
    const board = { costs: [1, 2, 100], k: 1, look: 'multi', payoff: 'cost' };
    const hidings = [0.25, 0.5, 0.25].map((probability, at) => ({
      hiding: board.costs.map((_, box) => Number(box === at)),
      probability,
    }));
    const play = { board, odds: { kind: 'listed', hidings }, hiding: [1, 0, 0], moves: [2, 0] };
    const analysis = analyse(board, play.odds);
    const [{ before, options, chosen }] = reviewMoves(play, analysis);
    expect(bestBoxes(options)).toHaveLength(2);
    expect(grade(play, analysis).key.other + 1).toBe(
      betterBoxWords({ board, position: before }, options, chosen).values.box,
    );
  });

  test('a game worked by hand', () => {
    // One ball, 3 to 1 in the box that costs 1. Opening that first averages 1 + 4/4, and the other 4 + 3/4.
    const board = { costs: [1, 4], k: 1, look: 'multi', payoff: 'cost' };
    const odds = {
      kind: 'listed',
      hidings: [
        { hiding: [1, 0], probability: 0.75 },
        { hiding: [0, 1], probability: 0.25 },
      ],
    };
    expect(grade({ board, odds, hiding: [1, 0], moves: [1, 0] }, analyse(board, odds))).toEqual({
      ...{ payoff: 5, par: 2, mistakes: 2.75, luck: 0.25, stake: 2.75, key: { move: 0, other: 0, gap: 2.75 } },
      moves: [
        { mistake: 2.75, luck: 0.25, variance: 0.1875 },
        { mistake: 0, luck: 0, variance: 0 },
      ],
    });
  });

  test('luck averages zero over all hidings, however one plays', () =>
    forEveryPlay(({ mean, scale }) => expect(mean(({ luck }) => luck) / scale).toBeCloseTo(0, 8)));

  test('the moves’ variances add up to the variance of luck', () =>
    forEveryPlay(({ mean, scale }) => {
      const stated = mean(({ moves }) => sum(moves.map(({ variance }) => variance)));
      expect(stated / scale ** 2).toBeCloseTo(mean(({ luck }) => luck ** 2) / scale ** 2, 6);
    }));

  test('no play is a mistake against the equalizing Hider', () =>
    forEveryPlay(({ games }) => expect(new Set(games.map(({ mistakes }) => mistakes))).toEqual(new Set([0])), {
      hider: fc.constant('equalizing'),
    }));

  test('the best reply makes no mistake and averages par', () =>
    forEveryPlay(
      ({ analysis, games, mean, scale }) => {
        expect(new Set(games.map(({ mistakes }) => mistakes))).toEqual(new Set([0]));
        expect(mean(({ payoff }) => payoff) / scale).toBeCloseTo(analysis.par / scale, 8);
      },
      { strategy: bestReply },
    ));

  test('par against the optimal Hider is the value', () =>
    forEveryPlay(
      async ({ board, analysis, scale }) =>
        expect(analysis.par / scale).toBeCloseTo((await solve(board)).lower / scale, 7),
      {
        hider: fc.constant('optimal'),
        numRuns: 50,
      },
    ));
});

test('a game that is left counts as exactly the worst of all ways to finish it', () =>
  forEveryPlay(
    ({ board, analysis, games: [{ play }], scale }) => {
      const left = { ...play, moves: play.moves.slice(0, Math.floor(play.moves.length / 2)) };
      const all = finishes(board, play.hiding, left.moves).map((moves) => grade({ ...play, moves }, analysis));
      const { payoff, mistakes } = grade(left, analysis);
      expect(payoff).toBeCloseTo(Math.max(...all.map((game) => game.payoff)), 8);
      expect(mistakes / scale).toBeCloseTo(Math.max(...all.map((game) => game.mistakes)) / scale, 9);
    },
    { numRuns: 60 },
  ));

describe('best play’s outcomes', () => {
  test('are a distribution whose mean is par', () =>
    forEveryPlay(({ board, analysis, scale }) => {
      const { payoffs, exact } = bestPlayOutcomes(board, analysis);
      expect(exact).toBe(true);
      expect(sum(payoffs.map(({ probability }) => probability))).toBeCloseTo(1, 9);
      expect(sum(payoffs.map(({ payoff, probability }) => payoff * probability)) / scale).toBeCloseTo(
        analysis.par / scale,
        7,
      );
    }));

  slowTest('are exact at 6 boxes and 3 balls, and a fair sample on the largest board', () => {
    const costs = Array.from({ length: 20 }, (_, box) => 1 + (box % 7));
    const boards = [6, 20].map((n) => ({ costs: costs.slice(0, n), k: n / 2, look: 'multi', payoff: 'regret' }));
    const analyses = boards.map((board) => analyse(board, { kind: 'equalizing' }));
    const [small, large] = boards.map((board, index) => bestPlayOutcomes(board, analyses[index]));
    expect([small.exact, large.exact]).toEqual([true, false]);
    expect(sum(large.payoffs.map(({ payoff, probability }) => payoff * probability)) / analyses[1].par).toBeCloseTo(
      1,
      1,
    );
  });
});
