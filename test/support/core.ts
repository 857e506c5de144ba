import { onTestFinished } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { openBoxhunt } from '../../src/server/wiring.js';
import { expectToFit } from './cards.js';
import { freshDatabaseUrl } from './database.js';
import { playerOf } from './players.js';

export const MONDAY = Date.UTC(2027, 0, 4, 12);
export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

/** The real core on a real database, with a clock that the test moves. Every card must fit, and no fault may occur. */
export async function startGame({ kind = 'sqlite', seed = 1, databaseUrl, time = { now: MONDAY }, rateLimit } = {}) {
  const url = databaseUrl ?? (await freshDatabaseUrl(kind));
  const errors = [];
  const game = await openBoxhunt({
    databaseUrl: url,
    random: seededRandom(seed),
    clock: () => time.now,
    rateLimit,
    onError: (error) => errors.push(error),
  });
  onTestFinished(() => game.close());
  const core = {
    async handle(request) {
      const reply = await game.core.handle(request);
      if (errors.length > 0) throw errors[0];
      for (const { card } of reply.messages) expectToFit(card);
      return reply;
    },
  };
  const setupOf = async (id) =>
    JSON.parse((await game.database.client.game.findUniqueOrThrow({ where: { id } })).setup);
  return {
    ...game,
    time,
    client: game.database.client,
    player: (name, place) => playerOf(core, name, place),
    /** Another process on the same database, or this one after a restart. */
    replica: () => startGame({ databaseUrl: url, seed: `${seed}+`, time }),
    setupOf,
    hidingOf: async (id) => (await setupOf(id)).hiding,
  };
}
