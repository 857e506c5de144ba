import { sum } from '../src/common/vectors.js';
import type { DatabaseKind } from '../src/config/location.js';
import { type Bot, startBot, startChat, type Transport } from '../test/support/chat/bot.js';
import type { Chat } from '../test/support/chat/bot-chat.js';
import { metric } from '../test/support/probes.js';

export type FreshDatabase = (kind: DatabaseKind) => Promise<string>;

/** The README's board. */
export const START = 'start n=4 k=2 costs=10,9,1,1';
export const DATABASE_NAMES = { sqlite: 'SQLite', postgresql: 'PostgreSQL' };

export async function timed<Result>(work: () => Promise<Result>): Promise<[milliseconds: number, Result]> {
  const began = performance.now();
  const result = await work();
  return [performance.now() - began, result];
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((one, other) => one - other)[Math.ceil(share * values.length) - 1];
}

export function printTable(caption: string, rows: readonly Record<string, string | number>[]): void {
  const names = Object.keys(rows[0]);
  const lines = [names, names.map(() => '---'), ...rows.map(Object.values)].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`${caption}\n\n${lines.join('\n')}\n`);
}

export async function residentMegabytes(bot: Bot): Promise<number> {
  return Math.round((await metric(bot, 'process_resident_memory_bytes')) / 1e6);
}

/** The built bot on loopback platforms. A run in which anything failed gives no figures. */
export async function withBot<Figures>(
  transports: readonly Transport[],
  databaseUrl: string,
  measure: (bot: Bot, chats: Chat[]) => Promise<Figures>,
  env = {},
  main?: string,
): Promise<Figures> {
  const chats = await Promise.all(transports.map(startChat));
  // A late acknowledgement is to be measured, not refused.
  for (const chat of chats) Object.assign(chat, { recording: false, ackLimitMs: 60_000 });
  const bot = await startBot({ chats, databaseUrl, env: { RATE_LIMIT: '100000', ...env }, main });
  try {
    const figures = await measure(bot, chats);
    const faults = [
      ...chats.flatMap(({ violations }) => violations),
      ...bot.lines.filter((line) => line.includes('"level":"error"')),
    ];
    if (faults.length > 0) throw new Error(faults.slice(0, 5).join('\n'));
    return figures;
  } finally {
    await bot.stop('SIGKILL');
    await Promise.all(chats.map((chat) => chat.close()));
  }
}
