import { expect, test } from 'vitest';
import { seededRandom } from '../../../src/common/random.js';
import { roundCsv, roundNamed } from '../../../src/features/round/csv.js';
import { english } from '../../../src/words/language.js';
import { onEachDatabase } from '../../support/database/fresh.js';
import { carefully, optionsIn } from '../../support/play/careful.js';
import { DAY, HOUR } from '../../support/play/core.js';
import { leftToRight } from '../../support/play/players.js';
import { startServer } from '../../support/play/together.js';

const random = seededRandom('rounds');
const names = (howMany) => Array.from({ length: howMany }, (_, at) => `p${at}`);

onEachDatabase((kind) => {
  test('a crowd on two replicas gets one private game each, however often they press, and one podium', async () => {
    const game = await startServer({ kind });
    const replica = await game.replica();
    const card = await game.member('host').type('round');
    expect(card.to).toEqual(['public']);
    const joined = await Promise.all(
      names(12).map((name) =>
        Promise.all([game, replica].map((on) => game.member(name, {}, on).click(card.button('Join')))),
      ),
    );
    for (const [one, other] of joined) {
      expect(one).toMatchObject({
        to: ['private'],
        game: { id: other.game.id, board: card.round.board, rated: false },
      });
    }
    expect(
      new Set(await Promise.all(joined.map(async ([own]) => `${await game.hidingOf(own.game.id)}`))).size,
    ).toBeGreaterThan(1);
    await Promise.all(names(9).map((name, at) => game.member(name).play(joined[at][0], leftToRight)));
    expect(english.text((await card.live.look()).card.blocks[1].lines)).toBe('12 joined · 9 finished');

    const closings = await Promise.all([game, replica].map((on) => game.member('host', {}, on).type('round close')));
    expect(closings.flatMap(({ to }) => to).sort()).toEqual(['private', 'public']);
    const { results } = closings[0].round;
    expect(results.map(({ player }) => player).sort()).toEqual(names(12).sort());
    expect(results.map(({ finished }) => finished)).toEqual(names(12).map((_, at) => at < 9));
    expect(await card.live.look()).toMatchObject({ isFinal: true });
  });

  test('a round that runs out of time says so once, across replicas', async () => {
    const game = await startServer({ kind });
    const replica = await game.replica();
    await game.member('host').type('round minutes=5');
    await game.member('ada').play('round join', leftToRight);
    expect(await game.tick()).toEqual([]);
    game.time.now += HOUR;
    const posted = (await Promise.all([game.tick(), game.tick({ on: replica })])).flat();
    expect(posted).toEqual([
      { channel: 'general', text: expect.stringMatching(/^Time’s up! The podium\n.*\n1 +🥇 ada/) },
    ]);
    expect(await game.tick()).toEqual([]);
  });
});

test('the podium goes by mistakes alone, and leaving or coming late wins nothing', async () => {
  const game = await startServer();
  const [host, late] = [game.member('host'), game.member('late')];
  await host.type('round');
  await game.member('slip').play('round join', carefully(random, 1));
  for (const name of names(8)) await game.member(name).play('round join', carefully(random));
  await game.member('quitter').type('round join');
  await game.member('quitter').type('resign');
  expect((await game.member('quitter').type('round join')).game.status).toBe('resigned');
  const begun = await late.type('round join');
  const closed = await host.type('round close');
  const { results } = closed.round;
  expect(results.map(({ rank }) => rank)).toEqual([...names(8).map(() => 1), 9, undefined, undefined]);
  expect(new Set(results.slice(0, 8).map(({ luck }) => luck)).size).toBeGreaterThan(1);
  expect(closed.text).toMatch(/🥇 p0 +0 +[+−]\d.*\n9 +slip +[\d.]*[1-9].*2 did not finish/su);

  expect((await late.play(begun, carefully(random))).text).toContain('does not count');
  expect((await late.type('round results')).round.results).toEqual(results);
  expect((await game.member('later').type('round join')).text).toContain('is over');
  expect((await host.type('leaderboard')).leaderboards.classic).toEqual([]);
});

test('without a board, the first move already matters', async () => {
  const game = await startServer();
  const host = game.member('host');
  for (const _ of names(10)) {
    await host.type('round');
    expect((await optionsIn((await host.type('round join')).game)).some(({ mistake }) => mistake > 0)).toBe(true);
    await host.type('round close');
  }
  expect((await host.type('round costs=1,1,1')).text).toContain('will tie');
});

