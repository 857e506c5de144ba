// The bots' acknowledgements while the same process serves a class, or a flood, on its web pages.

import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { DATABASE_KINDS } from '../src/config/location.js';
import { openBoxes } from '../test/support/chat/bot.js';
import type { Action } from '../test/support/chat/bot-action.js';
import type { Chat } from '../test/support/chat/bot-chat.js';
import { DATABASE_NAMES, type FreshDatabase, percentile, printTable, START, withBot } from './load-support.js';

const PLAYERS_EACH = 5;
const THINKING_MS = 500;
const ACK_LIMIT_MS = 3000;
const TRAFFIC = fileURLToPath(new URL('web-traffic.ts', import.meta.url));

async function keepPlaying(chat: Chat, name: string, isOver: () => boolean, clicks: Action[]): Promise<void> {
  const player = chat.player(name);
  while (!isOver()) {
    let board = await player.say(START);
    for (let [box] = openBoxes(board); box; [box] = openBoxes(board)) {
      await sleep(THINKING_MS);
      const click = player.clickId(board, box.id);
      board = await click.answer(({ id }) => id === board.id);
      clicks.push(click);
    }
  }
}

/** The traffic has a process of its own, which would otherwise slow the clock that times the bots. */
async function beside(
  traffic: string,
  url: string,
  chats: readonly Chat[],
): Promise<{ delays: number[]; web: string }> {
  const clicks: Action[] = [];
  let isOver = false;
  const playing = chats.flatMap((chat) =>
    Array.from({ length: PLAYERS_EACH }, (_, at) => keepPlaying(chat, `Player ${at}`, () => isOver, clicks)),
  );
  const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', TRAFFIC, traffic, url]);
  isOver = true;
  await Promise.all(playing);
  // Slack's answer goes by another connection, and can overtake its acknowledgement.
  await sleep(ACK_LIMIT_MS);
  return { delays: clicks.map(({ ackMs }) => ackMs ?? Number.POSITIVE_INFINITY), web: stdout.trim() };
}

export async function measureWeb(freshDatabase: FreshDatabase): Promise<void> {
  const rows: Record<string, string | number>[] = [];
  const env = { SERVE_WEB: 'on', WEB_TRUSTED_PROXIES: '1', RATE_LIMIT: '' };
  for (const kind of DATABASE_KINDS) {
    await withBot(
      ['discord gateway', 'slack http'],
      await freshDatabase(kind),
      async ({ url }, chats) => {
        let quiet: number | undefined;
        for (const traffic of ['none', 'class', 'flood, 1 address', 'flood, 10 addresses']) {
          const { delays, web } = await beside(traffic, url, chats);
          const median = percentile(delays, 0.5);
          quiet ??= median;
          rows.push({
            Database: DATABASE_NAMES[kind],
            'Web traffic': traffic,
            'Bots’ median, against none': `${(median / quiet).toFixed(1)}× (${Math.round(median)} ms)`,
            'Slowest (target 3 s)': `${Math.round(percentile(delays, 1))} ms of ${delays.length}`,
            'On the web': web,
          });
        }
      },
      env,
    );
  }
  printTable('Clicks on Discord and Slack, in the process that serves the web.', rows);
}
