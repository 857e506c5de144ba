import { expect, test, vi } from 'vitest';
import { english } from '../../src/words/language.js';
import { onEachDatabase, slowTest } from '../support/database/fresh.js';
import { DAY, startGame } from '../support/play/core.js';
import { startDuel } from '../support/play/duelling.js';
import { leftToRight } from '../support/play/players.js';

/** SQLite waits for a lock by blocking, so two connections cannot race on one thread: there, requests race in one core. */
async function racers(game, kind) {
  return [game, kind === 'sqlite' ? game : await game.replica()];
}

async function twoReplicas(game, kind) {
  const replicas = await racers(game, kind);
  return (name, act) => Promise.all(replicas.map((replica, index) => act(replica.player(name), index)));
}

onEachDatabase((kind) => {
  test('apply each click once, and count each game once', async () => {
    const game = await startGame({ kind });
    const onBoth = await twoReplicas(game, kind);
    for (let round = 0; round < 5; round++) {
      let reply = await game.player('ada').type('start costs=3,2,1 k=3');
      for (let turn = 1; reply.game.status === 'playing'; turn++) {
        const button = reply.button(`Box ${leftToRight(reply.game) + 1}`);
        const replies = [...(await onBoth('ada', (ada) => ada.click(button))), await game.player('ada').click(button)];
        [reply] = replies;
        expect(replies).toMatchObject(
          replies.map(() => ({ outcome: 'done', text: reply.text, game: { moves: { length: turn } } })),
        );
      }
    }
    expect((await game.player('ada').type('stats')).stats.classic.games).toBe(5);
  });

  test('take one of two different clicks on a turn', async () => {
    const game = await startGame({ kind });
    const onBoth = await twoReplicas(game, kind);
    const first = await game.player('ada').type('start costs=3,2,1 k=3');
    const [one, other] = await onBoth('ada', (ada, index) => ada.click(first.button(`Box ${index + 1}`)));
    expect(one.game.moves).toHaveLength(1);
    expect(other.game).toEqual(one.game);
  });

  test('do not play on from memory after the other has ended the game', async () => {
    const game = await startGame({ kind });
    const first = await game.player('ada').type('start');
    await (await game.replica()).player('ada').type('resign');
    expect((await game.player('ada').click(first.button('Box 1'))).game).toMatchObject({
      status: 'resigned',
      moves: [],
    });
  });

  test('run a command that is delivered to both only once', async () => {
    const game = await startGame({ kind });
    const onBoth = await twoReplicas(game, kind);
    for (const text of ['start costs=3,2,1 k=3', 'open 1']) {
      const replies = await onBoth('ada', (ada) => ada.type(text, { id: text }));
      expect(replies.map(({ outcome }) => outcome).sort()).toEqual(['done', 'repeated']);
    }
    expect(await game.client.game.findMany()).toMatchObject([{ moves: '[0]' }]);
    game.time.now += DAY;
    await game.sweep();
    expect(await game.client.receipt.count()).toBe(0);
  });

  test.each(['ranked', 'daily'])('start one %s game between them', async (command) => {
    const game = await startGame({ kind });
    const [one, other] = await (await twoReplicas(game, kind))('ada', (ada) => ada.type(command));
    expect(one.game).toEqual(other.game);
    expect(await game.client.game.count()).toBe(1);
  });

  test('lose no total when one player’s games end together, or are swept twice', async () => {
    const game = await startGame({ kind });
    const replicas = await racers(game, kind);
    const open = [];
    while (open.length < 16) open.push(await game.player('ada').type('start'));
    await Promise.all(
      open.slice(0, 8).map((reply, index) => replicas[index % 2].player('ada').click(reply.button('Resign'))),
    );
    game.time.now += DAY;
    await Promise.all(replicas.map((replica) => replica.sweep()));
    expect((await game.client.standing.findMany()).map(({ games }) => games)).toEqual([16, 16, 16, 16, 16]);
  });

  test('tell which of several boards, looked at together, have moved on', async () => {
    const game = await startGame({ kind });
    const [, replica] = await racers(game, kind);
    const boards = [];
    for (const name of ['ada', 'bob', 'eve']) boards.push(await game.player(name).type('start costs=3,2,1 k=3'));
    const moved = await replica.player('bob').click(boards[1].button('Box 1'));
    await replica.player('eve').type('forget confirm');
    const queries = vi.spyOn(game.client, '$queryRaw');
    const newer = await Promise.all(boards.map((board) => board.newer()));
    expect(queries).toHaveBeenCalledOnce();
    expect(newer).toEqual([undefined, moved.messages[0].card, undefined]);
  });

  test('give an open challenge to one of two takers', async () => {
    const game = await startGame({ kind });
    const [, replica] = await racers(game, kind);
    const accept = (await game.player('ada').type('duel')).button('Accept');
    const replies = await Promise.all([game.player('bob').click(accept), replica.player('eve').click(accept)]);
    expect(replies.map(({ outcome }) => outcome).sort()).toEqual(['done', 'refused']);
  });

  slowTest('keep both duellists’ acts, and rate a duel once when both last moves come together, twice', async () => {
    const { game, ada, bob, ratings } = await startDuel({ kind, board: 'costs=2,1 k=1' });
    const onBoth = await twoReplicas(game, kind);
    for (let round = 1; round <= 4; round++) {
      await bob.type('accept');
      const hidden = await Promise.all([ada.type('place 1,0'), bob.type('place 0,1')]);
      const waiting = hidden.find(({ duel }) => duel.stage === 'waiting');
      expect(english.text((await waiting.newer()).title)).toBe('Duel: find 1 ball');
      const buttons = [(await ada.type('resume')).button('Box 2'), (await bob.type('resume')).button('Box 1')];
      const replies = await Promise.all(
        ['ada', 'bob'].map((name, seat) => onBoth(name, (player) => player.click(buttons[seat]))),
      );
      expect(replies.flat().filter(({ to }) => to.includes('public'))).toHaveLength(1);
      expect(await ratings()).toMatchObject({
        ada: { games: round, wins: round },
        bob: { games: round, losses: round },
      });
      await ada.type('rematch');
    }
  });
});
