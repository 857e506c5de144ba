import { expect, test } from 'vitest';
import { seededRandom } from '../../../src/common/random.js';
import { range, sum } from '../../../src/common/vectors.js';
import { csvPages } from '../../../src/features/round/csv.js';
import { onEachDatabase } from '../../support/database/fresh.js';
import { best } from '../../support/play/careful.js';
import { DAY, HOUR, MONDAY } from '../../support/play/core.js';
import { repeat } from '../../support/play/gamers.js';
import { startServer } from '../../support/play/together.js';

const rowsOf = ({ csv }) => csv.trim().split('\r\n').slice(1);

/** One puzzle for each number of slips. Each takes that many seconds. */
async function race({ time }, player, slips: number[], seconds = 10) {
  const results = [];
  for (const slip of slips) {
    const board = await (results.length > 0
      ? player.click(results.at(-1).button('Next puzzle'))
      : player.type('round join'));
    time.now += 1000 * seconds;
    results.push(await player.play(board, best(slip)));
  }
  return results;
}

onEachDatabase((kind) => {
  test('a contest ranks by puzzles solved, then mistakes, then time, and has one winner', async () => {
    const game = await startServer({ kind });
    const [host, slow, quick, twin, slipper, quitter, idler] = [
      'host',
      'slow',
      'quick',
      'twin',
      'slipper',
      'quitter',
      '=idler',
    ].map((name) => game.member(name));
    expect((await host.type('round puzzles=3 minutes=60')).round).toMatchObject({ kind: 'race', puzzles: 3 });
    const slowest = await race(game, slow, [0, 0, 0], 20);
    await race(game, quitter, [0, 0], 1);
    const slipped = await race(game, slipper, [0, 0, 1], 30);
    await race(game, quick, [0, 0, 0]);
    await race(game, twin, [0, 0, 0]);
    await idler.type('round join');
    expect(slowest.map(({ game: { puzzle, level } }) => [puzzle, level])).toEqual([
      [1, 2],
      [2, 4],
      [3, 6],
    ]);
    expect(slowest[2].text).toMatch(/Solved!.*Theme: .*solved 3 of 3/s);
    expect((await slow.type('round join')).game.id).toBe(slowest[2].game.id);
    expect((await host.type('round')).text).toMatch(/6 joined · 4 finished.*🥇 quick +3\/3 +0:30/s);
    expect((await host.type('round csv')).refusal.id).toBe('round.csv-later');

    const closed = await host.type('round close');
    expect(closed.text).toMatch(/^🏆 quick wins!.*quitter +2\/3/s);
    expect(closed.round.results).toMatchObject([
      { player: 'quick', rank: 1, solved: 3, mistakes: 0, seconds: 30, finished: true },
      { player: 'twin', rank: 2, seconds: 30 },
      { player: 'slow', rank: 3, seconds: 60 },
      { player: 'slipper', rank: 4, solved: 2, mistakes: expect.closeTo(slipped[2].game.result.mistakes, 6) },
      { player: 'quitter', rank: 5, solved: 2, finished: false },
      { player: '=idler', rank: undefined, solved: 0, finished: false },
    ]);
    expect((await idler.play('resume', best())).text).toContain('The round had closed');

    expect((await slow.click(closed.button('CSV'))).refusal.id).toBe('round.only-host.csv');
    const file = await host.click(closed.button('CSV'));
    expect([file.to, rowsOf(file).length]).toEqual([['private'], 18]);
    expect(rowsOf(file)[0]).toMatch(/^quick,1,1,2,\w+,yes,yes,10,/);
    expect(rowsOf(file)[15]).toMatch(/^'=idler,,1,2,\w+,no,no,,+$/);
    await quick.type('forget confirm');
    const after = await host.type('round results');
    expect([after.round.results[0].rank, after.text.includes('wins')]).toEqual([2, false]);
  });

  test('each press sent twice, to two replicas, plays each puzzle once', async () => {
    const game = await startServer({ kind });
    const both = [game.member('ada'), game.member('ada', {}, await game.replica())];
    const twice = async (id) => (await Promise.all(both.map((each) => each.click(id))))[0];
    let reply = await game.admin.type('round puzzles=2 level=1');
    for (const label of ['Join', 'Next puzzle']) {
      reply = await twice(reply.button(label));
      while (!reply.game.result) reply = await twice(reply.button(`Box ${(await best()(reply.game)) + 1}`));
    }
    expect(await game.client.game.count()).toBe(2);
    expect((await game.admin.type('round close')).round.results).toMatchObject([{ solved: 2, rank: 1 }]);
  });

  test('the weekly contest opens once, in local time, on two replicas and across a clock change', async () => {
    // Berlin's clocks skip 2:00 on Sunday 28 March 2027.
    const game = await startServer({ kind, time: { now: Date.UTC(2027, 2, 17) } });
    const other = await game.replica();
    const set = await game.admin.type('settings timezone=Berlin contest=Sundays at 2:00 #games', {
      channels: ['games'],
    });
    expect(set.settings.contest).toEqual({ day: 'sunday', hour: 2, channel: 'games' });
    const at = async (time) => {
      game.time.now = time;
      return (await Promise.all([game.tick(), game.tick({ on: other })])).flat();
    };
    const opening = [{ channel: 'games', text: expect.stringMatching(/^Weekly contest\n5 puzzles/) }];
    for (const due of [Date.UTC(2027, 2, 21, 1), Date.UTC(2027, 2, 28, 1), Date.UTC(2027, 3, 4, 0)]) {
      expect(await at(due - 1)).toEqual([]);
      expect(await at(due)).toEqual(opening);
      await race(game, game.member('ada', { channel: 'games' }), [0]);
      expect(await at(due + HOUR)).toMatchObject([{ text: expect.stringMatching(/^Time’s up! 🏆 ada wins/) }]);
    }
    // That date's 2:00 is still to come further west.
    await game.admin.type('settings timezone=New_York');
    expect(await at(Date.UTC(2027, 3, 4, 6))).toEqual([]);
    expect(await at(Date.UTC(2027, 3, 11, 9))).toEqual(opening);
    expect(await at(Date.UTC(2027, 4, 5))).toEqual([]);
    await game.admin.type('settings contest=off');
    expect(await at(Date.UTC(2027, 4, 9, 7))).toEqual([]);
    expect([await game.client.round.count(), await game.client.job.count()]).toEqual([4, 0]);
    expect((await game.member('ada').type('stats')).text).toContain('Titles: Weekly contest ×3');
  });
});

test('a long round neither keeps the weekly contest out nor is lost to it', async () => {
  const game = await startServer();
  await game.admin.type('settings contest=tue 6pm');
  const { round } = await game.member('ada').type('round minutes=10000');
  game.time.now = MONDAY + DAY + 6 * HOUR;
  expect(await game.tick()).toHaveLength(1);
  expect((await game.member('bo').type('round join')).round.puzzles).toBe(5);
  expect((await game.member('ada').type('round')).round.id).toBe(round.id);
  game.time.now += HOUR;
  expect((await game.member('bo').type('round')).round.id).toBe(round.id);
  expect((await game.member('ada').type('round close')).round).toMatchObject({ id: round.id, status: 'closed' });
});

test('players get the same puzzles with the boxes in their own order', async () => {
  const game = await startServer();
  await game.admin.type('round puzzles=10');
  const [orders, pars] = [new Set(), new Set()];
  await repeat(8, async (at) => {
    const [{ game: played }] = await race(game, game.member(`${at}`), [0]);
    orders.add(`${played.board.costs}`);
    pars.add(`${played.board.costs.toSorted()} ${played.result.par.toFixed(6)}`);
  });
  expect([orders.size > 4, pars.size]).toEqual([true, 1]);
  const { puzzles } = JSON.parse((await game.client.round.findFirst()).state);
  expect(puzzles.map(({ level }) => level)).toEqual([2, 2, 3, 3, 4, 4, 5, 5, 6, 6]);
  expect(puzzles.filter(({ board }) => board.walk)).toEqual([]);
});

test('forget gives no second try, and leaves no mark after the close; an old Next joins no new round', async () => {
  const game = await startServer();
  const [ada, bo] = [game.member('ada'), game.member('bo')];
  await game.admin.type('contest 2');
  const [[result]] = [await race(game, bo, [0]), await race(game, ada, [1])];
  await ada.type('forget confirm');
  expect([(await ada.type('round join')).refusal.id, (await bo.type('next')).game.puzzle]).toEqual(['round.tried', 2]);
  const { round } = await game.admin.type('round close');
  expect(JSON.parse((await game.client.round.findFirst()).state).left).toBeUndefined();
  await game.admin.type('round puzzles=2');
  expect((await bo.click(result.button('Next puzzle'))).round).toMatchObject({ id: round.id, status: 'closed' });
});

test.each([
  ['best of 3', 'contest join', 3],
  ['round 2 puzzles', 'join contest', 2],
  ['round level=1', 'next', 5],
])('“%s” opens a contest, and “%s” joins it', async (opening, joining, puzzles) => {
  const { admin } = await startServer();
  await admin.type(opening);
  expect(await admin.type(joining)).toMatchObject({ round: { puzzles }, game: { puzzle: 1 } });
});

test('a bare round offers a best of five', async () => {
  const { admin } = await startServer();
  expect((await admin.type('round')).round.puzzles).toBeUndefined();
  expect((await admin.click((await admin.type('round close')).button('Best of 5'))).round.puzzles).toBe(5);
});

test.each([
  ['round puzzles=11', 'round.bad-puzzles'],
  ['round puzzles=0', 'round.bad-puzzles'],
  ['round puzzles=3 level=9', 'play.no-such-level'],
  ['round puzzles=3 class', 'round.class-has-no-puzzles'],
  ['round puzzles=3 costs=1,2,3', 'round.contest-has-no-board'],
  ['settings contest=friday', 'settings.day-and-hour'],
  ['settings contest=friday hour=18', 'settings.day-and-hour'],
  ['settings contest=fri sat 18', 'settings.day-and-hour'],
  ['settings contest=friday 18:30', 'settings.bad-hour'],
  ['settings contest=friday 18 #nowhere', 'settings.not-a-channel'],
])('%s is refused, and nothing is stored', async (line, cause) => {
  const { admin, client } = await startServer();
  expect([(await admin.type(line)).refusal.id, await client.round.count(), await client.job.count()]).toEqual([
    cause,
    0,
    0,
  ]);
});

test('a CSV in parts has every row once, whole, under a header', () => {
  const random = seededRandom('pages');
  const rows = range(200).map((at) => `"${at}${random() < 0.3 ? '\n""' : ''}",${'x'.repeat(random() * 40)}\r\n`);
  const pages = csvPages(`a,b\r\n${rows.join('')}`, 500);
  expect(pages.filter((page) => page.length > 500 || !/^a,b\r\n"\d/.test(page))).toEqual([]);
  expect(pages.map((page) => page.slice(5)).join('')).toBe(rows.join(''));
  expect(pages.length).toBeLessThan(sum(rows.map(({ length }) => length)) / 400);
});
