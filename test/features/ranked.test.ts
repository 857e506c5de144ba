import { expect, test } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { sum } from '../../src/common/vectors.js';
import { slowTest } from '../support/database/fresh.js';
import { DAY, startGame } from '../support/play/core.js';
import {
  atRandom,
  cheapestFirst,
  halfTheGames,
  leftToRight,
  optimally,
  priciestFirst,
  takingTips,
} from '../support/play/players.js';

async function playRanked(player, strategy, games = 20) {
  const results = [];
  while (results.length < games) results.push(await player.play('ranked', strategy));
  return results;
}

slowTest('in 20 games the leaderboard tells optimal play from half a habit, and that from a whole one', async () => {
  const game = await startGame();
  const random = seededRandom('players');
  const strategies = {
    optimal: optimally(random),
    half: halfTheGames(cheapestFirst, random),
    cheapestFirst,
    priciestFirst,
    leftToRight,
  };
  for (const [name, strategy] of Object.entries(strategies)) await playRanked(game.player(name), strategy);
  const { rows } = await game.player('reader').type('leaderboard ranked');
  expect(rows.slice(0, 2).map(({ player }) => player)).toEqual(['optimal', 'half']);
  expect(Math.abs(rows[0].score - 1)).toBeLessThan(0.02);
  expect(rows.slice(2).map(({ score }) => score > 1.2)).toEqual([true, true, true]);
});

slowTest('the score is the last 20 luck-adjusted results against the value', async () => {
  const ada = (await startGame()).player('ada');
  const results = (await playRanked(ada, cheapestFirst, 23)).map(({ game }) => game.result);
  const ratios = results.slice(3).map(({ par, mistakes, value }) => (par + mistakes) / value);
  const { stats, chart } = await ada.type('stats');
  expect(stats.ranked).toMatchObject({ games: 23, score: expect.closeTo(sum(ratios) / 20, 9) });
  expect(chart.points.map(({ value }) => value)).toEqual(ratios.map((ratio) => expect.closeTo(100 * ratio, 6)));
});

test('the Hider learns from other boards, and says afterwards what it had noticed', async () => {
  const ada = (await startGame()).player('ada');
  for (const costs of ['5,2,9', '8,7,1,4', '3,9,4,2,6', '6,1,3', '2,9,5,7', '9,8,2', '4,6,5,3'])
    await ada.play(`start ${costs}`, cheapestFirst);
  for (const command of ['ranked', 'start costs=4,9,2,7,5,3 k=3 hider=adaptive']) {
    const first = await ada.type(command);
    expect(first.text).not.toContain('saw you');
    const games = command === 'ranked' ? 7 : 8;
    expect((await ada.play(first, cheapestFirst)).text).toContain(
      `You opened the cheapest first in ${games}/${games} games`,
    );
  }
});

test('a habit faked in unranked games does not reach ranked play', async () => {
  const ada = (await startGame()).player('ada');
  await playRanked(ada, optimally(seededRandom(1)), 3);
  for (let round = 0; round < 10; round++) await ada.play('start costs=5,2,9', cheapestFirst);
  expect((await ada.play('ranked', priciestFirst)).text).not.toContain('noticed');
});

test('one ranked game is open at a time, and leaving it counts', async () => {
  const game = await startGame();
  const ada = game.player('ada');
  const first = await ada.type('ranked');
  expect((await ada.type('ranked')).game.id).toBe(first.game.id);
  game.time.now += DAY;
  expect((await ada.type('ranked')).game.id).not.toBe(first.game.id);
  expect((await ada.type('leaderboard ranked')).rows).toMatchObject([{ games: 1 }]);
});

slowTest('taking a hint whenever a game goes badly does not lift a score', async () => {
  const game = await startGame();
  await playRanked(game.player('honest'), cheapestFirst);
  const cheat = game.player('cheat');
  await playRanked(cheat, cheapestFirst, 5);
  const untilItGoesBadly = (own) => (own.empty.filter(Boolean).length < 4 ? cheapestFirst(own) : undefined);
  for (let round = 0; round < 20; round++) {
    if ((await cheat.play('ranked', untilItGoesBadly)).game.status !== 'playing') continue;
    await cheat.type('hint');
    await cheat.type('resign');
  }
  const { rows } = await cheat.type('leaderboard ranked');
  expect(rows.map(({ player }) => player)).toEqual(['honest', 'cheat']);
  expect(rows[1].score).toBeGreaterThan(rows[0].score);
});

slowTest('hinted games do not make the Hider forget', async () => {
  const ada = (await startGame()).player('ada');
  await playRanked(ada, priciestFirst, 5);
  for (let round = 0; round < 20; round++) {
    for (const text of ['ranked', 'open 1', 'hint', 'resign']) await ada.type(text);
  }
  expect((await ada.play('ranked', priciestFirst)).text).toContain('priciest first in 5/5 games');
});

test.each(['ranked', 'daily'])('typed moves go to the %s game once it is shown again', async (command) => {
  const ada = (await startGame()).player('ada');
  const { game } = await ada.type(command);
  const other = await ada.type('start costs=1,2,3');
  await ada.type(command);
  expect((await ada.type('1')).game).toMatchObject({ id: game.id, moves: [1] });
  expect((await ada.type('resign')).game.id).toBe(game.id);
  expect((await ada.type('resume')).game).toMatchObject({ id: other.game.id, moves: [] });
});

slowTest('a random player is not called predictable, and is given tips that help', async () => {
  const game = await startGame();
  const random = seededRandom('tips');
  const scores = { deaf: 0, learner: 0 };
  const texts = [];
  for (let run = 0; run < 3; run++) {
    const [deaf, learner] = ['deaf', 'learner'].map((name) => game.player(`${name}${run}`));
    texts.push(...(await playRanked(deaf, atRandom(random))).map(({ text }) => text));
    const learning = takingTips(atRandom(random), random);
    for (let played = 0; played < 20; played++) learning.read(await learner.play('ranked', learning));
    scores.deaf += (await deaf.type('stats')).stats.ranked.score / 3;
    scores.learner += (await learner.type('stats')).stats.ranked.score / 3;
  }
  expect(scores.learner).toBeLessThan(scores.deaf - 0.02);
  expect(texts.filter((text) => text.includes('Too predictable')).length).toBeLessThan(6);
  const [lost, won] = ['Weak spot', 'You outguessed'].map((title) => texts.filter((text) => text.includes(title)));
  expect(Math.min(lost.length, won.length)).toBeGreaterThan(5);
  for (const text of lost) expect(text).toMatch(/overpay for box(es \d and)? \d\. The Hider gained/);
  expect(lost.filter((text) => /💡 \D*\d+%/.test(text)).length).toBeGreaterThan(0.9 * lost.length);
  for (const text of texts.filter((each) => each.startsWith('🏆'))) expect(text).not.toMatch(/gained|overpay|💡/);
});
