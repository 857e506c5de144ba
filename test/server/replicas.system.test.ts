import { expect } from 'vitest';
import { openBoxes, playOut } from '../support/chat/bot.js';
import { isResult, rig, START } from '../support/chat/rig.js';
import { freshDatabaseUrl, postgresTest } from '../support/database/fresh.js';
import { expectTotalsToEqualGames, storedGames } from '../support/database/totals.js';
import { metric } from '../support/probes.js';

const GAMES_EACH = 3;

postgresTest.for(['discord http', 'slack http'])(
  'two replicas on one PostgreSQL get every %s event twice, and each applies once',
  async (transport, context) => {
    const url = await freshDatabaseUrl('postgresql');
    const { chat, launch } = await rig(context, transport, url);
    const replicas = await Promise.all([launch(), launch()]);
    const players = ['Ada', 'Bob', 'Cy', 'Di'].map((name) => chat.player(name));

    const clicked = await Promise.all(
      players.map(async (player) => {
        const games: number[][] = [];
        while (games.length < GAMES_EACH) {
          const boxes: number[] = [];
          let board = await player.type(START).deliver().answer();
          while (!isResult(board)) {
            const { label } = openBoxes(board).at(boxes.length % 2 ? -1 : 0);
            const box = Number(/\d+/.exec(label)[0]);
            boxes.push(box - 1);
            const before = board;
            board = await player
              .click(board, `Box ${box}`)
              .deliver()
              .answer(({ id, text }) => id === before.id && text !== before.text);
          }
          games.push(boxes);
        }
        return games;
      }),
    );

    for (const replica of replicas) {
      expect(await metric(replica, 'boxhunt_request_seconds_count{command="open"}')).toBeGreaterThan(0);
    }
    expect(await Promise.all(replicas.map((replica) => replica.stop()))).toEqual([0, 0]);
    const games = await storedGames(url);
    expect(players.map(({ id }) => games.filter(({ userId }) => userId === id).map(({ moves }) => moves))).toEqual(
      clicked,
    );
    expect([...chat.messages.values()].filter(({ onlyFor }) => !onlyFor).map(isResult)).toEqual(games.map(() => true));
    await expectTotalsToEqualGames(url);
    expect(chat.violations).toEqual([]);
  },
);

postgresTest('a game begun on a replica that is then killed is finished on another', async (context) => {
  const url = await freshDatabaseUrl('postgresql');
  const { chat, launch, ada } = await rig(context, 'discord http', url);
  const first = await launch();
  const board = await ada.press(await ada.say(START), 'Box 1');
  await Promise.all([first.stop('SIGKILL'), launch()]);
  expect(isResult(await playOut(ada, board))).toBe(true);
  await expectTotalsToEqualGames(url);
  expect(chat.violations).toEqual([]);
});
