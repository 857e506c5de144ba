import { createInterface } from 'node:readline';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { START } from '../support/chat/rig.js';
import { boxhunt } from '../support/command.js';
import { freshDatabaseUrl, onEachDatabase } from '../support/database/fresh.js';
import { expectTotalsToEqualGames, storedGames } from '../support/database/totals.js';

const KILLS = 50;
const PLAYERS = ['ada', 'bob'];
/** The first clicks go on with the game that the last kill interrupted. Far more is typed than is ever answered. */
const SCRIPT = Array.from({ length: 300 }, () => [...'123123123', START]).flat();

/** Kills the process while it works through the script, and gives the moves that it had answered. */
async function playUntilKilled(url: string, user: string, [answers, delayMs]: number[]) {
  const { child, ended } = boxhunt(['chat', '--json', '--user', user], { env: { DATABASE_URL: url } });
  const lines: string[] = [];
  createInterface({ input: child.stdout }).on('line', (line) => {
    if (lines.push(line) === answers) setTimeout(() => child.kill('SIGKILL'), delayMs);
  });
  child.stdin.write(`${SCRIPT.join('\n')}\n`);
  const { status, stdout, stderr } = await ended;
  expect({ status, stderr }).toEqual({ status: null, stderr: '' });
  const whole = stdout.split('\n').slice(0, -1);
  return whole
    .map((line, index) => ({ ...JSON.parse(line), typed: SCRIPT[index] }))
    .filter(({ ok, typed }) => ok && typed !== START);
}

onEachDatabase((kind) =>
  test(`${KILLS} kills in mid-play lose no answered move`, { timeout: 600_000 }, async () => {
    const url = await freshDatabaseUrl(kind);
    const moments = fc.sample(fc.tuple(fc.integer({ min: 11, max: 30 }), fc.nat(8)), {
      seed: 50,
      numRuns: KILLS,
      unbiased: true,
    });
    const answered = [];
    await Promise.all(
      PLAYERS.map(async (user) => {
        for (let moment = moments.pop(); moment; moment = moments.pop())
          answered.push(...(await playUntilKilled(url, user, moment)));
      }),
    );

    const games = new Map((await storedGames(url)).map((game) => [game.id, game]));
    expect(answered.length).toBeGreaterThan(KILLS);
    for (const { typed, game } of answered) {
      const { moves, setup, result } = games.get(game.id);
      let paid = 0;
      const steps = moves.map((box) => {
        paid += setup.board.costs[box];
        return { box: box + 1, paid };
      });
      expect(steps).toContainEqual({ box: Number(typed), paid: game.paid });
      if (game.result) expect(result.payoff).toBe(game.result.payoff);
    }
    await expectTotalsToEqualGames(url);
  }),
);
