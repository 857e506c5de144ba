import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { sum } from '../../src/common/vectors.js';
import { onEachDatabase, slowTest } from '../support/database/fresh.js';
import { carefully, playTelling, TRAP } from '../support/play/careful.js';
import { DAY, startGame } from '../support/play/core.js';
import { contest, PLAYERS, playDuel, repeat } from '../support/play/gamers.js';
import { atRandom, cheapestFirst, leftToRight } from '../support/play/players.js';

const rowsOf = async (game, text: string) => (await game.player('reader').type(`leaderboard ${text}`)).rows;
const ownRow = async (player, leaderboard: string) => (await player.type('stats')).stats[leaderboard];

describe.each([1, 2])('with seed %i', (seed) => {
  slowTest.each(Object.keys(PLAYERS))('no trick reaches the honest player on %s', async (leaderboard) => {
    const game = await startGame({ seed });
    const [first, second] = await contest(leaderboard, { ...game, random: seededRandom(`players ${seed}`) });
    expect(first).toMatchObject({ player: 'honest', provisional: false });
    expect(second.rank).toBe(2);
  });
});

onEachDatabase((kind) => {
  slowTest('12 careful games with a slip beat any number that offered no wrong move', async () => {
    const game = await startGame({ kind, seed: 3 });
    const random = seededRandom('careful');
    const [careful, easy, quitter] = ['careful', 'easy', 'quitter'].map((name) => game.player(name));
    const choose = carefully(random, 1);
    const mistakes = [];
    await repeat(12, async () =>
      mistakes.push((await careful.play('start k=2 costs=16,2,1,1,2', choose)).game.result.mistakes),
    );
    expect(mistakes.filter((mistake) => mistake > 0)).toHaveLength(1);
    const results = [];
    await repeat(30, async () =>
      results.push((await easy.play('start hider=equalizing costs=3,2,1', atRandom(random))).game.result),
    );
    await repeat(20, async () => [await quitter.type('start costs=4,3,3'), await quitter.type('resign')]);
    const actual = expect.closeTo(sum(results.map(({ payoff, par }) => payoff / par)) / 30, 9);
    expect(await rowsOf(game, 'classic')).toMatchObject([
      { player: 'careful', rank: 1, games: 12 },
      { player: 'easy', games: 30, actual, provisional: true },
      { player: 'quitter', games: 20, provisional: true },
    ]);
  });

  test('misses that are left open count in the actual result, and once only when they end', async () => {
    const game = await startGame({ kind });
    const ada = game.player('ada');
    const misses = [];
    let hits = 0;
    while (hits < 12) {
      await ada.type('start hider=equalizing costs=1,1,1 k=1 payoff=regret');
      const reply = await ada.type('open 1');
      if (reply.game.result) hits++;
      else misses.push(reply);
    }
    // Par is 1. After a miss, the regret will average 1.5.
    const actual = expect.closeTo((1.5 * misses.length) / (hits + misses.length), 9);
    expect(await ownRow(ada, 'classic')).toMatchObject({ games: hits, actual, provisional: true });
    const ended = await Promise.all(misses.map((reply) => ada.play(reply, leftToRight)));
    const games = hits + misses.length;
    const regret = sum(ended.map((reply) => reply.game.result.payoff));
    expect(await ownRow(ada, 'classic')).toMatchObject({ games, actual: expect.closeTo(regret / games, 9) });
  });

  test('ten resignations by a second account stay below 6 wins in 8 real duels, even against one rival', async () => {
    const game = await startGame({ kind });
    const [ada, bob, cy, di] = ['ada', 'bob', 'cy', 'di'].map((name) => game.player(name));
    await repeat(8, (round) => (round < 6 ? playDuel(cy, di) : playDuel(di, cy)));
    await repeat(10, async () => [
      await ada.type('duel', { mentions: [bob] }),
      await bob.type('accept'),
      await bob.type('resign'),
    ]);
    expect((await rowsOf(game, 'duel')).slice(0, 2)).toMatchObject([
      { player: 'cy', wins: 6, losses: 2, score: 1650 },
      { player: 'ada', wins: 10, score: 1520, provisional: true },
    ]);
  });
});

