// A double press is two events, each with an id of its own.
import { expect, test } from 'vitest';
import { onEachDatabase } from '../support/database/fresh.js';
import { DAY, startGame } from '../support/play/core.js';
import { leftToRight } from '../support/play/players.js';

const idOf = ({ game, hideout }) => (game ?? hideout).id;

onEachDatabase((kind) => {
  test('a button that begins a match begins one, on two replicas, until that match has been played in', async () => {
    const game = await startGame({ kind });
    const [ada, again] = [game, await game.replica()].map((on) => on.player('ada'));
    const result = await ada.play('start k=2 costs=10,9,1,1', leftToRight);
    for (const button of [
      result.button('Play again'),
      'run|start',
      'run|ranked',
      'run|daily',
      'run|play puzzle',
      'run|hide',
    ]) {
      const replies = [...(await Promise.all([ada.click(button), again.click(button)])), await again.click(button)];
      expect(new Set(replies.map(idOf)).size, button).toBe(1);
    }
    const begun = await ada.click('run|start');
    expect(begun.to).toEqual(['private']);
    expect(idOf(await game.player('bob').click('run|start'))).not.toBe(idOf(begun));
    await ada.click(begun.button('Box 1'));
    const next = await again.click('run|start');
    game.time.now += 2 * DAY;
    const later = await ada.click('run|start');
    expect(new Set([begun, next, later].map(idOf)).size).toBe(3);
    expect(later.game.status).toBe('playing');
  });
});

test('Daily opens today’s puzzle, though yesterday’s is untouched', async () => {
  const game = await startGame();
  const yesterdays = await game.player('ada').click('run|daily');
  game.time.now += 0.75 * DAY;
  expect(idOf(await game.player('ada').click('run|daily'))).not.toBe(idOf(yesterdays));
});

test('a button that posts a card posts it once in a channel', async () => {
  const game = await startGame();
  const [ada, again] = [game, await game.replica()].map((on) => on.player('ada', { channel: 'general' }));
  const share = (await ada.play('daily', leftToRight)).button('Share');
  for (const button of [share, 'run|strategy n=3', 'run|stats', 'run|ranked', 'run|round'])
    expect([(await ada.click(button)).to, (await again.click(button)).to], button).toEqual([['public'], ['private']]);
  expect((await game.player('ada', { channel: 'other' }).click(share)).to).toEqual(['public']);
  game.time.now += 61_000;
  expect((await ada.click(share)).to).toEqual(['public']);
});

test('only a click that moves the turn on is answered without a follow-up', async () => {
  const ada = (await startGame()).player('ada');
  const board = await ada.type('start k=2 costs=10,9,1,1');
  const lesson = await ada.type('play lesson 1');
  const clicks = [board.button('Box 1'), board.button('Box 2'), lesson.button('Box 1'), board.button('Resign')];
  const flags = [];
  for (const id of clicks) flags.push(Boolean((await ada.click(id)).isNextTurn));
  expect(flags).toEqual([true, false, false, false]);
});
