import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { expect, type TestContext } from 'vitest';
import { openBoxes, playOut } from '../support/chat/bot.js';
import { Watched } from '../support/chat/bot-action.js';
import { isResult, rig, START } from '../support/chat/rig.js';
import { boxhunt } from '../support/command.js';
import { freshDatabaseUrl, postgresTest } from '../support/database/fresh.js';
import { startPostgres } from '../support/database/server.js';
import { expectTotalsToEqualGames, storedGames } from '../support/database/totals.js';
import { health, metric } from '../support/probes.js';

const TRY_AGAIN = /try again/i;

async function ownServer({ onTestFinished }: TestContext) {
  const server = await startPostgres();
  onTestFinished(() => server.remove());
  return server;
}

/** A link to the database that can go silent, as a pulled cable does: nothing is refused and nothing answered. */
async function cable({ onTestFinished }: TestContext, databaseUrl: string) {
  const url = new URL(databaseUrl);
  const { port, hostname } = url;
  const link = { pulled: false, url: '' };
  const relay = (from: Socket, to: Socket) =>
    from
      .on('data', (data) => link.pulled || to.write(data))
      .on('error', () => {})
      .on('close', () => to.destroy());
  const server = createServer((bot) => {
    const database = connect(Number(port), hostname);
    relay(bot, database);
    relay(database, bot);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  url.port = server.address().port;
  link.url = url.href;
  return link;
}

postgresTest(
  'the database crashes and restarts during play: players are told to try again, and nothing answered is lost',
  async (context) => {
    const server = await ownServer(context);
    const { chat, launch } = await rig(context, 'slack socket', server.url);
    const bot = await launch();
    const progress = new Watched();
    const players = ['Ada', 'Bob', 'Cy', 'Di'].map((name) => ({ player: chat.player(name), results: [], refusals: 0 }));
    let playing = true;
    let outage = Promise.resolve();

    const plays = players.map(async (each) => {
      for (let board; playing; ) {
        const answer = await (board ? each.player.press(board, /^Box \d/) : each.player.say(START));
        if (TRY_AGAIN.test(answer.text)) {
          expect(answer.onlyFor).toBe(each.player.id);
          each.refusals++;
          progress.changed();
          await outage;
        } else if (isResult(answer)) {
          each.results.push(answer.buttons.at(-1).id);
          board = undefined;
          progress.changed();
        } else if (openBoxes(answer).length > 0) board = answer;
      }
    });
    const everyoneGets = (count) => {
      const before = players.map(count);
      return Promise.race([progress.until(() => players.every((each, at) => count(each) > before[at])), ...plays]);
    };

    for (const mode of ['immediate', 'fast'] as const) {
      await everyoneGets(({ results }) => results.length);
      let heal;
      outage = new Promise((resolve) => {
        heal = resolve;
      });
      await Promise.all([everyoneGets(({ refusals }) => refusals), server.stop(mode)]);
      expect(await health(bot)).toMatchObject({ status: 503, ok: false, database: false, slack: true });
      expect(await metric(bot, 'boxhunt_up{part="database"}')).toBe(0);
      await server.start();
      heal();
    }
    await everyoneGets(({ results }) => results.length);
    playing = false;
    await Promise.all(plays);

    expect(await health(bot)).toMatchObject({ status: 200, database: true });
    expect(await metric(bot, 'boxhunt_errors_total{kind="outage"}')).toBeGreaterThanOrEqual(2 * players.length);
    expect(bot.lines.filter((line) => line.includes('Unexpected error'))).toEqual([]);
    const finished = (await storedGames(server.url)).filter(({ result }) => result);
    for (const { player, results } of players) {
      const own = finished.filter(({ userId }) => userId === player.id);
      expect(results).toEqual(own.map(({ id }) => `again|${id}`));
    }
    await expectTotalsToEqualGames(server.url);
    expect(bot.lines.join()).not.toMatch(new RegExp(`-secret|hiding|${finished[0].setup.reveal.slice(-16)}`));
    expect(chat.violations).toEqual([]);
  },
);

postgresTest(
  'a database that goes silent gives "try again", and the same button works once it is back',
  async (context) => {
    const url = await freshDatabaseUrl('postgresql');
    const link = await cable(context, url);
    const { chat, launch, ada } = await rig(context, 'discord gateway', link.url);
    const bot = await launch();
    const board = await ada.say(START);

    link.pulled = true;
    const click = ada.click(board, 'Box 1');
    await click.acknowledged();
    expect(click.answers).toEqual([]);
    expect(await click.answer()).toMatchObject({ text: expect.stringMatching(TRY_AGAIN), onlyFor: ada.id });
    expect(await health(bot)).toMatchObject({ status: 503, database: false });
    link.pulled = false;

    expect(chat.current(board)).toEqual(board);
    expect((await storedGames(url))[0].moves).toEqual([]);
    expect(isResult(await playOut(ada, board))).toBe(true);
    await expect.poll(() => health(bot), { timeout: 60_000 }).toMatchObject({ status: 200 });
    expect(chat.violations).toEqual([]);
  },
);

postgresTest('a bot that starts before its database waits for it, and can be stopped meanwhile', async (context) => {
  const server = await ownServer(context);
  await server.stop();
  const { chat } = await rig(context, 'slack http', server.url);
  const env = { ...chat.env, DATABASE_URL: server.url, PORT: '0' };
  const bots = [boxhunt(['serve'], { env }), boxhunt(['serve'], { env })];
  context.onTestFinished(() => bots.forEach(({ child }) => void child.kill('SIGKILL')));
  await Promise.all(bots.map((bot) => bot.printed('Waiting for the database')));
  bots[0].child.kill('SIGTERM');
  expect(await bots[0].ended).toMatchObject({ status: 0 });
  await server.start();
  await bots[1].printed('Boxhunt is running');
});
