import { expect, onTestFinished, test } from 'vitest';
import { sum } from '../../src/common/vectors.js';
import { sweptLookups } from '../../src/features/lookup/face.js';
import { reportValue } from '../../src/solver/reports/exact.js';
import { lookupQuery } from '../../src/ui/explore-link.js';
import { EXAMPLES, lookupIn } from '../../src/web/explore/board-form.js';
import { createSolver } from '../../src/workers/solver.js';
import { SolverError } from '../../src/workers/solver-error.js';
import { startSite } from '../support/web/site.js';
import { playOut } from '../support/web/visitor.js';

/** Asks again, as the page would, until nothing is being solved. */
async function settled(visitor, path) {
  const page = await visitor.get(path);
  return page.html.includes('data-pending') ? settled(visitor, path) : page;
}

const rowsIn = ({ root }, table) =>
  root.querySelectorAll(`${table} tbody tr`).map(({ childNodes }) => childNodes.map(({ text }) => text));

test.each([
  ['Example 6', '25.9515', ['3+3', '3+4', '4+4']],
  ['Example 7', '201.0972', ['2+2', '2+3', '2+4', '3+3', '3+4', '4+4']],
  ['Example 19', '10.0405', ['1+2']],
  ['Example 20', '17.4229', ['1+2', '1+3', '2+3']],
  ['Equal costs', '2.6667', []],
  ['One empty box', '50', ['1+2']],
])('%s is one click away, with the paper’s value and its unused hidings', async (name, value, unused) => {
  const ada = (await startSite()).visitor();
  const page = await settled(ada, (await ada.get('/explore')).hrefOf(name));
  const rows = rowsIn(page, '.pair > .card .hidings');
  const boxesOf = (cells) => cells.flatMap((cell, box) => [...cell.matchAll(/●/g)].map(() => box + 1)).join('+');
  expect(page.root.querySelector('.big').text).toBe(value);
  expect(page.root.querySelector('.reading.chosen').text).toContain(`the value is ${value},`);
  expect(rows.flatMap(([optimal, , ...cells]) => (optimal === '0%' ? boxesOf(cells) : [])).sort()).toEqual(unused);
  for (const side of [0, 1]) expect(sum(rows.map((row) => Number.parseFloat(row[side]) || 0))).toBeCloseTo(100, 0);
});

test.each([
  ['', /pays 15\.7 on average.*get the value, 25\.9515/s],
  ['&h1-1=2&h4-3=1&h2-2=', /pays 14\.6667 on average.*box 3 first/s],
  ['&h1-1=100&h1-2=90&h2-2=81&h1-3=10&h1-4=10&h2-3=9&h2-4=9', /pays 25\.9515 on average.*no odds do better/s],
  ['&h2-4=5&walk=2', /pays 18 on average/],
  ['&h1-1=1&h1-5=1', /1\+5 is not a way to hide 2 balls in 4 boxes/],
  ['&h1-1=1&h2-3=-1', /The weight of 2\+3 is negative/],
  ['&h1-1=<b>', /“<b>” is not a number/],
])('your own odds %s are answered beside the value', async (query, words) => {
  const { root } = await settled((await startSite()).visitor(), `/explore?costs=10,9,1,1&k=2${query}`);
  expect(root.querySelector('#reply').text).toMatch(words);
  expect(root.querySelectorAll('.weights input[type=number]')).toHaveLength(10);
});

test('a short fraction and a counterexample are shown', async () => {
  const query = 'costs=19,13,13,4,2&k=2&look=single&payoff=regret&order=fixed';
  expect((await settled((await startSite()).visitor(), `/explore?${query}`)).text).toMatch(
    /exactly 4975\/289.*is a counterexample/s,
  );
});

test('each example’s address is the one that chat would link to', () => {
  expect(EXAMPLES.map(({ query }) => lookupQuery(lookupIn(new URLSearchParams(query))))).toEqual(
    EXAMPLES.map(({ query }) => query),
  );
});

