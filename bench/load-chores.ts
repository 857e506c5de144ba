// The built bot's own work, beside the players: games that lapse, a server that is deleted, and digests.
import { setTimeout as sleep } from 'node:timers/promises';
import { DAY_MS, MINUTE_MS } from '../src/common/calendar.js';
import { range } from '../src/common/vectors.js';
import { DATABASE_KINDS } from '../src/config/location.js';
import { openBoxhunt } from '../src/server/wiring.js';
import { openBoxes, startBot } from '../test/support/chat/bot.js';
import { guildId } from '../test/support/chat/discord-payloads.js';
import { clonePlayer, digestsDue } from '../test/support/play/crowd.js';
import { playerOf } from '../test/support/play/players.js';
import { health } from '../test/support/probes.js';
import { DATABASE_NAMES, type FreshDatabase, percentile, printTable, START, timed, withBot } from './load-support.js';

const [PLAYERS, GAMES_EACH] = [10_000, 10];
const DIGESTS = 5000;
const THINKING_MS = 100;

/** One player in another server, whose every answer is timed, as is /healthz. */
async function slowestUntil(bot, chat, isDone: () => Promise<boolean>): Promise<string> {
  const [player, delays, began] = [chat.player('Ada', { space: 2 }), [], performance.now()];
  async function note(work) {
    await sleep(THINKING_MS);
    const [ms, result] = await timed(work);
    delays.push(ms);
    return result;
  }
  do {
    let board = await note(() => player.say(START));
    for (let [box] = openBoxes(board); box; [box] = openBoxes(board))
      board = await note(() => player.clickId(board, box.id).answer());
    await note(() => health(bot));
  } while (!(await isDone()));
  return `${Math.round(percentile(delays, 1))} ms of ${delays.length}, in ${Math.round((performance.now() - began) / 1000)} s`;
}

export async function measureChores(freshDatabase: FreshDatabase): Promise<void> {
  const rows = [];
  for (const kind of DATABASE_KINDS) {
    const [databaseUrl, scope] = [await freshDatabase(kind), `discord:${guildId(1)}`];
    const { core, database, close } = await openBoxhunt({
      databaseUrl,
      onError: console.error,
      clock: () => Date.now() - 2 * DAY_MS,
    });
    const first = playerOf(core, 'first', { realm: 'discord', scope });
    for (const _ of range(GAMES_EACH)) await first.click((await first.type(START)).button('Box 3'));
    await clonePlayer(database, { scope, userId: 'first' }, PLAYERS - 1);
    const { game, player } = database.client;
    await withBot(['discord gateway'], databaseUrl, async (bot, [chat]) => {
      const lapse = await slowestUntil(
        bot,
        chat,
        async () => !(await game.findFirst({ where: { deadline: { lt: new Date() } }, orderBy: { deadline: 'asc' } })),
      );
      const lapsed = await game.count({ where: { scope, status: 'resigned' } });
      chat.removeBot(1);
      const removal = await slowestUntil(bot, chat, async () => !(await player.findFirst({ where: { scope } })));
      rows.push({
        Database: DATABASE_NAMES[kind],
        Games: lapsed,
        'While they lapse': lapse,
        'While they are deleted': removal,
      });
    }).finally(close);
  }
  printTable('Another player’s slowest answer (target 1 s).', rows);
}

export async function measureDigests(freshDatabase: FreshDatabase): Promise<void> {
  const rows = [];
  for (const kind of DATABASE_KINDS) {
    const databaseUrl = await freshDatabase(kind);
    await withBot(['discord http'], databaseUrl, async (_, [chat]) => {
      const second = await startBot({ chats: [chat], databaseUrl });
      const { database, close } = await openBoxhunt({ databaseUrl, onError: console.error });
      await chat.player('Host').say('round minutes=1');
      const deadline = (await database.client.round.findFirstOrThrow()).deadline.getTime();
      await sleep(deadline - MINUTE_MS / 3 - Date.now());
      const dueAt = Date.now();
      await digestsDue(
        database,
        'discord',
        range(DIGESTS).map((at) => chat.channelId(2 + at)),
        dueAt,
      ).finally(close);
      await chat.until(() => chat.posts.some(({ space }) => space === 1));
      const [late, ahead] = [Date.now() - deadline, chat.posts.length - 1];
      for (let seen = 0; seen <= DIGESTS; seen = chat.posts.length) await chat.until(() => chat.posts.length > seen);
      rows.push({
        Database: DATABASE_NAMES[kind],
        'Podium late by (target 10 s)': `${(late / 1000).toFixed(1)} s`,
        'Digests still due then': DIGESTS - ahead,
        'Last digest after': `${Math.round((Date.now() - dueAt) / 1000)} s`,
        'Posts, channels': `${chat.posts.length}, ${new Set(chat.posts.map(({ channel }) => channel)).size}`,
      });
      await second.stop('SIGKILL');
    });
  }
  printTable(
    `${DIGESTS} digests on two replicas, within Discord’s 50 requests a second, and a round that ends 20 s in.`,
    rows,
  );
}
