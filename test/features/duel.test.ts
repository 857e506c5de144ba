import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { DAY, startGame } from '../support/play/core.js';
import { BOARD, openAll, startDuel } from '../support/play/duelling.js';

const HIDINGS = ['1,1,0,0', '0,0,1,1'];

test('a duel is played by buttons, through a restart at every step', async () => {
  const { game, challenge, ratings } = await startDuel();
  const press = async (name, reply, label) => (await game.replica()).player(name).click(reply.button(label));
  const pressAll = async (name, first, labels) => {
    let reply = first;
    for (const label of labels) reply = await press(name, reply, label);
    return reply;
  };
  expect(challenge).toMatchObject({ to: ['public'], text: expect.stringMatching('ada challenges @bob') });
  const accepted = await press('bob', challenge, 'Accept');
  expect(accepted.to).toEqual(['clicked', 'private', 'public']);
  const bobHid = await pressAll('bob', accepted, ['Box 3', 'Box 4', 'Confirm']);
  expect(bobHid).toMatchObject({ to: ['clicked', 'public'], duel: { stage: 'waiting' } });
  expect(bobHid.text).toMatch('@ada: bob has hidden the balls');
  const adaDone = await pressAll('ada', bobHid, ['Play my side', 'Box 1', 'Box 1', 'Confirm', 'Box 3', 'Box 4']);
  expect(adaDone).toMatchObject({ to: ['clicked'], text: expect.stringMatching('You paid 2\\.') });
  const last = await pressAll('bob', bobHid, ['Check again', 'Box 2', 'Box 1', 'Box 1']);

  expect(last.to).toEqual(['clicked', 'public']);
  expect(last.text).toMatch(/ada wins\n@ada beat @bob\./);
  expect(last.text).toMatch(
    /ada paid 2\. Rating \d+ \(\+\d+\)\n3⚽→4⚽\n.*· +· +● +●\n\nbob paid 29\..*\n2❌→1⚽→1⚽\n.*●● +· +· +·\n.*25\.95\./s,
  );
  const seals = last.duel.result.sides.map(({ reveal }) => createHash('sha256').update(reveal).digest('hex'));
  expect(adaDone.duel.commitment).toBe(seals[1]);
  const proof = await game.player('a spectator').click(last.button('Verify'));
  for (const seal of seals) expect(proof.text).toContain(seal);
  const { ada, bob } = await ratings();
  expect([ada, bob]).toMatchObject([
    { rank: 1, games: 1, wins: 1 },
    { rank: 2, games: 1, losses: 1 },
  ]);
  expect(ada.score - 1500).toBe(1500 - bob.score);
  expect((await game.player('bob').type('stats')).stats.duel).toEqual(bob);

  expect((await press('eve', last, 'Rematch')).outcome).toBe('refused');
  expect((await press('bob', last, 'Rematch')).duel).toMatchObject({
    status: 'offered',
    players: ['bob', 'ada'],
    board: challenge.duel.board,
  });
  expect((await game.player('ada').type('rematch')).duel.players).toEqual(['bob', 'ada']);
  await game.player('ada').type('decline');
  expect((await game.player('ada').type('rematch')).duel.players).toEqual(['ada', 'bob']);
});

test('before the result, neither the channel nor a player sees anything of the other’s hiding or score', async () => {
  const transcripts = [];
  for (const [hiding, search] of [
    ['2,0,0,0', [3, 4]],
    ['0,1,1,0', [1, 2, 4, 3]],
  ]) {
    const { ada, bob, challenge } = await startDuel();
    const [seenByBob, byAda] = [[challenge, await bob.type('accept')], [await ada.type(`place ${hiding}`)]];
    seenByBob.push(await bob.type('resume'), await bob.type('place 0,0,1,1'));
    for (const box of search) {
      byAda.push(await ada.type(`open ${box}`));
      seenByBob.push(await bob.type('resume'), await bob.type('leaderboard duel'));
    }
    const inChannel = byAda.flatMap(({ messages }) => messages.filter(({ to }) => to === 'public'));
    const distinct = new Set(
      [...seenByBob.map(({ messages, data }) => ({ messages, data })), ...inChannel].map((each) =>
        JSON.stringify(each),
      ),
    );
    transcripts.push(
      [...distinct]
        .join('\n')
        .replaceAll(challenge.duel.id, 'id')
        .replace(/\b[0-9a-f]{8}(?:[0-9a-f]{56})?\b/g, 'seal'),
    );
    expect(byAda.at(-1).duel.stage).toBe('done');
  }
  expect(transcripts[0]).toBe(transcripts[1]);
});

test('equal payoffs draw, whatever binary fractions make of them', async () => {
  const { ada, bob, ratings } = await startDuel({ board: 'costs=0.1,0.2,0.3 k=1', hidings: ['0,0,1', '0,1,0'] });
  await openAll(ada, [1, 2]);
  expect((await bob.type('open 3')).text).toMatch(/^🤝 A draw/);
  expect(await ratings()).toMatchObject({
    ada: { score: 1500, draws: 1, rank: 1 },
    bob: { score: 1500, draws: 1, rank: 1 },
  });
});

