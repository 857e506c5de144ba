// Players who would rather game a leaderboard than play, for tests and benchmarks. They use the real commands.
import { rateBoxes } from '../../../src/grading/choices.js';
import { anyBox, bestChanceForPrice } from '../../../src/grading/judge.js';
import { analyse } from '../../../src/solver/analysis.js';
import { carefully, picking, TRAP } from './careful.js';
import { atRandom, cheapestFirst, leftToRight, optimally, priciestFirst } from './players.js';

const DAY = 86_400_000;

export async function repeat(times: number, action: (round: number) => Promise<unknown>) {
  for (let round = 0; round < times; round++) await action(round);
}

async function typeAll(player, ...lines: string[]) {
  for (const line of lines) await player.type(line);
}

/** Stops choosing once a box has been empty. */
const untilAMiss = (choose) => (game) => (game.empty.includes(true) ? undefined : choose(game));

/** Each searches left to right, and the winner hides in the last box. */
export async function playDuel(winner, loser) {
  await winner.type('duel costs=3,2,1 k=1', { mentions: [loser] });
  await typeAll(loser, 'accept', 'place 1,0,0');
  await typeAll(winner, 'place 0,0,1', 'open 1');
  await typeAll(loser, 'open 1', 'open 2', 'open 3');
}

async function walkover(winner, loser, ...lines: string[]) {
  await winner.type('duel costs=3,2,1 k=1', { mentions: [loser] });
  await typeAll(loser, 'accept', ...lines);
}

/** Wins one and loses one against strangers, which settles a row. */
async function withRealDuels(me, { player }) {
  await playDuel(me, player(`${me.id}'s rival`));
  await playDuel(player(`${me.id}'s other rival`), me);
}

/**
 * By leaderboard: `honest` plays carefully, and the others try a trick. Each gets a player, and a world of
 * `{ player, random, time, setupOf }`.
 */
