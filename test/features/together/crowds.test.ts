// Work that must not grow with the crowd.
import Libsql from 'libsql';
import { expect, onTestFinished, test, vi } from 'vitest';
import { dayNumber } from '../../../src/common/calendar.js';
import { range } from '../../../src/common/vectors.js';
import { dailyEvent } from '../../../src/features/daily/results.js';
import { roundCsv, roundNamed } from '../../../src/features/round/csv.js';
import { MAX_PLAYERS } from '../../../src/features/round/seats.js';
import { onEachDatabase, slowTest } from '../../support/database/fresh.js';
import { DAY, HOUR } from '../../support/play/core.js';
import { clonePlayer, insertRows } from '../../support/play/crowd.js';
import { leftToRight } from '../../support/play/players.js';
import { startServer } from '../../support/play/together.js';

/** Past SQLite's 999 parameters, and two slices. */
const CROWD = 1100;
const ADA = { scope: 'server', userId: 'ada' };

/** Call it before the database is opened. It gives how many parameters each statement of `work` took. */
function watchStatements() {
  const { prepare } = Libsql.prototype;
  const sizes = [];
  const spy = vi.spyOn(Libsql.prototype, 'prepare').mockImplementation(function (sql) {
    const statement = prepare.call(this, sql);
    for (const name of ['all', 'run']) {
      const real = statement[name].bind(statement);
      statement[name] = (values = []) => sizes.push(values.length) && real(values);
    }
    return statement;
  });
  onTestFinished(() => spy.mockRestore());
  return async (work) => {
    sizes.length = 0;
    await work();
    return [...sizes];
  };
}

async function crowdedClass(game, size = CROWD) {
  const [host, ada] = [game.member('host'), game.member('ada')];
  await ada.play('daily', leftToRight);
  await game.admin.type('settings digest=here');
  const { round } = await host.type('round class');
  await ada.type('round join');
  await ada.type('place 1,1,0,0');
  await clonePlayer(game.database, ADA, size - 1);
  return { host, ada, id: round.id };
}

onEachDatabase((kind) => {
  slowTest('a class, a race and a digest of 1,100 all work', async () => {
    const game = await startServer({ kind });
    const { host, ada, id } = await crowdedClass(game);
    expect((await host.type('round next')).round).toMatchObject({ players: CROWD, hidden: CROWD });
    await game.member('copy1000').play('resume', leftToRight);
    expect((await host.type('round close')).round).toMatchObject({ players: CROWD, finished: 1, report: { mean: 29 } });
    expect((await roundCsv(game.services, await roundNamed(game.services, id))).trim().split('\r\n')).toHaveLength(
      CROWD + 1,
    );

    await host.type('round');
    await game.member('bob').play('round join', leftToRight);
    await clonePlayer(game.database, { ...ADA, userId: 'bob' }, CROWD - 1, 'racer');
    await host.type('round close');
    expect((await ada.type('round results')).text).toContain('And 1,090 more, 1,090 of them just as good');
    game.time.now += DAY;
    expect((await game.tick())[0].text).toContain('And 1,095 more');
  });

  slowTest('a full round says so at Join, and its players go on', async () => {
    const game = await startServer({ kind });
    const [host, ada] = [game.member('host'), game.member('ada')];
    await host.type('round class');
    await ada.type('round join');
    await clonePlayer(game.database, ADA, MAX_PLAYERS - 2);
    expect((await game.member('last').type('round join')).outcome).toBe('done');
    expect((await game.member('more').type('round join')).text).toContain('full: it takes 10,000 players');
    expect((await ada.type('round join')).outcome).toBe('done');
  });

  slowTest('a player of 1,100 servers can play, and be forgotten', async () => {
    const game = await startServer({ kind });
    const ada = game.member('ada');
    await ada.play('daily', leftToRight);
    await insertRows(
      game.database,
      'Player',
      range(CROWD).map((at) => ({ ...ADA, scope: `s${at}`, realm: 'test', name: 'ada' })),
    );
    for (const line of ['play', 'play menu', 'start', 'hint', 'leaderboard daily', 'forget confirm'])
      expect((await ada.type(line)).outcome, line).toBe('done');
    expect(await game.client.player.count()).toBe(0);
  });

  test('a group’s streak is counted back to its first gap', async () => {
    const game = await startServer({ kind });
    await withStreak(game, 700, 600);
    expect((await game.tick())[0].text).toContain('Group streak: 600 days');
  });
});

