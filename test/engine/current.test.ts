import fc from 'fast-check';
import { expect, test } from 'vitest';
import { english } from '../../src/words/language.js';
import { onEachDatabase, slowTest } from '../support/database/fresh.js';
import { DAY, startGame } from '../support/play/core.js';

/** Six balls, so that no few moves end it. */
const LONG = 'start costs=3,2,1 k=6 regret';

async function danAndEve(options) {
  const game = await startGame(options);
  const [dan, eve] = [game.player('dan'), game.player('eve')];
  return { game, dan, eve, challenge: (board = 'costs=3,2,1') => dan.type(`duel ${board}`, { mentions: [eve] }) };
}

const mentionsIn = (...replies) =>
  replies
    .flatMap(({ messages }) => messages.flatMap(({ card }) => card.blocks))
    .flatMap(({ lines = [] }) => english.spans(lines).flatMap((span) => span.mention?.id ?? []));

onEachDatabase((kind) => {
  test('a rival who accepts does not take over a player’s typed commands', async () => {
    const { dan, eve, challenge } = await danAndEve({ kind });
    await challenge();
    const { game } = await dan.type('start costs=3,2,1');
    await eve.type('accept');
    expect((await dan.type('resign')).game).toMatchObject({ id: game.id, status: 'resigned' });
    expect((await dan.type('resume')).duel).toMatchObject({ status: 'playing', stage: 'hiding' });
  });

  test('a number typed while hiding opens nothing, and resume leads to either', async () => {
    const { dan } = await danAndEve({ kind });
    const { game } = await dan.type('ranked');
    await dan.type('hide');
    for (const line of ['1', 'hint']) {
      expect(await dan.type(line)).toMatchObject({
        outcome: 'refused',
        text: expect.stringMatching(/(hiding|hide).*\nTry: resume game/),
      });
    }
    expect((await dan.type('resume game')).game).toMatchObject({ id: game.id, moves: [], rated: true });
    expect((await dan.type('1')).game.moves).toEqual([1]);
    await dan.type('resume hide');
    expect((await dan.type('resign')).hideout.status).toBe('resigned');
  });

  test('20 challenges, at once or in turn, make one challenge and one mention', async () => {
    const { game, dan, eve, challenge } = await danAndEve({ kind });
    const replies = await Promise.all([1, 2, 3, 4, 5].map(() => challenge('')));
    while (replies.length < 20) replies.push(await challenge(''));
    replies.push(await eve.type('duel', { mentions: [dan] }));
    expect(new Set(replies.map(({ duel }) => duel.id)).size).toBe(1);
    expect(replies.flatMap(({ to }) => to).filter((to) => to === 'public')).toHaveLength(1);
    expect(mentionsIn(...replies)).toEqual(['eve']);
    expect(await game.client.duel.count()).toBe(1);
  });
});

test('another board replaces a challenge, and neither that nor withdrawing gives a second mention that day', async () => {
  const { game, dan, eve, challenge } = await danAndEve();
  const [first, second] = [await challenge(), await challenge('costs=5,4')];
  await dan.type('decline');
  const third = await challenge('costs=7,6');
  expect(mentionsIn(first, second, third)).toEqual(['eve']);
  expect((await eve.click(first.button('Accept'))).duel.result.how).toBe('withdrawn');
  expect(await game.client.duel.count({ where: { status: 'offered' } })).toBe(1);
  game.time.now += DAY;
  expect(mentionsIn(await challenge())).toEqual(['eve']);
  await eve.type('accept');
  await eve.type('resign');
  expect(mentionsIn(await dan.type('rematch'))).toEqual(['eve']);
});

test.each(['typed', 'clicked'])('a %s acceptance mentions the challenger once, in a new message', async (how) => {
  const { eve, challenge } = await danAndEve();
  const offer = await challenge();
  const reply = await (how === 'typed' ? eve.type('accept') : eve.click(offer.button('Accept')));
  expect(mentionsIn(reply)).toEqual(['dan']);
  expect(mentionsIn({ messages: reply.messages.filter(({ to }) => to === 'public') })).toEqual(['dan']);
});

test.each([
  ['the rival resigns', ({ eve }) => eve.type('resign'), /eve, who resigned/],
  [
    'the clock ends it',
    ({ game }) => Object.assign(game.time, { now: game.time.now + DAY }) && game.sweep(),
    /abandoned/,
  ],
])('when %s, no move falls through to an earlier game', async (_, end, news) => {
  const world = await danAndEve();
  const { dan, eve, challenge } = world;
  const { game } = await dan.type('start hider=lineup');
  await challenge();
  await eve.type('accept');
  await end(world);
  for (const line of ['1', 'resign', 'hint']) {
    expect(await dan.type(line)).toMatchObject({
      outcome: 'refused',
      text: expect.stringContaining('game or duel is over'),
    });
  }
  expect(await dan.type('resume')).toMatchObject({
    text: expect.stringMatching(news),
    game: { id: game.id, moves: [] },
  });
  expect((await dan.type('1')).game.moves).toEqual([1]);
});

test('a game that another player’s look at the leaderboard ends does not hand over either', async () => {
  const { game, dan, eve } = await danAndEve();
  await dan.type('start hider=lineup');
  await dan.type('ranked');
  game.time.now += DAY;
  await eve.type('leaderboard');
  expect((await dan.type('resign')).text).toContain('Resume to see how it ended');
  expect(await dan.type('resume')).toMatchObject({
    text: expect.stringContaining('Left for a day'),
    game: { status: 'playing' },
  });
});

slowTest('whatever a rival does, a player’s own game goes the same way', async () => {
  const game = await startGame();
  const own = fc.constantFrom('duel', LONG, 'hide', 'open 1', 'open 2', 'hint', 'resume game');
  const rivals = fc.subarray(['accept', 'decline', 'place 1,1,0,0', 'resign', 'leaderboard']);
  let scopes = 0;
  const play = async (steps, withRival: boolean) => {
    const scope = `scope ${scopes++}`;
    const [dan, eve] = ['dan', 'eve'].map((name) => game.player(name, { scope, realm: scope }));
    const reached = [];
    for (const [line, answers] of steps) {
      // A box that was empty cannot be opened again, which is the Hider's doing.
      const reply = await dan.type(line, { mentions: line === 'duel' ? [eve] : [] });
      reached.push(reply.game !== undefined || /known to be empty/.test(reply.text));
      if (withRival) for (const answer of answers) await eve.type(answer);
    }
    return reached;
  };
  const property = fc.asyncProperty(fc.array(fc.tuple(own, rivals), { minLength: 3, maxLength: 7 }), async (steps) => {
    expect(await play(steps, true)).toEqual(await play(steps, false));
  });
  await fc.assert(property, { seed: 9, numRuns: 60 });
});
