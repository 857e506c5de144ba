// A crowd joins one round and plays it, on two replicas that share a database.

import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { seededRandom } from '../src/common/random.js';
import { openBoxes, startBot, startChat, type Transport } from '../test/support/chat/bot.js';
import type { Action, Shown } from '../test/support/chat/bot-action.js';
import type { Player } from '../test/support/chat/bot-chat.js';
import { DATABASE_NAMES, type FreshDatabase, percentile, printTable } from './load-support.js';

const PLAYERS = 500;
const JOINING_MS = 30_000;
const THINKING_MS = 3000;
const SET_UPS = [
  ['discord http', 'sqlite'],
  ['discord http', 'postgresql'],
  ['slack http', 'postgresql'],
  ['slack socket', 'postgresql'],
] as const;

const random = seededRandom('round');

/** Every tenth player presses everything twice. */
async function play(player: Player, card: Shown, clicks: Action[]): Promise<void> {
  await sleep(random() * JOINING_MS);
  const times = random() < 0.1 ? 2 : 1;
  function press(message: Shown, id: string): Action {
    clicks.push(...Array.from({ length: times }, () => player.clickId(message, id)));
    return clicks[clicks.length - 1];
  }
  let board = await press(card, card.buttons[0].id).answer(({ onlyFor }) => onlyFor);
  for (let boxes = openBoxes(board); boxes.length > 0; boxes = openBoxes(board)) {
    await sleep(random() * THINKING_MS);
    const before = board;
    board = await press(board, boxes[Math.floor(random() * boxes.length)].id).answer(
      ({ id, text }) => id === before.id && text !== before.text,
    );
  }
}

function resultsOf(podium: Shown, databaseUrl: string): string {
  const id = /Round \W?([\da-f]{8})/.exec(podium.text)?.[1] ?? '';
  return execFileSync(process.execPath, ['dist/cli/main.js', 'results', id], {
    env: { DATABASE_URL: databaseUrl },
    encoding: 'utf8',
  });
}

async function measure(transport: Transport, databaseUrl: string): Promise<Record<string, string | number>> {
  const chat = Object.assign(await startChat(transport), {
    ackLimitMs: 60_000,
    limitsLookUps: true,
    endpointUrl: 'https://bot.example',
  });
  const bots = await Promise.all([0, 1].map(() => startBot({ chats: [chat], databaseUrl, env: { RATE_LIMIT: '' } })));
  try {
    const host = chat.player('Host');
    const card = await host.say('round');
    const [clicks, began]: [Action[], number] = [[], performance.now()];
    await Promise.all(Array.from({ length: PLAYERS }, (_, at) => play(chat.player(`Player ${at}`), card, clicks)));
    const seconds = (performance.now() - began) / 1000;
    await chat.until(() => chat.current(card).text.includes(`${PLAYERS} joined · ${PLAYERS} finished`));
    const podium = await host.say('round close');
    const rows = resultsOf(podium, databaseUrl).trim().split('\r\n').slice(1);
    const finishers = new Set(rows.filter((row) => row.includes(',yes,')).map((row) => row.split(',')[0]));
    const delays = clicks.map(({ ackMs }) => ackMs ?? Number.POSITIVE_INFINITY);
    const errors = bots.flatMap(({ lines }) => lines.filter((line) => /"level":"(error|warn)"/.test(line)));
    for (const fault of [...chat.violations, ...errors].slice(0, 5)) console.error(fault);
    const shown = chat.history.filter(({ onlyFor }) => !onlyFor);
    return {
      Clicks: clicks.length,
      'All done': `${seconds.toFixed(0)} s`,
      Median: `${Math.round(percentile(delays, 0.5))} ms`,
      'Slowest (target 3 s)': `${Math.round(percentile(delays, 1))} ms`,
      'Results: rows, players': `${rows.length}, ${finishers.size}`,
      'Public messages, edits': `${new Set(shown.map(({ id }) => id)).size}, ${shown.filter(({ id }) => id === card.id).length - 1}`,
      'Limits broken, faults': `${chat.violations.length}, ${errors.length}`,
    };
  } finally {
    await Promise.all(bots.map((bot) => bot.stop('SIGKILL')));
    await chat.close();
  }
}

export async function measureRound(freshDatabase: FreshDatabase): Promise<void> {
  const rows = [];
  for (const [transport, kind] of SET_UPS)
    rows.push({
      'Set-up': `${transport}, ${DATABASE_NAMES[kind]}`,
      ...(await measure(transport, await freshDatabase(kind))),
    });
  printTable(`${PLAYERS} players join one round within ${JOINING_MS / 1000} s and play it, on two replicas.`, rows);
}
