import { expect, onTestFinished } from 'vitest';
import { seededRandom } from '../../../src/common/random.js';
import { openBoxhunt } from '../../../src/server/wiring.js';
import { createAnalyst } from '../../../src/workers/analyst.js';
import { createSolver } from '../../../src/workers/solver.js';
import { freshDatabaseUrl } from '../database/fresh.js';
import { expectToFit } from './cards.js';
import { playerOf } from './players.js';

export const MONDAY = Date.UTC(2027, 0, 4, 12);
export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

/** Shared by all the tests of a process, which spares each a thread's start. The threads end when idle. */
const [solver, analyst] = [createSolver(), createAnalyst()].map((threads) => ({ ...threads, close: async () => {} }));

/** The real core on a real database, with a clock that the test moves. Cards must fit, buttons work, and no fault occur. */
export async function startGame({ kind = 'sqlite', seed = 1, databaseUrl, time = { now: MONDAY }, rateLimit } = {}) {
  const url = databaseUrl ?? (await freshDatabaseUrl(kind));
  const errors = [];
  const game = await openBoxhunt({
    databaseUrl: url,
    random: seededRandom(seed),
    solver,
    analyst,
    clock: () => time.now,
    rateLimit,
    onError: (error) => errors.push(error),
  });
  onTestFinished(() => game.close());
  const core = {
    async handle(request) {
      const reply = await game.core.handle(request);
      if (errors.length > 0) throw errors[0];
      for (const { card } of reply.messages) {
        expectToFit(card);
        const buttons = card.blocks.flatMap((block) => block.buttons ?? []);
        expect(buttons.filter(({ id }) => !game.core.knowsButton(id))).toEqual([]);
      }
      return reply;
    },
  };
  const setupOf = async (id) =>
    JSON.parse((await game.database.client.game.findUniqueOrThrow({ where: { id } })).setup);
  return {
    ...game,
    time,
    /** What has been logged. A test that expects a fault takes it out. */
    errors,
    databaseUrl: url,
    client: game.database.client,
    player: (name, place) => playerOf(core, name, place),
    /** Another process on the same database, or this one after a restart. */
    replica: () => startGame({ databaseUrl: url, seed: `${seed}+`, time }),
    setupOf,
    hidingOf: async (id) => (await setupOf(id)).hiding,
  };
}
