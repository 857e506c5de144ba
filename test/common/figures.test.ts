import fc from 'fast-check';
import { expect, test } from 'vitest';
import { periodKey } from '../../src/common/calendar.js';
import { meanMargin, withinLuck } from '../../src/common/margin.js';
import { currentStreak, joined, streakOn } from '../../src/features/daily/leaderboard.js';

test.each([
  ['2027-01-03T23:59:59Z', 'week:2026-12-28', 'month:2027-01'],
  ['2027-01-04T00:00:00Z', 'week:2027-01-04', 'month:2027-01'],
  ['2028-02-29T12:00:00Z', 'week:2028-02-28', 'month:2028-02'],
])('%s is filed under %s and %s', (time, week, month) => {
  expect([periodKey('week', Date.parse(time)), periodKey('month', Date.parse(time))]).toEqual([week, month]);
});

test('a streak does not depend on the order in which days are finished', () => {
  const days = fc.uniqueArray(fc.integer({ min: 1, max: 14 }), { minLength: 1 });
  const property = fc.property(days, (played) => {
    const streak = played.reduce(
      (before, day) => joined([before, { runs: [[day, day]], excused: [], dueBy: 0 }]),
      joined([]),
    );
    const marks = Array.from({ length: 15 }, (_, day) => (played.includes(day) ? 'x' : ' ')).join('');
    expect(Math.max(...played.map((day) => streakOn(streak, day)))).toBe(
      Math.max(...marks.split(' ').map((run) => run.length)),
    );
    expect(currentStreak(streak, { day: 15, now: 1 })).toBe(/x*$/.exec(marks)[0].length);
  });
  fc.assert(property, { seed: 4 });
});

test.each([
  [3, 4.303],
  [5, 2.776],
  [20, 2.093],
  [1000, 1.962],
])('the interval for %i values uses t = %f', (count, t) => {
  const squaresOfUnitVariance = count - 1;
  expect((meanMargin(count, 0, squaresOfUnitVariance) * Math.sqrt(count)) / t).toBeCloseTo(1, 1);
});

test('a gap is within luck when it is under the two margins combined', () => {
  const against = (score) => withinLuck({ score: 1, margin: 0.03 }, { score, margin: 0.04 });
  expect([1, 1.049, 1.051].map(against)).toEqual([false, true, false]);
});
