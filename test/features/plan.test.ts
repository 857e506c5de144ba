import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { range } from '../../src/common/vectors.js';
import { boardLine } from '../../src/rules/board.js';
import known from '../fixtures/plans.json' with { type: 'json' };
import { onEachDatabase, slowTest } from '../support/database/fresh.js';
import { DAY, HOUR, startGame } from '../support/play/core.js';
import { clonePlayer } from '../support/play/crowd.js';
import { planningWeek } from '../support/play/planners.js';
import { leftToRight } from '../support/play/players.js';

const BOARD = 'k=2 costs=10,9,1,1';
const GOOD = known.plans[2].routes;

async function write(player, routes, board = BOARD) {
  let reply = await player.type(`plan ${board}`);
  for (const route of routes) reply = await player.type(`plan route=${route}`);
  return reply;
}

const routesOf = ({ plan }) => plan.routes.map(({ boxes }) => boxes.join(''));

test.each(known.plans)('a typed plan has the known guarantee (%#)', async ({ board, routes, guarantee }) => {
  const { plan, to } = await write((await startGame()).player('ada'), routes, boardLine(board));
  expect(to).toEqual(['private']);
  expect(plan).toMatchObject({
    board,
    guarantee: expect.closeTo(guarantee, 8),
    routes: routes.map((boxes) => ({ boxes })),
  });
  expect(Math.max(...plan.payoffs.map(({ payoff }) => payoff))).toBeCloseTo(guarantee, 8);
  expect(plan.value).toBeLessThan(plan.guarantee);
});

test('the card has a bar for each hiding across the value’s line, and names the one to cover', async () => {
  const ada = (await startGame()).player('ada');
  expect((await write(ada, [])).plan).toMatchObject({ guarantee: null, routes: [], payoffs: [] });
  const { text } = await write(ada, [[1]]);
  expect(text).toMatch(/^Guarantee 31 \(optimal 25\.95\)\n🎯 Balls in 1\+4 hurt most\. Add a route that starts 1,4\./);
  expect([text.match(/│ /g).length, text.match(/│█/g).length]).toEqual([4, 6]);
  expect((await write(ada, [[1]], 'k=3 costs=8,7,5,3,2,1')).text).toContain('The 20 worst of 56 hidings');
  expect((await write(ada, [[1], [2]], 'k=1 costs=1,2')).text).toContain('No plan can do better');
});

test('buttons write, undo and drop routes, and go back to the best', async () => {
  const ada = (await startGame()).player('ada');
  let reply = await ada.type(`plan ${BOARD}`);
  const press = async (...labels) => {
    for (const label of labels)
      reply = await ada.click(reply.button(typeof label === 'number' ? `Box ${label}` : label));
  };
  await press(4, 'Undo', 3, 'Add route');
  for (const route of GOOD) await press(...route.slice(0, 6));
  expect(reply.to).toEqual(['clicked']);
  expect(routesOf(reply)).toEqual(['3', '122341', '112334', '221433']);
  expect(reply.buttons.filter(({ label }) => label.startsWith('Box'))).toEqual([]);
  await press('Drop 1', 'Drop 1');
  expect(reply.plan).toMatchObject({
    best: expect.closeTo(26.055, 3),
    guarantee: expect.toSatisfy((worse) => worse > 27),
  });
  await press('Back to your best');
  expect(routesOf(reply)).toEqual(['122341', '112334', '221433']);
});

test('a change goes to the plan opened last, and a plan takes no move of a game', async () => {
  const ada = (await startGame()).player('ada');
  const week = (await ada.type('plan route=2→1')).plan;
  expect((await ada.type('plan')).plan).toEqual(week);
  await ada.type('start costs=3,2,1');
  await write(ada, [[1], [2]]);
  expect(routesOf(await ada.type('plan drop=1 route=3 4'))).toEqual(['2', '34']);
  expect(routesOf(await ada.type('route=4321'))).toEqual(['2', '34', '4321']);
  expect((await ada.type('open 1')).game.moves).toEqual([1]);
  const result = await ada.play('resume', leftToRight);
  for (const reply of [await ada.click(result.button('Plan')), await ada.type('plan last')])
    expect(reply).toMatchObject({ to: ['private'], plan: { board: { costs: [3, 2, 1] } } });
});

test('the week’s board is the same everywhere, and changes on the server’s Monday', async () => {
  const game = await startGame();
  const costsIn = async (scope) => (await game.player('ada', { scope }).type('plan')).plan.board.costs;
  await game.player('ada', { scope: 'tokyo', isAdmin: true }).type('settings timezone=Asia/Tokyo');
  const first = await costsIn('london');
  // Plans are stored by their board, so no release may draw another.
  expect([first, await costsIn('tokyo')]).toEqual([[9, 17, 18, 11, 14], first]);
  game.time.now += 6 * DAY + 4 * HOUR;
  expect(await costsIn('london')).toEqual(first);
  expect(await costsIn('tokyo')).not.toEqual(first);
});

test.each([
  ['route=5', 'from 1 to 4'],
  ['route=0', 'from 1 to 4'],
  ['route=-1', 'from 1 to 4'],
  ['route=1.5', 'from 1 to 4'],
  ['route=a', '“a” is not a number'],
  ['route=', 'route'],
  [`route=${Array(101).fill(1)}`, 'at most 100'],
  ['route=1,1', 'route 1 already'],
  ['route=2,3', 'at most 4 routes'],
  ['2,1,3,4', 'a route or a board?'],
  ['drop=5', 'from 1 to 4'],
  ['drop=0', 'from 1 to 4'],
  ['drop=1 route=9', 'from 1 to 4'],
  ['walk=1', 'does not go with walk'],
  ['n=9 k=1', 'too large for a plan'],
  ['n=7 k=4', 'too large for a plan'],
  ['last', 'not finished a game'],
])('plan %s is refused with its cause, and changes nothing', async (words, cause) => {
  const ada = (await startGame()).player('ada');
  await write(ada, [[1], [2], [3], [4]]);
  expect(await ada.type(`plan ${words}`)).toMatchObject({ outcome: 'refused', text: expect.stringContaining(cause) });
  expect(routesOf(await ada.type(`plan ${BOARD}`))).toEqual(['1', '2', '3', '4']);
});

