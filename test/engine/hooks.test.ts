// A feature that acts at a time, and when a match ends.
import { expect, test } from 'vitest';
import { createCore } from '../../src/engine/core.js';
import { NO_POSTER, schedule } from '../../src/engine/jobs.js';
import { runJobs } from '../../src/engine/posting.js';
import { onEachDatabase } from '../support/database/fresh.js';
import { DAY, startGame } from '../support/play/core.js';
import { leftToRight, playerOf } from '../support/play/players.js';

const withFeature = ({ services }, feature) => ({
  ...services,
  features: [...services.features, { commands: [], ...feature }],
});

test('a feature hears once of each match’s end, however it comes', async () => {
  const game = await startGame();
  const heard = [];
  const core = createCore(
    withFeature(game, { matchEnded: async (_, kind, { status }) => heard.push(`${kind.name} ${status}`) }),
  );
  const [ada, bob] = [playerOf(core, 'ada'), playerOf(core, 'bob')];
  await ada.play('start', leftToRight);
  for (const line of ['hide k=1 n=2', 'place 1,0', 'duel']) await ada.type(line);
  for (const line of ['accept', 'resign', 'forget confirm']) await bob.type(line);
  await ada.type('ranked');
  game.time.now += DAY;
  for (const line of ['stats', 'stats']) await ada.type(line);
  expect(heard).toEqual(['game finished', 'hide finished', 'duel ended', 'game resigned']);
});

onEachDatabase((kind) =>
  test('a job with no channel writes once at its time, whichever replicas run it', async () => {
    const game = await startGame({ kind });
    const crown = {
      name: 'crown',
      prepare: async ({ now }, { scope }) => ({
        write: (transaction) =>
          transaction.player.create({ data: { scope, userId: `${now}`, realm: 'test', name: 'Champion' } }),
        next: { dueAt: now + DAY },
      }),
    };
    const replicas = [game, await game.replica()].map((each) => withFeature(each, { jobs: [crown] }));
    await schedule(game.client, 'server', { kind: 'crown', subject: 'server', dueAt: game.time.now + DAY });
    const crowned = [];
    for (let day = 0; day < 3; day++, game.time.now += DAY) {
      await Promise.all(replicas.map((services) => runJobs(services, NO_POSTER)));
      crowned.push(await game.client.player.count());
    }
    expect([crowned, game.errors]).toEqual([[0, 1, 2], []]);
  }),
);