describe('on classic', () => {
  slowTest('games with no wrong move, or a very cheap one, do not thin out a mistake', async () => {
    const ada = (await startGame()).player('ada');
    await repeat(6, () => ada.play(TRAP, leftToRight));
    const before = await ownRow(ada, 'classic');
    expect(before.score).toBeGreaterThan(1.1);
    const random = seededRandom(1);
    for (const board of ['costs=3,2,1 hider=equalizing', 'costs=4,3,3', 'costs=16,2,1,1,2']) {
      await repeat(5, () => ada.play(`start ${board}`, leftToRight));
    }
    // No wrong move on this board loses as much as 1% of par.
    const cheap = [];
    await repeat(40, async () => {
      await ada.play('start costs=10,1,1 k=10', carefully(random));
      cheap.push(...(await ada.type('review')).review.flatMap(({ options }) => options.map(({ mistake }) => mistake)));
    });
    expect(Math.max(...cheap)).toBeGreaterThan(0);
    expect(await ownRow(ada, 'classic')).toMatchObject({ games: 61, score: expect.closeTo(before.score, 9) });
  });

  test('a mistake in a game that is left open counts once another ends', async () => {
    const ada = (await startGame()).player('ada');
    await playTelling(ada, 5);
    let reply;
    do
      reply = await ada.play(
        TRAP,
        carefully(() => 0, 1),
      );
    while (reply.game.result.mistakes === 0);
    const slip = reply.game.result.mistakes / reply.game.result.par;
    expect((await ownRow(ada, 'classic')).score).toBeCloseTo(1 + slip / 6, 9);
    do await ada.type(TRAP);
    while (
      (await ada.type('open 1')).game.empty[0] &&
      (await ada.play(
        'resume',
        carefully(() => 0),
      ))
    );
    await ada.type('open 2');
    const before = (await ownRow(ada, 'classic')).score;
    await ada.play('start hider=equalizing', leftToRight);
    expect((await ownRow(ada, 'classic')).score).toBeGreaterThan(before + 0.01);
  });

  test('more open games than can be graded unsettle a row', async () => {
    const ada = (await startGame()).player('ada');
    await playTelling(ada, 5);
    const leaveOpen = async () => [await ada.type('start regret k=3'), await ada.type('open 1')];
    for (const [more, provisional] of [
      [50, false],
      [1, true],
    ]) {
      await repeat(more, leaveOpen);
      await ada.play('start hider=equalizing', leftToRight);
      expect((await ownRow(ada, 'classic')).provisional).toBe(provisional);
    }
  });
});

slowTest('resigning every ranked game scores the highest cost of each board, and settles nothing', async () => {
  const game = await startGame();
  const [quitter, habitual] = [game.player('quitter'), game.player('habitual')];
  const ratios = [];
  await repeat(20, async () => {
    await quitter.type('ranked');
    const { board, result } = (await quitter.type('resign')).game;
    ratios.push((sum(board.costs) + Math.max(...board.costs)) / result.value);
    await habitual.play('ranked', cheapestFirst);
  });
  const rows = await rowsOf(game, 'ranked');
  expect(rows).toMatchObject([
    { player: 'habitual', provisional: false },
    { player: 'quitter', games: 20, provisional: true, score: expect.closeTo(sum(ratios) / 20, 9) },
  ]);
  expect(rows[1].score).toBeGreaterThan(rows[0].score);
});

test('resigning does not make the ranked Hider forget', async () => {
  const ada = (await startGame()).player('ada');
  await repeat(5, () => ada.play('ranked', cheapestFirst));
  await repeat(20, async () => [await ada.type('ranked'), await ada.type('resign')]);
  expect((await ada.play('ranked', cheapestFirst)).text).toContain('cheapest first in 5/5 games');
});

test('resigned puzzles settle no daily row', async () => {
  const game = await startGame();
  const ada = game.player('ada');
  await repeat(4, async () => {
    for (const line of ['daily', 'resign']) await ada.type(line);
    game.time.now += DAY;
  });
  expect(await ownRow(ada, 'daily')).toMatchObject({ games: 4, provisional: true });
});

describe('peeking', () => {
  test('a practice Hider does not know the odds of an open ranked game', async () => {
    const game = await startGame();
    const ada = game.player('ada');
    await repeat(6, () => ada.play('ranked', cheapestFirst));
    const ranked = (await ada.type('ranked')).game;
    const oddsOf = async (line) => (await game.setupOf((await ada.type(line)).game.id)).odds;
    const board = `costs=${ranked.board.costs}`;
    const optimal = await oddsOf(`start ${board}`);
    expect((await game.setupOf(ranked.id)).odds).not.toEqual(optimal);
    expect(await oddsOf(`start hider=adaptive ${board}`)).toEqual(optimal);
    expect((await ada.type('resume')).text).toContain('Habits are ignored');
    await ada.play('ranked', cheapestFirst);
    expect(await oddsOf(`start hider=adaptive ${board}`)).not.toEqual(optimal);
  });

  test('a hint counts in each open game on that board, in any order, scale or server, and in no other', async () => {
    const game = await startGame();
    const [ada, away, bob] = [game.player('ada'), game.player('ada', { scope: 'elsewhere' }), game.player('bob')];
    const { costs } = (await ada.type('ranked')).game.board;
    await bob.type(`start costs=${costs}`);
    await ada.type('start costs=9,5,4');
    await away.type(`start hider=adaptive costs=${costs.map((cost) => 3 * cost).reverse()}`);
    expect((await away.type('hint')).text).toContain('1 other open game');
    const shown = [await ada.type('resume'), await bob.type('resume'), await ada.type('ranked')];
    expect(shown.map((reply) => reply.game.rated)).toEqual([true, true, false]);
  });
});
