import { expect, test } from 'vitest';
import { Redraws } from '../../src/platforms/delivery/redraws.js';
import { card } from '../../src/ui/card.js';
import { gate } from '../support/chat/scripted.js';
import { TestClock } from '../support/clock.js';

const [board, result] = [card('Board', []), card('Result', [])];

/** The cards sent when a game's last click is answered while the click before it still looks for a newer state. */
async function lastClickOvertakes(mayBeIgnored: boolean) {
  const redraws = new Redraws(new TestClock(), new AbortController().signal);
  const sent = [];
  const message = { messageKey: 'one', mayBeIgnored, send: async (shown) => void sent.push(shown) };
  const looked = gate();
  const move = await redraws.begin({ ...message, card: board, newer: () => looked.opened.then(() => result) });
  await move.send();
  const settling = move.settle();

  const last = await redraws.begin({ ...message, card: result });
  await last.send();
  await last.settle();
  looked.open();
  await settling;
  return sent;
}

test('a result that the platform confirms is not sent again by the click before it', async () => {
  expect(await lastClickOvertakes(false)).toEqual([board, result]);
});

test('a result that the platform may have ignored is sent again', async () => {
  expect(await lastClickOvertakes(true)).toEqual([board, result, result]);
});
