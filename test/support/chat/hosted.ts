import { createHash } from 'node:crypto';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { freshDatabaseUrl, lacksPostgres } from '../database/fresh.js';
import { SHORT_LIVED } from '../environment.js';
import { type Bot, startBot, startChat } from './bot.js';
import type { Chat } from './bot-chat.js';

export const PLATFORMS = ['discord', 'slack'] as const;
export const EXAMPLE = 'n=4 k=2 costs=10,9,1,1';
export const EXAMPLE_COSTS = [10, 9, 1, 1];

const CUT_SHORT = /^…$/m;

/** The built bot on both platforms at once, for the enclosing suite. Every test ends with nothing refused, cut or leaked. */
export function hosted({ overHttp = false, replicas = 1, env = {} } = {}) {
  const chats = {} as Record<(typeof PLATFORMS)[number], Chat>;
  const started: Bot[] = [];
  let databaseUrl;
  let spaces = 0;

  async function start() {
    const starting = Array.from({ length: replicas }, () =>
      startBot({ chats: Object.values(chats), databaseUrl, env, nodeFlags: SHORT_LIVED }),
    );
    started.push(...(await Promise.all(starting)));
  }

  const kill = () => Promise.all(started.map((bot) => bot.stop('SIGKILL')));
  const log = () => started.flatMap(({ lines }) => lines).join('\n');

  beforeAll(async () => {
    chats.discord = await startChat(overHttp ? 'discord http' : 'discord gateway');
    chats.slack = await startChat(overHttp ? 'slack http' : 'slack socket');
    for (const chat of Object.values(chats)) chat.bePatient();
    databaseUrl = await freshDatabaseUrl(replicas > 1 && !lacksPostgres ? 'postgresql' : 'sqlite');
    await start();
  });

  afterEach(() => {
    for (const chat of Object.values(chats)) Object.assign(chat, { intercept: undefined, refusesCharts: false });
    expect(Object.values(chats).flatMap(({ violations }) => violations.splice(0))).toEqual([]);
    expect(Object.values(chats).flatMap(({ history }) => history.filter(({ text }) => CUT_SHORT.test(text)))).toEqual(
      [],
    );
    expect(log()).not.toMatch(/-secret|"level":"(error|fatal)"/);
  });

  afterAll(async () => {
    await kill();
    await Promise.all(Object.values(chats).map((chat) => chat.close()));
  });

  return {
    databaseUrl: () => databaseUrl,
    log,
    logged: (pattern: RegExp) => Promise.any(started.map((bot) => bot.logged(pattern))),
    async restart() {
      await kill();
      for (const chat of Object.values(chats)) chat.dropSockets();
      await start();
    },
    /** A server or workspace that no other test has used. */
    room(platform: (typeof PLATFORMS)[number], options = {}) {
      const chat = chats[platform];
      const space = ++spaces;
      const player = (name: string, more = {}) => chat.player(name, { space, ...options, ...more });
      const history = () => chat.history.filter((shown) => shown.space === space);
      return { chat, space, history, player, ada: player('Ada'), bo: player('Bo') };
    },
  };
}

export const marks = ({ text }) => Array.from(text.matchAll(/🔒\W?([0-9a-f]{8})/g), ([, mark]) => mark);

export const reveals = ({ text }) => Array.from(text.matchAll(/printf %s '([^']+)'/g), ([, reveal]) => reveal);

/** The marks that the strings behind a result's Verify button hash to. */
export async function verified(player, result) {
  const proof = await player.click(result, 'Verify').answer(/Proof/);
  return reveals(proof).map((reveal) => createHash('sha256').update(reveal).digest('hex').slice(0, 8));
}

/** The number that follows `label`. */
export function figure({ text }, label: string) {
  const [, digits] =
    new RegExp(`${label} ([-−+]?[\\d,]*\\d(?:\\.\\d+)?)`).exec(text) ?? expect.fail(`No "${label}" in:\n${text}`);
  return Number(digits.replace('−', '-').replaceAll(',', ''));
}
