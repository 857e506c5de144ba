import fc from 'fast-check';
import { expect, test } from 'vitest';
import { onEachDatabase, slowTest } from '../../support/database/fresh.js';
import { HOUR } from '../../support/play/core.js';
import { leftToRight } from '../../support/play/players.js';
import { startServer } from '../../support/play/together.js';

async function classOf(game, hidings, board = '', channel = 'general') {
  const host = game.member('host', { channel });
  const card = await host.type(`round kind=class ${board}`);
  const students = hidings.map((_, at) => game.member(`s${at}`, { channel }));
  for (const [at, student] of students.entries()) {
    await student.type('round join');
    if (hidings[at])
      expect(await student.type(`place ${hidings[at]}`)).toMatchObject({ outcome: 'done', to: ['private'] });
  }
  return { host, card, students };
}

onEachDatabase((kind) =>
  test('the report has the value, what the class paid, and the best reply to its odds', async () => {
    const game = await startServer({ kind });
    const { host, students } = await classOf(game, ['1,0', '1,0', '0,1', undefined], 'k=1 costs=3,1');
    expect(JSON.stringify(await host.type('round'))).not.toMatch(/"hid"|"hiding":|hidings"/);
    expect(await host.type('round next')).toMatchObject({ to: ['public'], round: { players: 4, hidden: 3 } });
    for (const student of students.slice(0, 3)) await student.play('resume', leftToRight);
    const { round, text } = await host.type('round close');
    // Box 1 first: 3, 3 and 4. Box 2 first: 4, 4 and 1.
    expect(round.report).toMatchObject({
      value: 3.25,
      mean: expect.closeTo(10 / 3, 9),
      bestReply: expect.closeTo(3, 9),
    });
    expect(round.results.map(({ finished }) => finished)).toEqual([true, true, true, false]);
    expect(text).toMatch(/cost +3 +1\nclass best eq\.\n +67% +75% +75% +● +·\n +33% +25% +25% +· +●\n/);
  }),
);

slowTest('however many hide, each hiding is searched once, and never by its hider', async () => {
  const game = await startServer();
  let run = 0;
  const property = fc.asyncProperty(fc.integer({ min: 2, max: 7 }), async (size) => {
    const hidings = Array.from({ length: size }, (_, own) =>
      Array.from({ length: 7 }, (_, box) => Number(box === own)),
    );
    const { host, students } = await classOf(game, hidings, 'k=1 n=7', `room${run++}`);
    await host.type('round next');
    const dealt = [];
    for (const student of students)
      dealt.push((await game.hidingOf((await student.type('resume')).game.id)).indexOf(1));
    expect(dealt.filter((box, at) => box === at)).toEqual([]);
    expect(dealt.sort()).toEqual(hidings.map((_, at) => at));
  });
  await fc.assert(property, { seed: 13, numRuns: 8 });
});

test('a class is played by buttons, and a late joiner searches too', async () => {
  const game = await startServer();
  const {
    host,
    card,
    students: [first],
  } = await classOf(game, ['0,0,1,1']);
  expect((await host.click(card.button('Deal'))).text).toContain('two hidings');
  const ada = game.member('ada');
  let own = await ada.click(card.button('Join'));
  for (const label of ['Box 3', 'Box 4', 'Confirm']) own = await ada.click(own.button(label));
  expect(await ada.click(own.button('Search'))).toMatchObject({
    to: ['clicked'],
    text: expect.stringContaining('once the host has dealt'),
  });
  expect((await first.click(card.button('Deal'))).outcome).toBe('refused');
  await host.click(card.button('Deal'));
  expect((await host.type('round next')).text).toContain('dealt already');
  const result = await ada.play(await ada.click(own.button('Search')), leftToRight);
  expect(result.game.result.payoff).toBe(22);
  expect(result.text).not.toMatch(/luck|Perfect|review/i);
  expect((await ada.type('review')).text).toContain('no review');
  expect((await game.member('late').play('round join', leftToRight)).game.result.hiding).toEqual([0, 0, 1, 1]);
  expect((await host.type('round close')).round.report).toMatchObject({
    value: expect.closeTo(25.9515, 4),
    mean: 22,
    bestReply: 2,
  });
});

test.each([
  [[], { mean: null, bestReply: null }],
  [['2,0,0,0', undefined], { mean: null, bestReply: 20 }],
])('a class that is never dealt still ends with a report', async (hidings, report) => {
  const game = await startServer();
  const { host, students } = await classOf(game, hidings);
  game.time.now += 2 * HOUR;
  for (const student of students.slice(1))
    expect((await student.type('place 1,1,0,0')).text).toContain('The class is over');
  expect(await game.tick()).toMatchObject([{ text: expect.stringContaining('Nobody finished a search') }]);
  expect((await host.type('round results')).round.report).toMatchObject(report);
});

test.each([
  'k=2 costs=3,2,1 walk=1',
  'k=2 costs=3,2,1 budget=4',
  'k=1 costs=3,2,1 detect=0.8',
  'k=2 costs=3,2,1 single regret',
  'n=12 k=10 single',
])('on %s the best reply to a class is no worse than the value', async (board) => {
  const game = await startServer();
  const hidings = board.includes('n=12')
    ? ['0,0,1,1,1,1,1,1,1,1,1,1', '1,1,1,1,1,1,1,1,1,1,0,0']
    : board.startsWith('k=1')
      ? ['1,0,0', '0,0,1']
      : ['1,1,0', '0,1,1'];
  const { host, students } = await classOf(game, hidings, board);
  await host.type('round next');
  await students[0].type('resign');
  const { value, upper = value, bestReply } = (await host.type('round close')).round.report;
  expect(bestReply).toBeLessThanOrEqual(upper + 1e-6);
});

test('forget takes a name out of rounds and settings, and removal leaves no row', async () => {
  const game = await startServer();
  const { host, students } = await classOf(game, ['1,1,0,0', '2,0,0,0']);
  await game.admin.type('settings digest=here remove s0');
  await host.type('round next');
  for (const player of [host, students[0]]) await player.type('forget confirm');
  const tables = ['player', 'game', 'round', 'seat', 'settings', 'job', 'standing'];
  const stored = async () => (await Promise.all(tables.map((table) => game.client[table].findMany()))).flat();
  expect(JSON.stringify(await stored())).not.toMatch(/\bs0\b|"host"/);
  expect((await game.admin.type('round close')).round).toMatchObject({ hidden: 2, results: [{ player: 's1' }] });
  await game.core.forgetScope('server');
  expect(await stored()).toEqual([]);
});

test('a student’s first search gives the rules, and the report calls a tie a tie', async () => {
  const { member } = await startServer();
  const [host, ann, bob] = ['host', 'ann', 'bob'].map((name) => member(name));
  await host.type('round class');
  for (const [student, balls] of [
    [ann, '1,1,0,0'],
    [bob, '2,0,0,0'],
  ]) {
    await student.type('round join');
    await student.type(`place ${balls}`);
  }
  await host.type('round next');
  expect((await ann.type('resume class')).text).toContain('A box can hold several balls');
  expect((await host.type('round close')).text).toContain('2 hidings tied for the class’s favourite');
});
