// Time zones, streaks and the digest.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dayNumber, timeOn } from '../../../src/common/calendar.js';
import { seededRandom } from '../../../src/common/random.js';
import { onEachDatabase, slowTest } from '../../support/database/fresh.js';
import { carefully } from '../../support/play/careful.js';
import { DAY, HOUR, MONDAY } from '../../support/play/core.js';
import { leftToRight } from '../../support/play/players.js';
import { startServer } from '../../support/play/together.js';

const ZONES = [
  'UTC',
  'Asia/Tokyo',
  'Pacific/Kiritimati',
  'Pacific/Pago_Pago',
  'America/New_York',
  'America/Santiago',
  'America/Havana',
  'Australia/Lord_Howe',
];
const random = seededRandom('days');
const streakIn = ({ text }) => Number(/(\d+)-day streak/.exec(text)?.[1] ?? 0);

test('a day begins where the local date changes, through every clock change', () => {
  for (const timeZone of ZONES) {
    const { format } = new Intl.DateTimeFormat('sv', { timeZone });
    for (let day = dayNumber(MONDAY); day < dayNumber(MONDAY) + 366; day++) {
      const start = timeOn(day, timeZone);
      expect([start - 1, start].map((time) => Date.parse(format(time)) / DAY)).toEqual([day - 1, day]);
      expect([start - 1, start].map((time) => dayNumber(time, timeZone))).toEqual([day - 1, day]);
    }
  }
});

test('the puzzle and the week turn at local midnight', async () => {
  const game = await startServer({ time: { now: Date.parse('2027-01-03T14:30Z') } });
  await game.admin.type('settings timezone=Asia/Tokyo');
  const ada = game.member('ada');
  const sunday = await ada.play('daily', leftToRight);
  expect(JSON.stringify(sunday.messages)).toContain(`{"time":${Date.parse('2027-01-03T15:00Z')}}`);
  game.time.now += HOUR;
  expect((await ada.play('daily', leftToRight)).text).toMatch(/Jan 4.*2-day streak/s);
  expect((await ada.type('leaderboard daily week')).rows).toMatchObject([{ games: 1, streak: 2 }]);
});

slowTest('whatever the zones and servers, a daily player keeps their streak, and tries no puzzle twice', async () => {
  const game = await startServer();
  let run = 0;
  const days = fc.array(
    fc.record({
      scope: fc.constantFrom('a', 'b'),
      zone: fc.constantFrom(...ZONES),
      hours: fc.integer({ min: 1, max: 23 }),
    }),
    { minLength: 6, maxLength: 8 },
  );
  const property = fc.asyncProperty(days, async (steps) => {
    const name = `p${run++}`;
    const [ids, puzzles] = [new Set(), new Set()];
    let played = [];
    for (const { scope, zone, hours } of steps) {
      const player = game.member(name, { scope: scope + name, isAdmin: true });
      await player.type(`settings timezone=${zone}`);
      const begun = await player.type('daily');
      if (begun.game?.status === 'playing') {
        await player.play(begun, leftToRight);
        ids.add(begun.game.id);
        puzzles.add(JSON.stringify(begun.game.board));
        played = [...played, player];
      }
      for (const where of played) expect((await where.type('leaderboard daily')).own.streak).toBe(ids.size);
      // Someone whose try is used up comes back within the day that is then running.
      game.time.now += (begun.game?.status === 'playing' ? hours : 0) * HOUR;
    }
    expect(puzzles.size).toBe(ids.size);
  });
  await fc.assert(property, { seed: 13, numRuns: 10 });
});

test('a day that a change of zone skips is excused, and a day that is missed is not', async () => {
  const game = await startServer();
  const ada = game.member('ada');
  await game.admin.type('settings digest=here');
  await ada.play('daily', leftToRight);
  game.time.now += 32 * HOUR;
  await game.admin.type('settings timezone=Asia/Tokyo');
  expect((await ada.type('play menu')).menu.streak).toBe(1);
  expect((await ada.play('daily', leftToRight)).text).toMatch(/Jan 6.*2-day streak/s);
  game.time.now += 29 * HOUR;
  expect(await game.tick()).toMatchObject([{ text: expect.stringContaining('Group streak: 2 days') }]);
  game.time.now += DAY;
  expect(streakIn(await ada.play('daily', leftToRight))).toBe(1);
});

onEachDatabase((kind) =>
  test('the digest comes once, with yesterday’s podium and the group’s streak', async () => {
    const game = await startServer({ kind });
    const replica = await game.replica();
    await game.member('ada').play('daily', leftToRight);
    game.time.now += DAY;
    expect(await game.tick()).toEqual([]);
    await game.member('slip').play('daily', carefully(random, 1));
    for (const name of ['bob', 'cheat']) await game.member(name).play('daily', carefully(random));
    await game.member('hinted').type('daily');
    await game.member('hinted').type('hint');
    await game.member('hinted').play('daily', carefully(random));
    await game.admin.type('settings digest=here hour=8 remove cheat');
    game.time.now += 20 * HOUR - 1;
    expect(await game.tick()).toEqual([]);
    game.time.now += 1;
    const posted = (await Promise.all([game.tick(), game.tick({ on: replica })])).flat();
    expect(posted).toMatchObject([
      {
        text: expect.stringMatching(
          /Yesterday\n.*\n1 +🥇 bob +0 .*\n2 +🥈 slip +[1-9].*\n.*\n\n🔥 Group streak: 2 days.*\n\nPlay: daily$/u,
        ),
      },
    ]);
    await game.admin.type('settings hour=9');
    game.time.now += 2 * HOUR;
    expect(await game.tick()).toEqual([]);
  }),
);

test('the digest keeps its local hour through a clock change, and makes up for no missed day', async () => {
  const game = await startServer({ time: { now: Date.parse('2027-03-12T20:00Z') } });
  await game.admin.type('settings digest=here timezone=America/New_York');
  const times = [];
  async function runFor(hours) {
    for (let hour = 0; hour < hours; hour++, game.time.now += HOUR) {
      for (const _ of await game.tick()) times.push(new Date(game.time.now).toISOString().slice(5, 13));
    }
  }
  await runFor(48);
  game.time.now += 5 * DAY;
  await runFor(20);
  await game.admin.type('settings digest=off');
  await runFor(48);
  expect(times).toEqual(['03-13T14', '03-14T13', '03-19T20', '03-20T13']);
});

test('a post that surely failed is tried again, and one that is not allowed is explained in the settings', async () => {
  const game = await startServer();
  await game.admin.type('settings digest=here hour=13');
  const tries = [];
  for (const outcome of ['later', 'lost', 'sent']) {
    game.time.now += HOUR;
    tries.push((await game.tick({ outcome })).length);
  }
  expect(tries).toEqual([1, 1, 0]);
  game.time.now += DAY;
  await game.tick({ outcome: { cure: 'Grant it.' } });
  expect((await game.admin.type('settings')).text).toContain('A post in #general failed. Grant it.');
  game.time.now += DAY;
  await game.tick();
  expect((await game.admin.type('settings')).text).not.toContain('failed');
});