test('only the host or an admin closes it, there are no hints, and a channel has one round', async () => {
  const game = await startServer();
  const [host, ada] = [game.member('host'), game.member('ada')];
  const card = await host.type('round k=2 costs=10,9,1,1');
  const own = await ada.type('round join');
  expect(own.buttons.map(({ label }) => label)).not.toContainEqual(expect.stringMatching(/Hint/));
  for (const refused of [
    await ada.type('round close'),
    await ada.click(card.button('Close')),
    await ada.type('hint'),
    await ada.click(`hint|${own.game.id}`),
    await ada.type('round n=3'),
    await host.type('round next'),
  ]) {
    expect(refused).toMatchObject({ outcome: 'refused', to: ['private'] });
  }
  expect(await ada.type('round')).toMatchObject({ to: ['private'], round: { id: card.round.id, players: 1 } });
  expect((await game.member('ada', { channel: 'other' }).type('round')).round.id).not.toBe(card.round.id);
  expect((await game.member('ada', { scope: 'elsewhere' }).click(card.button('Join'))).outcome).toBe('refused');
  expect((await game.admin.type('round close')).round.status).toBe('closed');
  game.time.now += HOUR;
  expect((await game.tick()).map(({ channel }) => channel)).toEqual(['other']);
});

test.each([
  ['round minutes=0', 'from 1 to'],
  ['round kind=clas', 'Did you mean class?'],
  ['round join k=2', 'k is for opening a round'],
  ['round close', 'no round in this channel'],
  ['round class n=12 k=5', 'too many for a class'],
])('%s is refused', async (line, cause) => {
  const game = await startServer();
  expect(await game.member('ada').type(line)).toMatchObject({
    outcome: 'refused',
    text: expect.stringContaining(cause),
  });
  expect(await game.client.round.count()).toBe(0);
});

test('a duel that runs out of time says so, by its last deadline; one that ends otherwise does not', async () => {
  const game = await startServer();
  const [ada, bob, cy] = ['ada', 'bob', 'cy'].map((name) => game.member(name));
  await ada.type('duel k=1 costs=1,2', { mentions: [bob] });
  await ada.type('duel', { mentions: [cy] });
  await cy.type('decline');
  await cy.type('duel');
  game.time.now += 20 * HOUR;
  await bob.type('accept');
  await bob.type('place 1,0');
  game.time.now += 5 * HOUR;
  expect(await game.tick()).toMatchObject([{ text: expect.stringContaining('Nobody took up cy’s challenge') }]);
  game.time.now += 20 * HOUR;
  expect(await game.tick()).toMatchObject([{ text: expect.stringContaining('@bob beat @ada, who left it') }]);
  expect(await game.client.job.count()).toBe(0);
});

test('after an outage a channel gets one post at a time, and no old news', async () => {
  const game = await startServer();
  await game.member('host').type('round');
  game.time.now += DAY / 2;
  for (const name of names(2)) await game.member(name).type('duel');
  game.time.now += DAY;
  expect(
    [await game.tick(), await game.tick(), await game.tick()].map((posts) =>
      posts.map(({ text }) => text.split('\n')[0]),
    ),
  ).toEqual([['Challenge expired'], ['Challenge expired'], []]);
});

test('in the CSV, names stay text and figures stay numbers', async () => {
  const game = await startServer();
  const shown = ['=1+1', '@SUM(A1)', '-2', '+44 20', '007', 'a,"b"', 'x;=2', 'Zoë 李', 'TRUE', 'May 5', '＝1'];
  const { round } = await game.member('host').type('round k=1 costs=5,1');
  for (const [at, shownName] of shown.entries())
    await game.member(`p${at}`, { shownName }).play('round join', leftToRight);
  await game.member('idle').type('round join');
  await game.member('host').type('round close');
  const csv = await roundCsv(game.services, await roundNamed(game.services, round.id.slice(-8).toUpperCase()));
  const [header, ...rows] = csv.split('\r\n');
  expect(header).toBe('\ufeffplayer,finished,rank,payoff,par,mistakes,luck,searched,route');
  expect(
    rows.map((row) => row.replace(/,yes,1,(5,5.166667,0,-0.166667,1,1|6,5.166667,0,0.833333,2,1>2)$/, '')),
  ).toEqual([
    ...["'=1+1", "'@SUM(A1)", "'-2", "'+44 20", "'007", '"a,""b"""', '"x;=2"', 'Zoë 李', "'TRUE", "'May 5", "'＝1"],
    ...['idle,no,,,,,,,', ''],
  ]);
  for (const id of ['%', 'abc', '00000000'])
    await expect(roundNamed(game.services, id)).rejects.toThrow('There is no round');
});

test('a round’s card names a twist once, in words', async () => {
  const game = await startServer({ kind: 'sqlite' });
  const card = await game.member('host').type('round k=2 costs=3,1,4,2 walk=1');
  const [board] = (await card.live.look()).card.blocks[0].lines;
  expect(english.text(board)).toBe('2 balls in 4 boxes costing 3, 1, 4, 2. Steps cost 1.');
});
