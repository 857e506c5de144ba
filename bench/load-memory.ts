// The built bot with both platforms connected. The games are the shortest that count, to fit many into a few minutes.
import { statSync } from 'node:fs';
import { playOut } from '../test/support/chat/bot.js';
import type { Chat } from '../test/support/chat/bot-chat.js';
import { metric } from '../test/support/probes.js';
import { type FreshDatabase, printTable, residentMegabytes, withBot } from './load-support.js';

const GAMES = Number(process.env.LOAD_GAMES ?? 100_000);
const SHORT_GAME = 'start k=1 costs=3,2,1';
const PLAYERS = 5000;
const AT_ONCE = 16;
const STAGES = [0.1, 0.25, 0.5, 0.75, 1];

/** The loopback platform would otherwise keep every command and message of the run. */
function forgetMessages(chat: Chat): void {
  chat.messages.clear();
  (chat as unknown as { actions: Map<string, unknown> }).actions.clear();
}

export async function measureMemory(freshDatabase: FreshDatabase): Promise<void> {
  const url = await freshDatabase('sqlite');
  const rows = await withBot(['slack socket', 'discord gateway'], url, async (bot, chats) => {
    let begun = 0;
    const playUpTo = async (games: number): Promise<void> => {
      while (begun < games) {
        const number = begun++ % PLAYERS;
        const player = chats[Number(number % 20 === 0)].player(`Player ${number}`, { space: 1 + (number % 7) });
        await playOut(player, await player.say(SHORT_GAME));
      }
    };
    const figures = [];
    const began = performance.now();
    for (const games of STAGES.map((share) => share * GAMES)) {
      while (begun < games) {
        const batchEnd = Math.min(games, begun + 1000);
        await Promise.all(Array.from({ length: AT_ONCE }, () => playUpTo(batchEnd)));
        for (const chat of chats) forgetMessages(chat);
      }
      figures.push({
        'Games played': games.toLocaleString('en'),
        'Resident (target 300 MB)': `${await residentMegabytes(bot)} MB`,
        Heap: `${Math.round((await metric(bot, 'nodejs_heap_size_total_bytes')) / 1e6)} MB`,
        Database: `${Math.round(statSync(url.slice('file:'.length)).size / 1e6)} MB`,
        After: `${Math.round((performance.now() - began) / 1000)} s`,
      });
      console.error(figures.at(-1));
    }
    return figures;
  });
  printTable(
    `Memory on SQLite, with ${PLAYERS} players, one in twenty of them on Discord and the rest on Slack.`,
    rows,
  );
}