test('under regret, the lower regret wins', async () => {
  const { ada, bob } = await startDuel({ board: `${BOARD} regret`, hidings: HIDINGS });
  await openAll(bob, [1, 2]);
  expect((await openAll(ada, [3, 3, 4])).duel.result).toMatchObject({
    winner: 'bob',
    sides: [{ payoff: 1 }, { payoff: 0 }],
  });
});

test('the largest duel fits its messages', async () => {
  const boxes = Array.from({ length: 20 }, (_, box) => box);
  const hiding = boxes.map((box) => box % 2);
  const { ada, bob } = await startDuel({
    board: `k=10 regret costs=${boxes.map((box) => 999_980.25 + box)}`,
    hidings: [hiding, hiding],
  });
  const route = boxes.flatMap((box) => (box % 2 ? [box + 1, box + 1] : [box + 1])).slice(0, -1);
  await openAll(ada, route);
  expect((await openAll(bob, route)).duel.result.how).toBe('searched');
});

describe('a challenge', () => {
  test('cannot go to oneself or a bot', async () => {
    const game = await startGame();
    const ada = game.player('ada');
    const mentions = [[ada], [{ id: 'b', name: 'bot', isBot: true }], [game.player('bob'), game.player('eve')]];
    const replies = await Promise.all(mentions.map((named) => ada.type('duel', { mentions: named })));
    expect(replies).toMatchObject(
      [/yourself/, /Bots don’t duel/, /one player only/].map((cause) => ({
        to: ['private'],
        text: expect.stringMatching(cause),
      })),
    );
    expect(await game.client.duel.count()).toBe(0);
  });

  test('is answered only by the player it names', async () => {
    const { game, ada, bob, eve, challenge } = await startDuel();
    const outsider = game.player('bob', { scope: 'elsewhere' });
    const tries = [
      eve.click(challenge.button('Accept')),
      eve.click(challenge.button('Decline')),
      eve.type('accept'),
      ada.click(challenge.button('Accept')),
      outsider.click(challenge.button('Accept')),
    ];
    for (const reply of await Promise.all(tries)) expect(reply).toMatchObject({ outcome: 'refused', to: ['private'] });
    expect((await bob.type('decline')).text).toMatch('bob declined');
    expect((await bob.click(challenge.button('Accept'))).duel.result.how).toBe('declined');
    expect(await game.client.standing.count()).toBe(0);
  });

  test('without a name goes to the first taker, or is withdrawn', async () => {
    const { ada, bob, eve } = await startDuel();
    const open = await ada.type('duel');
    expect((await eve.type('accept')).duel.players).toEqual(['ada', 'eve']);
    expect((await bob.click(open.button('Accept'))).outcome).toBe('refused');
    expect((await ada.type('decline')).duel).toMatchObject({ players: ['ada', 'bob'], result: { how: 'withdrawn' } });
  });

  test('expires after a day', async () => {
    const { game, bob, challenge, ratings } = await startDuel();
    game.time.now += DAY;
    expect((await bob.click(challenge.button('Accept'))).text).toMatch(/^Challenge expired/);
    expect((await bob.type('accept')).outcome).toBe('refused');
    expect(await ratings()).toEqual({});
  });
});

describe('a duel left for a day', () => {
  test.each([
    ['before hiding', ({ bob }) => bob.type('place 1,1,0,0'), 'bob'],
    [
      'before finishing a search',
      async ({ ada, bob }) => [
        await ada.type('place 1,1,0,0'),
        await bob.type('place 1,1,0,0'),
        await bob.type('open 1'),
        await openAll(ada, [3, 4, 1, 2]),
      ],
      'ada',
    ],
    ['by both', async () => {}, null],
  ])('%s is settled from the stored time', async (_, play, winner) => {
    const duel = await startDuel();
    const accepted = await duel.bob.type('accept');
    await play(duel);
    duel.game.time.now += DAY - 1;
    expect(await duel.ratings()).toEqual({});
    duel.game.time.now += 1;
    const restarted = await duel.game.replica();
    for (const name of ['ada', 'bob']) {
      expect(await restarted.player(name).click(accepted.button('Play my side'))).toMatchObject({
        to: ['clicked'],
        duel: { result: { winner } },
      });
    }
    const rows = Object.values(await duel.ratings());
    expect(rows).toMatchObject(
      winner
        ? [
            { player: winner, games: 1, wins: 1 },
            { games: 1, losses: 1 },
          ]
        : [],
    );
  });
});

test('a player cannot search before both have hidden, hide twice, or take a hint', async () => {
  const { ada, bob } = await startDuel();
  await bob.type('accept');
  expect((await bob.type('open 1')).text).toMatch('place your balls first');
  expect((await bob.type('place 3,0,0,0')).text).toMatch('places 3 balls');
  await bob.type('place 1,1,0,0');
  expect((await bob.type('open 1')).text).toMatch('waiting for ada to hide');
  expect((await bob.type('place 2,0,0,0')).text).toMatch('is final');
  expect((await bob.type('hint')).text).toMatch('no hints in a duel');
  expect((await ada.type('resign')).duel.result).toMatchObject({
    how: 'resigned',
    winner: 'bob',
    sides: [{}, { hiding: [1, 1, 0, 0] }],
  });
});
