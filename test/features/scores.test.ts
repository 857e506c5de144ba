// Each leaderboard's arithmetic, on figures worked by hand.

import { describe, expect, test } from 'vitest';
import { meanMargin } from '../../src/common/margin.js';
import { classicLeaderboard as classic } from '../../src/features/classic/leaderboard.js';
import { dailyLeaderboard as daily, joined, streakOn } from '../../src/features/daily/leaderboard.js';
import {
  addDuel,
  duelLeaderboard as duel,
  NEW_RATING,
  pairMark,
  pointsOf,
  rateDuel,
  ratingAt,
} from '../../src/features/duel/rating.js';
import { rankedLeaderboard as ranked } from '../../src/features/ranked/index.js';
import { readTally, scoreOf } from '../../src/store/tallies.js';
import { english } from '../../src/words/language.js';

const near = (number) => expect.closeTo(number, 9);

/** A finished game of one move, whose par is 10. */
function game({ mistake = 0, luck = 0, variance = 0, stake = 1, ...more } = {}) {
  const result = {
    par: 10,
    payoff: 10 + mistake + luck,
    mistakes: mistake,
    stake,
    moves: [{ mistake, luck, variance }],
  };
  return { mode: { leaderboard: {} }, status: 'finished', startedAt: 0, setup: {}, result, ...more };
}

const tallyOf = (leaderboard, games) =>
  games.reduce((tally, each) => leaderboard.add(tally, game(each)), readTally(leaderboard));
const scored = (leaderboard, games) => scoreOf(leaderboard, tallyOf(leaderboard, games));
const slips = (...mistakes) => mistakes.map((mistake) => ({ mistake }));
/** Of the excesses 0, 0.1 and 0.2. */
const MARGIN = expect.closeTo((4.303 * 0.1) / Math.sqrt(3), 2);

test('a margin does not depend on the mean', () => {
  expect([meanMargin(3, 0.3, 0.05), meanMargin(3, 3.3, 3.65)]).toEqual([MARGIN, MARGIN]);
});

describe('classic', () => {
  test.each([
    [0, 0],
    [0.099, 0],
    [0.1, 1],
  ])('a game in which a wrong move could lose %d adds %i games that show skill', (stake, skillGames) => {
    expect(tallyOf(classic, [{ stake }]).skillGames).toBe(skillGames);
  });

  test('only games that show skill thin out mistakes, narrow the margin and break ties', () => {
    const score = scored(classic, [...slips(0, 1, 2), { stake: 0 }]);
    expect(score).toMatchObject({ games: 4, score: near(1.1), key: near(1.1), margin: MARGIN, tieBreak: 3 });
  });

  test('rows with no game that shows skill come last, the better first', () => {
    const rows = [slips(90), [{ stake: 0 }], [{ stake: 0, mistake: 1 }]].map((games) => scored(classic, games));
    expect(rows[0].key).toBeLessThan(rows[1].key);
    expect(rows[1].key).toBeLessThan(rows[2].key);
    expect(
      scored(
        classic,
        slips(0, 1, 2).map((each) => ({ ...each, stake: 0 })),
      ),
    ).toMatchObject({ margin: MARGIN, tieBreak: 3 });
  });

  test('the actual result has its luck, with the range that luck gives it', () => {
    const score = scored(classic, [
      { luck: 3, variance: 8 },
      { luck: -1, variance: 8 },
    ]);
    expect(score.actual).toEqual({ score: near(1.1), margin: near((1.96 * 0.4) / 2) });
  });

  test.each([
    [2, 0.3],
    [-2, 0.1],
  ])('a hint keeps the mistakes before it, and luck of %i only if it was bad', (luck, actualExcess) => {
    expect(tallyOf(classic, [{ mistake: 1, luck, hintedAt: 1 }])).toMatchObject({
      games: 0,
      excess: near(0.1),
      actualExcess: near(actualExcess),
    });
  });

  test('with no game open, the totals stay as they are', () => {
    const tally = tallyOf(classic, [{}]);
    expect(classic.withOpen(tally, { byGame: new Map(), overflows: true })).toEqual(tally);
  });
});