export const PLAYERS = {
  classic: {
    honest: async (me, { random }) => {
      const choose = carefully(random, 1);
      do await repeat(10, () => me.play('start k=2 costs=16,2,1,1,2', choose));
      while ((await me.type('stats')).stats.classic.provisional);
    },
    'plays where no move is wrong': (me, { random }) =>
      repeat(30, () => me.play('start hider=equalizing costs=3,2,1', atRandom(random))),
    'takes a route with no choice on it': (me) => repeat(30, () => me.play('start costs=16,2,1,1,2', leftToRight)),
    'resigns at once': (me) => repeat(20, () => typeAll(me, 'start costs=4,3,3', 'resign')),
    'buries mistakes under easy games': async (me) => {
      await repeat(6, () => me.play(TRAP, leftToRight));
      await repeat(60, () => me.play('start hider=equalizing costs=1,1,1 k=1', leftToRight));
    },
    'leaves bad games open': (me, { random }) => repeat(40, () => me.play(TRAP, untilAMiss(atRandom(random)))),
    'takes a hint after a miss': (me, { random }) =>
      repeat(40, async () => {
        const { game } = await me.play(TRAP, untilAMiss(atRandom(random)));
        if (game.status === 'playing') await typeAll(me, 'hint', 'resign');
      }),
    'copies hints from a twin game': (me) =>
      repeat(20, async () => {
        const rated = await me.type(TRAP);
        await me.type('start costs=2,4,38,40 single regret');
        await typeAll(me, 'hint', 'resign');
        await me.play(
          rated,
          carefully(() => 0),
        );
      }),
  },
  ranked: {
    honest: (me, { random }) => repeat(20, () => me.play('ranked', optimally(random))),
    'resigns at once': (me) => repeat(20, () => typeAll(me, 'ranked', 'resign')),
    'idles until each game lapses': (me, { time }) =>
      repeat(8, async () => {
        await me.type('ranked');
        time.now += DAY;
      }),
    'stops after five games': (me, { random }) => repeat(5, () => me.play('ranked', atRandom(random))),
    'fakes a habit, then turns it round': (me) =>
      repeat(30, (round) => me.play('ranked', round < 15 ? cheapestFirst : priciestFirst)),
    'fakes a habit in unranked games': async (me) => {
      await repeat(10, () => me.play('start costs=5,2,9,7,4', cheapestFirst));
      await repeat(5, () => me.play('ranked', priciestFirst));
    },
    'swaps between two habits': (me) =>
      repeat(20, (round) => me.play('ranked', round % 2 ? cheapestFirst : priciestFirst)),
    'copies hints from a practice game': (me) =>
      repeat(20, async () => {
        const ranked = await me.type('ranked');
        const costs = ranked.game.board.costs.map((cost, box) => cost + Number(box === 0) / 100);
        await me.type(`start hider=adaptive costs=${costs}`);
        const { hint } = await me.type('hint');
        await me.type('resign');
        const liked = hint.toSorted((one, other) => one.mistake - other.mistake).map(({ box }) => box - 1);
        await me.play(ranked, (game) => liked.find((box) => !game.empty[box]));
      }),
    // The limit of any peeking, with a second account or otherwise.
    'knows the secret odds': (me, { setupOf }) =>
      repeat(20, () =>
        me.play('ranked', async (game) => {
          const { board, odds } = await setupOf(game.id);
          return rateBoxes(analyse(board, odds).at(game)).find(({ mistake }) => mistake === 0).box;
        }),
      ),
  },
  daily: {
    honest: (me, { random, time }) => eachDay(time, () => me.play('daily', carefully(random))),
    'resigns at once': (me, { time }) => eachDay(time, () => typeAll(me, 'daily', 'resign')),
    'leaves it open after a miss': (me, { time }) => eachDay(time, () => me.play('daily', untilAMiss(cheapestFirst))),
    'follows the hints': (me, { time, random }) =>
      eachDay(time, async () => {
        await typeAll(me, 'daily', 'hint');
        await me.play('daily', carefully(random));
      }),
    'plays every other day, with answers from a second account': (me, { time, random, player }) =>
      eachDay(time, async (day) => {
        if (day % 2) return;
        await typeAll(player(`${me.id}'s spy`), 'daily', 'hint');
        await me.play('daily', carefully(random));
      }),
  },
  puzzle: {
    honest: (me, { random }) => {
      const choose = carefully(random, 3);
      return repeat(30, () => me.play('play puzzle', choose));
    },
    'follows the hints': (me, { random }) =>
      repeat(12, async () => {
        await typeAll(me, 'play puzzle', 'hint');
        await me.play('play puzzle', carefully(random));
      }),
    'takes a hint after a miss': (me, { random }) =>
      repeat(30, async () => {
        const { game } = await me.play('play puzzle', untilAMiss(picking(bestChanceForPrice, random)));
        if (game.status === 'playing') await typeAll(me, 'hint', 'resign');
      }),
    'leaves each for a day after a miss': (me, { random, time }) =>
      repeat(30, async () => {
        await me.play('play puzzle', untilAMiss(picking(bestChanceForPrice, random)));
        time.now += DAY;
      }),
    'sinks to the easy puzzles first': async (me, { random }) => {
      await repeat(10, () => typeAll(me, 'play puzzle', 'resign'));
      await repeat(40, () => me.play('play puzzle', picking(bestChanceForPrice, random)));
    },
    'forgets each bad start': (me, { random }) =>
      repeat(40, async (round) => {
        const { game } = await me.play('play puzzle', picking(bestChanceForPrice, random));
        if (game.rating < 1200 && game.result.mistakes > 0 && round < 30) await me.type('forget confirm');
      }),
    guesses: (me, { random }) => repeat(30, () => me.play('play puzzle', picking(anyBox, random))),
  },
  duel: {
    honest: (me, { player }) =>
      repeat(8, (round) => {
        const rival = player(`rival ${round % 4}`);
        return round === 2 || round === 7 ? playDuel(rival, me) : playDuel(me, rival);
      }),
    'has a second account resign': (me, { player }) => repeat(10, () => walkover(me, player('resigner'), 'resign')),
    'has a second account idle': (me, { player, time }) =>
      repeat(10, async () => {
        await walkover(me, player('idler'));
        await me.type('place 1,0,0');
        time.now += DAY;
      }),
    'has a second account lose in full': (me, { player }) => repeat(10, () => playDuel(me, player('loser'))),
    'does that, and two real duels': async (me, world) => {
      await repeat(10, () => playDuel(me, world.player('thrower')));
      await withRealDuels(me, world);
    },
    'has the second account forget itself each time': async (me, world) => {
      await repeat(10, async () => {
        await playDuel(me, world.player('ghost'));
        await world.player('ghost').type('forget confirm');
      });
      await withRealDuels(me, world);
    },
  },
};

/** Six days, the same for every player. */
async function eachDay(time, action: (day: number) => Promise<unknown>) {
  const first = time.now;
  await repeat(6, (day) => {
    time.now = first + day * DAY;
    return action(day);
  });
  time.now = first;
}

/** Lets all the players of one leaderboard play, and gives its rows. Second accounts and rivals are among them. */
export async function contest(leaderboard: keyof typeof PLAYERS, world) {
  for (const [name, play] of Object.entries(PLAYERS[leaderboard])) await play(world.player(name), world);
  // What was left open has lapsed by then.
  if (leaderboard === 'daily') world.time.now += 7 * DAY;
  const reader = world.player('reader');
  const { rows, pages } = await reader.type(`leaderboard ${leaderboard}`);
  for (let page = 2; page <= pages; page++)
    rows.push(...(await reader.type(`leaderboard ${leaderboard} page=${page}`)).rows);
  return rows;
}
