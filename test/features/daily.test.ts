import { expect, test } from 'vitest';
import { DAY, HOUR, MONDAY, startGame } from '../support/play/core.js';
import { cheapestFirst, leftToRight } from '../support/play/players.js';

test('everyone on every replica gets one puzzle, in private, with a hiding of their own', async () => {
  const game = await startGame();
  const replica = await game.replica();
  const tries = [];
  for (let index = 0; index < 12; index++)
    tries.push(await (index % 2 ? game : replica).player(`p${index}`).type('daily'));
  for (const { to, game: own } of tries) {
    expect(to).toEqual(['private']);
    expect(own).toMatchObject({ board: tries[0].game.board, lineup: tries[0].game.lineup });
    expect(own.lineup).toContainEqual(await game.hidingOf(own.id));
  }
  expect(
    new Set(await Promise.all(tries.map(async (reply) => `${await game.hidingOf(reply.game.id)}`))).size,
  ).toBeGreaterThan(2);
  expect((await game.player('p0').type('open 1')).to).toEqual(['private']);
});

test('hidings are faded as they are ruled out', async () => {
  const ada = (await startGame()).player('ada');
  let reply = await ada.type('daily');
  while (reply.game.status === 'playing') {
    const { lineup, found, empty } = reply.game;
    const possible = lineup.filter((hiding) =>
      hiding.every((balls, box) => (empty[box] ? balls === found[box] : balls >= found[box])),
    );
    expect(reply.text.match(/^ +out .*○/gm) ?? []).toHaveLength(6 - possible.length);
    reply = await ada.type(`${leftToRight(reply.game) + 1}`);
  }
});

test('there is one try a day, in whichever server it began', async () => {
  const game = await startGame();
  const ada = game.player('ada');
  const first = await ada.type('daily');
  expect((await ada.type('daily')).game).toEqual(first.game);
  const resigned = await ada.type('resign');
  expect(first.text).toMatch(/^Daily, Jan 4: /);
  expect(await ada.type('daily')).toMatchObject({
    game: resigned.game,
    text: expect.stringMatching(/^Played today.*Jan 4\. Next: /s),
  });
  expect((await game.player('ada', { scope: 'elsewhere' }).type('daily')).text).toMatch('one try a day');
  game.time.now += 12 * HOUR;
  expect((await ada.type('daily')).game.lineup).not.toEqual(first.game.lineup);
});

test('a puzzle is filed under the day on which it began', async () => {
  const game = await startGame({ time: { now: MONDAY - 13 * HOUR } });
  const ada = game.player('ada');
  const sunday = await ada.type('daily');
  game.time.now += 2 * HOUR;
  expect((await ada.play('daily', cheapestFirst)).text).toMatch('Jan 4: 🔥1-day streak');
  expect((await ada.play(sunday, cheapestFirst)).text).toMatch('Jan 3: ');
  expect((await ada.type('leaderboard daily week')).rows).toMatchObject([{ games: 1 }]);
  expect((await ada.type('leaderboard daily')).rows).toMatchObject([{ games: 2, streak: 2 }]);
});

test('a streak grows daily, and ends with a missed, resigned or hinted day', async () => {
  const game = await startGame();
  const ada = game.player('ada');
  const streaks = [];
  for (const day of ['play', 'play', 'play', 'skip', 'play', 'resign', 'play', 'hint', 'play']) {
    game.time.now += DAY;
    if (day === 'skip') continue;
    await ada.type('daily');
    if (day !== 'play') await ada.type(day);
    streaks.push(Number(/(\d+)-day streak/.exec((await ada.play('daily', cheapestFirst)).text)?.[1] ?? 0));
  }
  expect(streaks).toEqual([1, 2, 3, 1, 0, 1, 0, 1]);
  game.time.now += 2 * DAY;
  expect((await ada.type('stats')).stats.daily).toMatchObject({ streak: 0, bestStreak: 3 });
});

test('the result has the next puzzle’s time, and a line to share that spoils nothing', async () => {
  const ada = (await startGame()).player('ada');
  const last = await ada.play('daily', cheapestFirst);
  expect(JSON.stringify(last.messages)).toContain(`{"time":${MONDAY + 12 * HOUR}}`);
  const shared = await ada.click(last.button('Share'));
  expect(shared).toMatchObject({ to: ['public'], data: undefined });
  expect(shared.text).toMatch(
    /^Daily puzzle\nada\nBoxhunt daily 2027-01-04 [🟩🟥]+ (perfect|\d+ mistakes?) 🔥1\n\nPlay today’s puzzle: daily$/u,
  );
});

test('stats charts the same figure as the daily leaderboard', async () => {
  const ada = (await startGame()).player('ada');
  await ada.type('daily');
  await ada.type('resign');
  const { stats, chart } = await ada.type('stats');
  expect(stats.daily.score).toBeGreaterThan(0);
  expect(chart).toMatchObject({ points: [{ value: 100 * stats.daily.score }], reference: { value: 0 } });
});
