import { expect, test } from 'vitest';
import { onEachDatabase } from '../support/database/fresh.js';
import { startGame } from '../support/play/core.js';
import { openAll, startDuel } from '../support/play/duelling.js';
import { cheapestFirst } from '../support/play/players.js';

async function everything({ client }) {
  const tables = [client.player, client.game, client.hideout, client.duel, client.standing];
  return JSON.stringify(await Promise.all(tables.map((table) => table.findMany())));
}

onEachDatabase((kind) => {
  test('forget asks, then leaves no trace of the player and their opponents’ records sound', async () => {
    const { game, ada, bob, eve, ratings } = await startDuel({ kind, hidings: ['1,1,0,0', '0,0,1,1'] });
    await openAll(ada, [3, 4]);
    const result = await openAll(bob, [1, 2]);
    await eve.type('duel', { mentions: [ada] });
    const accepted = await ada.type('accept');
    const offered = await bob.type('duel', { mentions: [ada] });
    await game.player('bob', { scope: 'where she never played' }).type('duel', { mentions: [ada] });
    await game.player('ada', { scope: 'elsewhere' }).play('start', cheapestFirst);
    await ada.play('daily', cheapestFirst);
    await ada.type('hide');
    const open = await ada.type('ranked');
    const before = await ratings();

    const question = await ada.type('forget');
    expect(question.to).toEqual(['private']);
    expect(await ratings()).toEqual(before);
    await ada.click(question.button('Delete my data'));

    expect(await everything(game)).not.toMatch(/"ada\\?"|:ada/);
    expect(await ratings()).toEqual({ eve: expect.objectContaining({ wins: 1 }), bob: { ...before.bob, rank: 2 } });
    expect((await eve.click(accepted.button('Play my side'))).text).toMatch('@eve beat A former player, who resigned');
    expect((await bob.click(result.button('Rematch'))).text).toMatch('has left');
    expect((await game.player('zed').click(offered.button('Accept'))).duel.status).toBe('ended');
    expect((await ada.click(open.button('Box 1'))).text).toMatch('not here any more');
    expect((await ada.type('start')).outcome).toBe('done');
  });

  test('forget keeps to one realm, and an uninstall to one server', async () => {
    const game = await startGame({ kind });
    const places = [{ scope: 'kept' }, { scope: 'removed' }, { realm: 'other', scope: 'other' }];
    for (const place of places) {
      await game.player('ada', place).play('start', cheapestFirst);
      for (const text of ['hide', 'duel']) await game.player('ada', place).type(text);
    }
    await game.core.forgetScope('removed');
    await game.player('ada', places[2]).type('forget confirm');
    expect(await everything(game)).not.toContain('removed');
    expect(await game.client.game.findMany()).toMatchObject([{ scope: 'kept' }]);
  });
});
