// What arrives during a deal or a close, and what a closed round keeps.

import { expect, test } from 'vitest';
import { seededRandom } from '../../../src/common/random.js';
import { range } from '../../../src/common/vectors.js';
import { roundCsv, roundNamed } from '../../../src/features/round/csv.js';
import { setRemoved } from '../../../src/features/round/entries.js';
import { onEachDatabase, slowTest } from '../../support/database/fresh.js';
import { carefully } from '../../support/play/careful.js';
import { leftToRight } from '../../support/play/players.js';
import { startServer } from '../../support/play/together.js';

const random = seededRandom('records');
const csvOf = async (game, { round }) => roundCsv(game.services, await roundNamed(game.services, round.id));
const namesIn = ({ round }) => round.results.map(({ player }) => player);

/** Sends all the students' requests, with the host's once a third have been answered. */
async function amid(hostsRequest, requests) {
  let [answered, hosting] = [0];
  const waiting = requests.entries();
  const replies = [];
  await Promise.all(
    range(6).map(async () => {
      for (const [at, request] of waiting) {
        replies[at] = await request();
        if (++answered === requests.length / 3) hosting = hostsRequest();
      }
    }),
  );
  return { replies, host: await hosting };
}

onEachDatabase((kind) => {
  slowTest(
    'on two replicas, a hiding, a join or a finish counts, or its player is told that it came too late',
    async () => {
      const game = await startServer({ kind });
      const replica = await game.replica();
      for (const channel of ['a', 'b', 'c']) {
        const host = game.member('host', { channel });
        const students = range(30).map((at) => game.member(`${channel}${at}`, { channel }, at % 2 ? game : replica));
        const joinsLate = (at) => at % 3 === 2;
        await host.type('round class k=1 costs=1,1');
        for (const [at, student] of students.entries()) if (!joinsLate(at)) await student.type('round join');
        const hiding = await amid(
          () => host.type('round next'),
          students.map((each, at) => () => each.type(joinsLate(at) ? 'round join' : 'place 1,0')),
        );
        const hidden = hiding.replies.filter(({ text }) => text.startsWith('Hidden!'));
        expect(hiding.host.round.hidden).toBe(hidden.length);
        for (const [at, { text }] of hiding.replies.entries())
          if (!joinsLate(at)) expect(text).toMatch(/^Hidden!|too late/);
        expect(await game.client.game.count({ where: { event: hiding.host.round.id } })).toBe(30);

        const closing = await amid(
          () => host.type('round close'),
          students.map((each) => () => each.type('open 1')),
        );
        const counted = closing.host.round.results.filter(({ finished }) => finished).map(({ player }) => player);
        const untold = students.filter((_, at) => !closing.replies[at].text.includes('does not count'));
        expect(counted.sort()).toEqual(untold.map(({ name }) => name).sort());
      }
    },
  );

  slowTest('namesakes who join at once, on two replicas, get distinct names', async () => {
    const game = await startServer({ kind });
    const replica = await game.replica();
    await game.member('host').type('round');
    const forms = ['Ann', 'ann', 'A\u200bnn', 'ＡＮＮ'];
    const joins = range(60).map((at) =>
      game.member(`p${at}`, { shownName: forms[at % 4] }, at % 3 ? game : replica).type('round join'),
    );
    expect(new Set((await Promise.all(joins)).map(({ outcome }) => outcome))).toEqual(new Set(['done']));
    const names = namesIn(await game.member('host').type('round close'));
    expect(new Set(names.map((name) => name.split(' ')[1])).size).toBe(60);
  });

  test('a closed round never changes, except that forget takes a row out on every replica', async () => {
    const game = await startServer({ kind });
    const replica = await game.replica();
    await game.member('host').type('round');
    await game.member('best').play('round join', carefully(random));
    await game.member('slip').play('round join', carefully(random, 1));
    for (const name of ['idle', 'late']) await game.member(name).type('round join');
    await game.member('slip', { shownName: 'Best' }).type('help');
    const closed = await game.member('host', {}, replica).type('round close');
    expect(namesIn(closed)).toEqual(['best', 'Best 2', 'idle', 'late']);
    const csv = await csvOf(game, closed);

    await game.member('late').play('resume', leftToRight);
    for (const name of ['host', 'slip']) await game.member(name, { shownName: 'Other' }).type('help');
    await game.admin.type('settings remove best');
    expect((await game.member('idle').type('round results')).round).toEqual(closed.round);
    expect(await csvOf(game, closed)).toBe(csv);
    await game.member('best').type('forget confirm');
    expect((await game.member('idle', {}, replica).type('round results')).round.results).toEqual(
      closed.round.results.slice(1),
    );
  });
});

test('the deal is not a student’s action, and resume class finds the search', async () => {
  const game = await startServer();
  const [host, ada, bob, cy] = ['host', 'ada', 'bob', 'cy'].map((name) => game.member(name));
  await host.type('round class');
  for (const student of [ada, bob]) for (const line of ['round join', 'place 1,1,0,0']) await student.type(line);
  await cy.type('hide k=2 n=4');
  const placing = await cy.click((await cy.type('round join')).button('Box 1'));
  const own = await bob.type('start costs=3,2,1');
  await host.type('round next');
  expect((await bob.type('resign')).game.id).toBe(own.game.id);
  expect((await bob.type('resume class')).game).toMatchObject({ mode: 'class', status: 'playing' });
  expect((await cy.click(placing.button('Box 2'))).text).toContain('dealt before you confirmed yours');
  expect(await cy.type('place 1,1,0,0')).toMatchObject({
    outcome: 'refused',
    text: expect.stringContaining('too late'),
  });
});

test('a player whom an admin has removed is on no podium, and holds no channel', async () => {
  const game = await startServer();
  const [pest, ada] = [game.member('pest'), game.member('ada')];
  const first = await pest.type('round minutes=10080');
  await game.admin.type('settings remove pest');
  expect((await pest.play('round join', carefully(random))).text).toContain('does not count');
  await ada.play('round join', carefully(random, 1));
  expect((await ada.type('round minutes=0')).outcome).toBe('refused');
  expect((await ada.type('round results')).round).toMatchObject({ id: first.round.id, status: 'searching' });
  expect((await ada.type('round')).round.host).toBe('ada');
  expect((await ada.click(`round|${first.round.id}|results`)).round.results).toMatchObject([
    { player: 'ada', rank: 1 },
  ]);
  await ada.type('round close');
  expect((await pest.type('round')).text).toContain('can’t open a round');
});

test('when the host removes the winner of a closed round, twice at once, the next player has won', async () => {
  const game = await startServer();
  const host = game.member('host');
  const { id } = (await host.type('round')).round;
  await game.member('rude').play('round join', carefully(random));
  await game.member('ada').play('round join', carefully(random, 1));
  await host.type('round close');
  const [round, seat] = [
    await roundNamed(game.services, id),
    await game.client.seat.findFirst({ where: { userId: 'rude' } }),
  ];
  await Promise.all([0, 1].map(() => setRemoved(game.services, round, seat.id, true)));
  expect((await host.type('round results')).round.results).toMatchObject([{ player: 'ada', rank: 1 }]);
});