test('the tree has the paper’s odds for two equal boxes', async () => {
  const { root } = await settled((await startSite()).visitor(), '/explore?costs=1,1&k=2');
  const [ball, empty] = root.querySelector('.tree details ul').childNodes;
  const choices = (outcome) => outcome.childNodes.slice(1).map((branch) => branch.firstChild.text);
  expect([choices(ball), choices(empty)]).toEqual([['Open box 1 66.7%', 'Open box 2 33.3%'], ['Open box 2 100%']]);
  expect(empty.text).toContain('The end. She paid 3.');
});

test.each(['n=12&k=1', 'n=18&k=2', 'n=30&k=1'])('on %s the tree’s odds add up', async (query) => {
  const { root } = await settled((await startSite()).visitor(), `/explore?${query}`);
  const shown = root.querySelectorAll('.tree > details > summary, .tree > .note');
  expect(sum(shown.map(({ text }) => Number(/([\d.]+)%/.exec(text)[1])))).toBeCloseTo(100, 9);
});

test('a large board that has just been explored is played against its optimal Hider', async () => {
  const ada = (await startSite()).visitor();
  const costs = '14,15,16,17,18,19,20,21,22,23,24,25';
  expect((await ada.click(`run|start costs=${costs} k=6`)).text).toContain('of optimal');
  const game = await (await settled(ada, `/explore?costs=${costs}&k=6`)).press('Play this board');
  expect(game.text).toContain('The Hider plays the best odds');
  expect((await playOut(game)).text).toMatch(/game’s value [\d.]+\)/);
});

test.each([
  'costs=10,9,1,1&k=2',
  'costs=3,1,2&k=2&walk=1',
  'costs=3,2,1&k=1&budget=3',
  'costs=5,4,2,1&k=2&look=single&payoff=regret&order=fixed',
  'costs=5,5,15,15,5&k=3&order=fixed',
])('as a cost of %s moves, each row is that board’s own value', async (query) => {
  const rows = rowsIn(await settled((await startSite()).visitor(), `/explore?${query}&box=2`), '#sweep .figures');
  const { board, order } = lookupIn(new URLSearchParams(query));
  expect(rows.map(([cost]) => Number(cost))).toContain(board.costs[1]);
  expect(new Set(rows.map(([, , used]) => used)).size).toBeGreaterThan(1);
  for (const [cost, value] of rows) {
    expect(Number(value)).toBeCloseTo(
      (await reportValue({ ...board, costs: board.costs.with(1, Number(cost)) }, { order })).value,
      3,
    );
  }
});

test.each(['1', '1,1', '0.01,1000000', '0.01,0.01', '1000000,1000000'])(
  'the costs %s move within the limits, in up to 20 steps',
  (costs) => {
    const moved = sweptLookups(lookupIn(new URLSearchParams({ costs })), 0).map(({ board }) => board.costs[0]);
    expect([moved.length > 5, moved.length <= 20, moved[0] >= 0.01, moved.at(-1) <= 1e6]).toEqual([
      true,
      true,
      true,
      true,
    ]);
  },
);

test.each([
  ['costs=3,2,1&k=1&detect=80%25&fbclid=x', /sees a ball only 80%.*Nothing seen/s, true],
  ['boxes=1000&balls=1000', /1998\.002.*Theorem 2.*980 other boxes/s, false],
  [`costs=${Array.from({ length: 20 }, (_, at) => at + 1)}&k=10`, /Proven bounds.*between/s, true],
  ['costs=5,4&budget=1', /No box is within the budget/, false],
  ['game=3 boxes 1 ball', /1 ball in 3 boxes/, true],
  ['costs=10,9,8,7,6,5,4,3,2,1&k=6', /of 5,005 hidings.*4,990 others.*Pick a box/s, true],
  ['costs=5&k=3', /only one way to hide/, true],
])('%s is explained', async (query, words, isPlayable) => {
  const page = await settled((await startSite()).visitor(), `/explore?${query}`);
  expect(page).toMatchObject({ status: 200, text: expect.stringMatching(words) });
  expect([/NaN|undefined|Infinity/.test(page.html), page.text.includes('Play this board')]).toEqual([
    false,
    isPlayable,
  ]);
});

