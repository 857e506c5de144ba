import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { sum } from '../../src/common/vectors.js';
import { bestBoxes, rateBoxes } from '../../src/grading/choices.js';
import { grade } from '../../src/grading/grade.js';
import { rulesOf } from '../../src/rules/board.js';
import { ballsLeft, findsBall, startPosition } from '../../src/rules/position.js';
import { chargeOf, isSearchOver, openableBoxes, replay } from '../../src/rules/search.js';
import { analyse } from '../../src/solver/analysis.js';
import { drawHiding, listOdds } from '../../src/solver/odds.js';
import { bestExpected } from '../../src/solver/outlook.js';
import { playOut } from '../../src/solver/searcher.js';
import { hiders, oddsOf, smallBoards, TWISTED_BOARDS } from '../support/play/boards.js';

/** The chance of a ball in the box, by Bayes's rule from the turns so far. */
function chanceAfter(board, odds, turns, position, box) {
  const shows = (hiding, before, opened) => (findsBall(hiding, before, opened) ? rulesOf(board).sight(opened) : 0);
  const weighed = listOdds(board, odds).map(({ hiding, probability }) => ({
    hiding,
    weight: turns.reduce((weight, turn) => {
      const chance = shows(hiding, turn.before, turn.box);
      return weight * (turn.foundBall ? chance : 1 - chance);
    }, probability),
  }));
  const total = sum(weighed.map(({ weight }) => weight));
  return sum(weighed.map(({ hiding, weight }) => weight * shows(hiding, position, box))) / total;
}

describe.each([['plain', smallBoards], ...TWISTED_BOARDS])('%s', (_, boards) => {
  test('payoff = par + mistakes + luck, each move’s luck averages zero, and hints make no mistake', () => {
    const playable = boards.filter((board) => !isSearchOver(board, startPosition(board)));
    const property = fc.asyncProperty(playable, hiders, fc.nat(), async (board, hider, seed) => {
      const [odds, random, reveal] = [await oddsOf(hider, board, seed), seededRandom(seed), `${seed}`];
      const [analysis, hiding] = [analyse(board, odds), drawHiding(board, odds, random)];
      const expectSame = (one, other) => expect((one - other) / (1 + analysis.par)).toBeCloseTo(0, 6);
      const played = (choices) => {
        const pick = (boxes) => boxes[Math.floor(random() * boxes.length)];
        const { moves } = playOut(board, (position) => pick(choices(position)), hiding, reveal);
        return { board, odds, hiding, moves, reveal };
      };

      const play = played((position) => openableBoxes(board, position));
      const { payoff, par, mistakes, luck, moves } = grade(play, analysis);
      expectSame(par + sum(moves.map((move) => move.mistake + move.luck)), payoff);
      expectSame(par + mistakes + luck, payoff);
      expect(moves.filter(({ mistake }) => !(mistake >= 0))).toEqual([]);

      const turns = replay(board, hiding, play.moves, reveal);
      for (const [index, { before, box, foundBall }] of turns.entries()) {
        const { chance, expected } = analysis.at(before).find((outlook) => outlook.box === box);
        expect(chance).toBeCloseTo(chanceAfter(board, odds, turns.slice(0, index), before, box), 9);
        const luckIf = (hits) => {
          const after = rulesOf(board).after(before, box, hits);
          const ahead = isSearchOver(board, after) ? 0 : bestExpected(analysis.at(after));
          return chargeOf(board, { before, after }) + ahead - expected;
        };
        expectSame(luckIf(foundBall), moves[index].luck);
        const shares = [chance, 1 - chance].map((share, missed) => (share > 1e-13 ? share * luckIf(!missed) : 0));
        expectSame(sum(shares), 0);
      }
      if (board.budget !== undefined) expect(payoff).toBe(ballsLeft(board, turns.at(-1).after));

      const hinted = played((position) => bestBoxes(rateBoxes(analysis.at(position))).map(({ box }) => box));
      expect(grade(hinted, analysis).mistakes).toBe(0);
    });
    return fc.assert(property, { seed: 21, numRuns: 40 });
  });
});