onEachDatabase((kind) => {
  test('each press, sent twice to two replicas, counts once; and nobody else can press or look', async () => {
    const game = await startGame({ kind });
    const [ada, again] = [game, await game.replica()].map((on) => on.player('ada'));
    const twice = async (id) => (await Promise.all([ada.click(id), again.click(id)])).at(-1);
    let reply = await twice(`run|plan ${BOARD}`);
    for (const label of ['Box 2', 'Add route', 'Box 3', 'Add route', 'Box 4', 'Add route', 'Drop 1'])
      reply = await twice(reply.button(label));
    expect(routesOf(reply)).toEqual(['3', '4']);
    for (const id of [reply.button('Drop 1'), `look|plan|${reply.plan.id}`])
      expect((await game.player('eve').click(id)).outcome).toBe('refused');
    await Promise.all([ada.type('plan route=1'), again.type('plan route=2')]);
    expect(routesOf(await ada.type(`plan ${BOARD}`)).sort()).toEqual(['1', '2', '3', '4']);
    await ada.type('forget confirm');
    expect(await game.client.plan.count()).toBe(0);
  });

  test('a board’s table ranks by guarantee, then fewer routes, then who was first; the rest follow', async () => {
    const game = await startGame({ kind });
    const [long, first, second, poor, lucky, idle, gone] = 'long first second poor lucky idle gone'
      .split(' ')
      .map((name) => game.player(name));
    await write(long, [[3], ...GOOD]);
    await write(poor, [[1]]);
    await write(first, GOOD);
    await write(second, GOOD.toReversed());
    await write(gone, GOOD);
    await write(idle, []);
    for (const line of ['plan drop=1', 'plan best', 'plan drop=1']) await first.type(line);
    const [paid] = [await lucky.play(`start ${BOARD}`, leftToRight), await poor.play(`start ${BOARD}`, leftToRight)];
    await game.player('admin', { isAdmin: true }).type('settings remove gone');
    const table = await lucky.type(`leaderboard ${BOARD}`);
    expect(table.rows.map(({ rank, player, games }) => `${rank} ${player} ${games}`)).toEqual([
      '1 first 0',
      '2 second 0',
      '3 long 0',
      '4 poor 1',
      '5 lucky 1',
    ]);
    expect(table.rows[0]).toMatchObject({ guarantee: expect.closeTo(26.055, 3), mean: null });
    expect(table.own).toMatchObject({ guarantee: null, mean: paid.game.result.payoff });
    expect(table.text).toMatch(/Games\n +Optimal play +25\.95 +25\.95\n1 +first +26\.06/);
    expect(JSON.stringify(table)).not.toMatch(/1,2,2,3|routes/);
    expect((await second.type(`plan ${BOARD}`)).text).toContain('26.06, is number 2');
    expect((await gone.type(`leaderboard ${BOARD}`)).own).toBeUndefined();
    expect((await game.player('far', { scope: 'other' }).type(`leaderboard ${BOARD}`)).rows).toEqual([]);
  });

  slowTest('a table of 2,200 has pages, with the reader’s own row on each', async () => {
    const game = await startGame({ kind });
    const [ada, bob] = [game.player('ada'), game.player('bob')];
    await write(ada, [[1]]);
    for (const player of [ada, bob]) await player.play(`start ${BOARD}`, leftToRight);
    for (const [userId, copies] of [
      ['ada', 1104],
      ['bob', 1094],
    ])
      await clonePlayer(game.database, { scope: 'server', userId }, copies, userId, ['Player', 'Plan', 'Standing']);
    const first = await bob.type(`leaderboard ${BOARD}`);
    expect(first).toMatchObject({ pages: 220, own: { rank: 1106 } });
    expect(await bob.click(first.button('Next'))).toMatchObject({ to: ['clicked'], page: 2 });
    const { rows } = await bob.type(`leaderboard ${BOARD} page=111`);
    expect(rows.map(({ rank }) => rank)).toEqual(range(10).map((at) => Math.min(1101 + at, 1106)));
  });
});

describe('leaderboard with a board', () => {
  test.each(['ranked costs=1,2,3', 'costs=1,2,3 period=week', 'plan sort=actual', 'plan period=month'])(
    'refuses %s',
    async (words) => {
      expect((await (await startGame()).player('ada').type(`leaderboard ${words}`)).refusal.id).toBe(
        'standings.one-table',
      );
    },
  );

  test('has the averages on a board that takes no plan', async () => {
    const ada = (await startGame()).player('ada');
    const { game } = await ada.play('start costs=3,2,1 walk=1', leftToRight);
    const { rows, buttons } = await ada.type('leaderboard costs=3,2,1 walk=1');
    expect(rows).toMatchObject([{ guarantee: null, mean: game.result.payoff }]);
    expect(buttons.map(({ label }) => label)).toEqual(['Play']);
  });
});

slowTest('searching beats greed, greed beats chance, and no average outranks a plan', async () => {
  const game = await startGame();
  const names = ['searching', 'greedy', 'random', 'finishes only cheap games'];
  const rows = await planningWeek(game.player, seededRandom('planners'), names);
  expect(rows.map(({ player }) => player)).toEqual(names);
  expect(rows.map(({ score }) => score > 1)).toEqual([true, true, true, false]);
});