describe('ranked', () => {
  test('a hinted game’s mistakes go to the next rated one', () => {
    const hinted = { mistake: 1, hintedAt: 1 };
    expect(tallyOf(ranked, [hinted, { mistake: 2 }, hinted])).toEqual({
      games: 1,
      skillGames: 1,
      recent: [near(0.3)],
      owed: near(0.1),
    });
  });

  test('above 102% the lower score leads', () => {
    expect(scored(ranked, slips(0, 1, 2)).margin).toEqual(MARGIN);
    expect(scored(ranked, slips(0, 0, 0, 0, 2))).toMatchObject({ provisional: false, key: near(1.04), tieBreak: 5 });
  });

  test('at 102% or less, the games that stayed near the value decide', () => {
    expect(scored(ranked, slips(0, 0.1, -0.1, -1, 1.5))).toMatchObject({ score: near(1.01), key: 1.02, tieBreak: 3 });
  });
});

describe('daily', () => {
  test('the score is the mean of the mistakes, as a share of par', () => {
    expect(scored(daily, slips(0, 1, 2))).toMatchObject({ score: near(0.1), margin: MARGIN });
    expect([0, 0.1].map((score) => english.text(daily.scoreWords(score)))).toEqual(['+0.0%', '+10.0%']);
  });

  test('the newest eight runs of days are kept, in whatever order they came', () => {
    const streak = joined(
      [20, 2, 18, 4, 16, 6, 14, 8, 12, 10].map((day) => ({ runs: [[day, day]], excused: [], dueBy: 0 })),
    );
    expect(streak.runs.map(([first]) => first)).toEqual([6, 8, 10, 12, 14, 16, 18, 20]);
    expect([3, 7, 8].map((day) => streakOn(streak, day))).toEqual([0, 0, 1]);
  });
});

describe('duel', () => {
  /** The first seat's totals after winning against each pair, of which `hid` sides had hidden. */
  async function afterWins(...duels) {
    let tally = readTally(duel);
    for (const [pair, hid] of duels) {
      const sides = [0, 1].map((seat) => ({ sealed: seat < hid }));
      tally = addDuel(tally, (await rateDuel({ sides }, { winner: 0, pair }, [tally, NEW_RATING]))[0]);
    }
    return tally;
  }
  const five = Array(5).fill(['bob', 2]);

  test.each([
    ['five played against one rival', five, 5, 'Play a duel, with 1 new rival.'],
    ['those, and a walkover against another', [...five, ['cy', 1]], 5, 'Play a duel, with 1 new rival.'],
    ['those, and one played against another', [...five, ['cy', 2]], 6, undefined],
    ['a later walkover too', [...five, ['cy', 2], ['cy', 0]], 6, undefined],
  ])('%s', async (_, duels, skillGames, needs) => {
    const tally = await afterWins(...duels);
    const missing = scoreOf(duel, tally).provisional ? english.text(duel.toSettle(0, tally)) : undefined;
    expect([tally.skillGames, missing]).toEqual([skillGames, needs]);
  });

  test('what is neither won nor drawn is lost', () => {
    const tally = { games: 7, wins: 4, draws: 1 };
    expect([duel.columns.map(({ cell }) => cell(tally)), duel.json(tally).losses]).toEqual([[4, 2], 2]);
  });

  test('a recorded rating can be stood in for', () => {
    expect([1320, 1500, 1777].map((points) => pointsOf(ratingAt(points).skill).score)).toEqual([1320, 1500, 1777]);
  });

  test('a pair’s mark is too short to give an id back, also with a seat left empty', () => {
    expect(pairMark({ scope: 'server', sides: [{ player: { id: 'ada' } }, {}] })).toMatch(/^[0-9a-f]{4}$/);
  });
});