test.each([
  ['costs=1,x', '“x” is not a number'],
  ['k=2&k=3', 'k is given twice'],
  ['budgt=3', 'Did you mean budget?'],
  ['costs=1,2&box=3', 'from 1 to 2'],
  ['n=30&k=5&walk=1', 'Try one that works'],
])('%s is refused with its cause, beside the form', async (query, cause) => {
  const { status, root } = await (await startSite()).visitor().get(`/explore?${query}`);
  expect([status, root.querySelector('form [role=alert]').text]).toEqual([400, expect.stringContaining(cause)]);
});

test('“Play this board” keeps every rule, even of a board too long for a button in chat', async () => {
  const site = await startSite();
  const costs = [123456.78, 234567.89, 345678.91, 456789.12, 567891.23, 678912.34, 789123.45];
  await (await settled(site.visitor(), `/explore?costs=${costs}&k=1&look=single&payoff=regret&walk=0.5`)).press(
    'Play this board',
  );
  const { setup } = await site.client.game.findFirst();
  expect(JSON.parse(setup).board).toEqual({ costs, k: 1, look: 'single', payoff: 'regret', walk: 0.5 });
});

test('a solve under way tells bounds that hold its value, in the board’s own costs', async () => {
  const solver = createSolver({ givesWay: true });
  onTestFinished(() => solver.close());
  const { board, order } = lookupIn(new URLSearchParams('costs=10,20,30,40,50,60,70,80,90,100&k=5'));
  const seen = [];
  const looking = setInterval(() => seen.push(solver.progress(board, order)), 5);
  const { value } = await solver.value(board, order, 'ada').finally(() => clearInterval(looking));
  const bounds = seen.filter(Boolean);
  expect(bounds.length).toBeGreaterThan(0);
  expect(bounds.filter(({ lower, upper }) => lower > value * (1 + 1e-9) || upper < value * (1 - 1e-9))).toEqual([]);
  expect(solver.progress(board, order)).toBeUndefined();
});

test('a full queue is only a wait, and however many ask for a board, it is solved once', async () => {
  const real = createSolver();
  onTestFinished(() => real.close());
  let asked = 0;
  const value = (...task) => (++asked === 1 ? Promise.reject(new SolverError('busy')) : real.value(...task));
  const ada = (await startSite({ solver: { ...real, value } })).visitor();
  expect(await ada.get('/explore')).toMatchObject({ status: 200, text: expect.stringContaining('waits its turn') });
  const pages = await Promise.all(Array.from({ length: 10 }, () => settled(ada, '/explore')));
  expect([pages.every(({ text }) => text.includes('25.9515')), asked]).toEqual([true, 2]);
});

test('the tree goes on past the end of her plans, where she opens boxes at random', async () => {
  const ada = (await startSite()).visitor();
  let page = await ada.get('/explore/tree?costs=3,2,1&k=1&detect=0.99');
  for (let pages = 0; pages < 15; pages++) page = await settled(ada, page.hrefOf('What next?'));
  expect(page.path.split('.').length).toBeGreaterThan(40);
  expect(page.root.querySelectorAll('#branch > details > summary .odds').map(({ text }) => text)).toEqual([
    '33.4%',
    '33.3%',
    '33.3%',
  ]);
});

test('a branch with too many ways to reach it is given up, and holds up no page or game meanwhile', async () => {
  const ada = (await startSite()).visitor();
  const after = Array.from({ length: 19 }, (_, box) => Array(box + 1).fill(`${box + 1}b`))
    .flat()
    .join('.');
  let isOver = false;
  const deep = settled(ada, `/explore/tree?n=20&k=1000&after=${after}`).finally(() => {
    isOver = true;
  });
  expect([(await ada.get('/help')).status, isOver]).toEqual([200, false]);
  expect(await deep).toMatchObject({ status: 400, text: expect.stringContaining('too many ways to get this far') });
  expect((await settled(ada, '/explore/tree?n=20&k=1000&after=1b.1b.1b.1b')).text).toContain('Open box 1');
});
