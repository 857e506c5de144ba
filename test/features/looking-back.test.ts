// How everyone did at the daily, past days, and a player's recent games.
import { expect, test } from 'vitest';
import { onEachDatabase } from '../support/database/fresh.js';
import { best } from '../support/play/careful.js';
import { DAY, startGame } from '../support/play/core.js';
import { clonePlayer } from '../support/play/crowd.js';
import { repeat } from '../support/play/gamers.js';
import { leftToRight } from '../support/play/players.js';

onEachDatabase((kind) => {
  test('after the daily, and not before, you see how everyone here did and the commonest slip', async () => {
    const game = await startGame({ kind });
    const ada = game.player('ada');
    await game.player('far', { scope: 'elsewhere' }).play('daily', best());
    const [box] = (await game.player('bo').play('daily', best(1))).game.moves;
    await game.player('cy').play('daily', best(1));
    expect((await ada.type('daily')).text).not.toContain('slip');
    const result = await ada.play('daily', best());
    expect(result.to).toEqual(['clicked', 'private']);
    expect(result.text).toMatch(new RegExp(`1 of 3.*slip: box ${box} first.*🥇 ada`, 's'));
    await game.player('di').play('daily', best());
    expect((await ada.type('daily')).daily).toEqual({
      players: 4,
      perfect: 2,
      commonestSlip: { box, move: 1, times: 2 },
    });
  });
});

test('a crowd’s results are read once in half a minute', async () => {
  const game = await startGame();
  const ada = game.player('ada');
  await ada.play('daily', best());
  const count = async () => (await ada.type('daily')).daily.players;
  await clonePlayer(game.database, { scope: 'server', userId: 'ada' }, 600);
  expect(await count()).toBe(601);
  await game.player('bo').play('daily', best());
  expect(await count()).toBe(601);
  game.time.now += 30_000;
  expect(await count()).toBe(602);
  await game.client.player.deleteMany({ where: { userId: { startsWith: 'copy' } } });
  game.time.now += 30_000;
  expect([await count(), await count()]).toEqual([2, 2]);
});

test('a past day is that day’s puzzle, unrated, as often as you like', async () => {
  const game = await startGame();
  const ada = game.player('ada');
  const { odds } = (await game.player('bo').play('daily', best())).game;
  game.time.now += DAY;
  for (const line of ['daily yesterday', 'daily day=2027-01-04'])
    expect(await ada.play(line, best())).toMatchObject({
      game: { odds, rated: false },
      text: expect.stringContaining('1 of 1'),
    });
  expect((await ada.type('stats')).stats).toEqual({});
  expect((await ada.type('daily')).game.rated).toBe(true);
  const causes = [];
  for (const day of ['2027-01-06', '2026-02-30', 'soon', '1999-01-01'])
    causes.push((await ada.type(`daily ${day}`)).refusal.id);
  expect(causes).toEqual(['daily.future', 'daily.bad-day', 'daily.bad-day', 'daily.too-early']);
});

test('a day that is past in one time zone gives no practice for its rated try in another', async () => {
  const game = await startGame();
  const east = (name) => game.player(name, { scope: 'east', isAdmin: true });
  await east('ada').type('settings timezone=Pacific/Kiritimati');
  await east('ada').play('daily yesterday', best());
  expect((await game.player('ada').type('daily')).refusal.id).toBe('daily.tried-elsewhere');
  await game.player('bo').type('daily');
  expect((await east('bo').type('daily yesterday')).refusal.id).toBe('daily.tried-elsewhere');
});

test('stats leads to your own last ten games, newest first, each with its review', async () => {
  const game = await startGame();
  const [ada, bo, ids] = [game.player('ada'), game.player('bo'), []];
  await repeat(11, async (at) => {
    game.time.now += 1000;
    ids.unshift((await ada.play(at % 2 ? 'start' : 'play puzzle', leftToRight)).game.id);
  });
  await ada.type('start');
  const stats = await ada.type('stats');
  expect(stats.history.map(({ id }) => id)).toEqual(ids.slice(0, 10));
  const history = await ada.click(stats.button('Recent games'));
  expect([history.to, (await ada.click(history.button('3.'))).game.id]).toEqual([['private'], ids[2]]);
  expect((await bo.click(history.button('3.'))).outcome).toBe('refused');
  const typed = await ada.type('review last=3');
  expect([typed.game.id, typed.text]).toEqual([ids[2], expect.stringContaining('review move=1 last=3')]);
  expect((await bo.type('stats', { mentions: [ada] })).history).toBeUndefined();
  expect((await bo.type('stats history', { mentions: [ada] })).outcome).toBe('refused');
  expect((await ada.type('review last=12')).refusal.id).toBe('review.too-few');
});