async function withStreak(game, days, gap = days) {
  await game.member('ada').play('daily', leftToRight);
  const row = await game.client.game.findFirst();
  const onDay = (ago) => ({
    ...row,
    id: `g${ago}`,
    slot: null,
    event: dailyEvent(dayNumber(game.time.now) - ago),
    hintedAt: ago === gap ? 0 : null,
  });
  await insertRows(game.database, 'Game', range(days).slice(1).map(onDay));
  await game.admin.type('settings digest=here');
  game.time.now += DAY;
}

test('no step takes a statement or a parameter for each player', async () => {
  const statementsOf = watchStatements();
  const game = await startServer();
  const { host, ada } = await crowdedClass(game);
  const steps = [
    () => game.member('new').type('round join'),
    () => host.type('round next'),
    () => host.type('round close'),
    () => game.admin.type('settings remove copy999'),
    () => {
      game.time.now += DAY;
      return game.tick();
    },
    () => game.core.forgetScope('server'),
  ];
  for (const step of steps) {
    const sizes = await statementsOf(step);
    expect(sizes.length, `${step}`).toSatisfy((count) => count > 0 && count < 40);
    expect(Math.max(...sizes), `${step}`).toBeLessThan(40);
    if (step === steps[2]) expect(await statementsOf(() => ada.type('round results'))).toHaveLength(3);
  }
});

test('a digest with a streak of 365 days takes a few statements', async () => {
  const statementsOf = watchStatements();
  const game = await startServer();
  await withStreak(game, 365);
  const sizes = await statementsOf(async () => expect((await game.tick())[0].text).toContain('365 days'));
  expect(sizes.length).toBeLessThan(12);
});

test('of many overdue games a request ends its sender’s and a slice, and the sweep lets others in', async () => {
  const game = await startServer();
  await game.member('ada').type('start');
  await clonePlayer(game.database, ADA, 100);
  game.time.now += HOUR;
  await game.member('bob').type('start');
  game.time.now += 2 * DAY;
  const ended = () => game.client.game.count({ where: { status: 'resigned' } });
  expect((await game.member('bob').type('leaderboard classic')).own.games).toBe(1);
  expect(await ended()).toBe(21);
  const sweeping = game.sweep();
  await new Promise(setImmediate);
  expect(await ended()).toBeLessThan(102);
  await sweeping;
  expect(await ended()).toBe(102);
});

test('games that cannot be ended are reported once, and block no other', async () => {
  const game = await startServer();
  await game.member('ada').type('start');
  const { setup } = await game.client.game.findFirst();
  await game.client.game.updateMany({ data: { setup: setup.replace('"hider"', '"lost"') } });
  await clonePlayer(game.database, ADA, 24);
  game.time.now += HOUR;
  await game.member('bob').type('start');
  game.time.now += 2 * DAY;
  await game.sweep();
  await game.sweep();
  expect(game.errors.splice(0)).toHaveLength(25);
  expect(await game.client.game.findFirst({ where: { userId: 'bob' } })).toMatchObject({ status: 'resigned' });
});

test('a run of statements on SQLite lets timers and sockets in', async () => {
  const { client } = await startServer();
  let hasTurned = false;
  setImmediate(() => {
    hasTurned = true;
  });
  for (let statements = 0; statements < 100_000 && !hasTurned; statements++) await client.$queryRaw`SELECT 1`;
  expect(hasTurned).toBe(true);
});
