import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { BARE_ENV } from '../environment.js';
import { type Shown, Watched } from './bot-action.js';
import type { Chat, Player } from './bot-chat.js';
import { FakeDiscord } from './discord.js';
import { FakeSlack } from './slack.js';

const MAIN = fileURLToPath(new URL('../../../dist/cli/main.js', import.meta.url));

export const TRANSPORTS = ['discord gateway', 'discord http', 'slack socket', 'slack http'] as const;
export type Transport = (typeof TRANSPORTS)[number];

export function startChat(transport: Transport): Promise<Chat> {
  const overHttp = transport.endsWith('http');
  return (transport.startsWith('discord') ? new FakeDiscord(overHttp) : new FakeSlack(overHttp)).start();
}

export interface BotOptions {
  readonly chats: readonly Chat[];
  readonly databaseUrl: string;
  /** An empty value removes a setting. */
  readonly env?: Record<string, string>;
  readonly nodeFlags?: readonly string[];
  readonly command?: 'serve' | 'web';
  /** Another build's main file. */
  readonly main?: string;
}

export type Bot = Awaited<ReturnType<typeof startBot>>;

/** The built `boxhunt serve` as a real process. Resolves once it is running, and rejects with its output if it ends. */
export async function startBot({
  chats,
  databaseUrl,
  env,
  nodeFlags = [],
  command = 'serve',
  main = MAIN,
}: BotOptions) {
  const settings = Object.assign(
    { DATABASE_URL: databaseUrl, PORT: '0', RATE_LIMIT: '0' },
    ...chats.map((chat) => chat.env),
    env,
  );
  // Neither the developer's .env nor their environment may point the bot at a real service.
  const child = spawn(process.execPath, [...nodeFlags, main, command], {
    cwd: fileURLToPath(new URL('.', import.meta.url)),
    env: { ...BARE_ENV, ...settings },
  });
  const kill = () => child.kill('SIGKILL');
  process.once('exit', kill);
  const output = new Watched();
  const lines: string[] = [];
  let ended = false;
  const exited = once(child, 'close').then(([status]): number | null => {
    process.off('exit', kill);
    ended = true;
    output.changed();
    return status;
  });
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input }).on('line', (line) => {
      lines.push(line);
      output.changed();
    });
  }
  const logged = (pattern: RegExp) =>
    output.until(
      () => {
        const line = lines.find((each) => pattern.test(each));
        if (!line && ended) throw new Error(`The bot ended:\n${lines.join('\n')}`);
        return line;
      },
      () => `${pattern} in:\n${lines.join('\n')}`,
    );

  const running = await logged(/Boxhunt is running/).catch((error) => {
    kill();
    throw error;
  });
  const url = `http://127.0.0.1:${JSON.parse(running).port}`;
  for (const { endpoints } of chats) endpoints.push(url);
  return {
    url,
    pid: child.pid as number,
    /** All that it has printed. */
    lines,
    logged,
    exited,
    /** Resolves to the exit status. */
    stop(signal: NodeJS.Signals = 'SIGTERM') {
      for (const { endpoints } of chats) if (endpoints.includes(url)) endpoints.splice(endpoints.indexOf(url), 1);
      child.kill(signal);
      return exited;
    },
  };
}

export const openBoxes = ({ buttons }: Shown) =>
  buttons.filter(({ label, disabled }) => !disabled && /^Box \d/.test(label));

/** Opens the first box on offer until none is. Resolves to the last version of the message. */
export async function playOut(player: Player, board: Shown): Promise<Shown> {
  let shown = board;
  while (openBoxes(shown).length > 0) shown = await player.click(shown, /^Box \d/).answer(({ id }) => id === board.id);
  return shown;
}
