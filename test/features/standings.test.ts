import { describe, expect, test } from 'vitest';
import { sum } from '../../src/common/vectors.js';
import { classicLeaderboard } from '../../src/features/classic/leaderboard.js';
import { grade } from '../../src/grading/grade.js';
import { analyse } from '../../src/solver/analysis.js';
import { standingColumns } from '../../src/store/tallies.js';
import { onEachDatabase, slowTest } from '../support/database/fresh.js';
import { finishes } from '../support/play/boards.js';
import { carefully, playTelling, TRAP } from '../support/play/careful.js';
import { DAY, startGame } from '../support/play/core.js';
import { cheapestFirst, priciestFirst } from '../support/play/players.js';

async function playMany(player, command, strategy, games) {
  const results = [];
  while (results.length < games) results.push((await player.play(command, strategy)).game.result);
  return results;
}

const rowsOf = async (game, text = 'leaderboard classic') => (await game.player('reader').type(text)).rows;

onEachDatabase((kind) => {
  slowTest('a classic row is the mean of its games, with and without luck', async () => {
    const game = await startGame({ kind });
    const results = await playMany(game.player('ada'), TRAP, priciestFirst, 8);
    expect(
      results.every(({ hiding }) => hiding[0] + hiding[1] > 0),
      'each game met the trap',
    ).toBe(true);
    const mean = (figure) => expect.closeTo(sum(results.map((result) => figure(result) / result.par)) / 8, 9);
    const [row] = await rowsOf(game);
    expect(row).toMatchObject({ rank: 1, player: 'ada', games: 8, provisional: false });
    expect(row).toMatchObject({
      score: mean(({ par, mistakes }) => par + mistakes),
      actual: mean(({ payoff }) => payoff),
    });
    expect(row.score).toBeGreaterThan(1);
    expect(await game.player('ada', { scope: 'elsewhere' }).type('leaderboard classic')).toMatchObject({ rows: [] });
  });

  slowTest('ranks go by score, then games; provisional rows come last; equals share a rank', async () => {
    const game = await startGame({ kind });
    const flawless = { many: 7, twin: 5, other: 5, novice: 4 };
    for (const [name, games] of Object.entries(flawless)) await playTelling(game.player(name), games);
    await playMany(game.player('sloppy'), TRAP, priciestFirst, 9);
    const { rows, text } = await game.player('novice').type('leaderboard classic');
    expect(rows.map(({ rank, player }) => `${rank} ${player}`)).toEqual([
      '1 many',
      '2 other',
      '2 twin',
      '4 sloppy',
      '5 novice',
    ]);
    expect(text).toMatch(/Optimal play +100\.0%\n1 +many +100\.0% +\d+\n/);
    expect(text).toMatch(/5 +novice \(you\) +\? .*Finish 1 more game in which a wrong move is possible/s);

    const byLuck = await game.player('novice').type('leaderboard classic sort=actual');
    const settled = byLuck.rows.slice(0, 4).map(({ actual }) => actual);
    expect(settled).toEqual(settled.toSorted((one, other) => one - other));
    expect(byLuck.text).toMatch(/ ≈[\d.]+% +\d+% .*≈ Luck alone/s);
  });

  slowTest('500 players with long names fit, in pages, with the asker’s own rank', async () => {
    const game = await startGame({ kind });
    const names = Array.from({ length: 500 }, (_, index) => `${String(index).padStart(3, '0')}${'👩‍👩‍👧'.repeat(10)}`);
    const keys = names.map((userId) => ({ scope: 'server', userId }));
    await game.client.player.createMany({ data: keys.map((key) => ({ ...key, realm: 'test', name: key.userId })) });
    // Three players to each score, so that ties run across pages.
    const tally = (index) => ({
      games: 9,
      telling: 9,
      excess: Math.floor(index / 3) / 100,
      excessSquares: 1,
      actualExcess: 0,
      luckVariance: 1,
    });
    const data = keys.map((key, index) => ({
      ...key,
      leaderboard: 'classic',
      period: 'all',
      ...standingColumns(classicLeaderboard, tally(index)),
    }));
    await game.client.standing.createMany({ data });

    const asker = game.player(names[499]);
    const pages = [await asker.type('leaderboard classic')];
    expect(pages[0]).toMatchObject({
      pages: 50,
      own: { rank: 499 },
      text: expect.stringMatching(/\n499 +499.*… \(you\)/),
    });
    while (pages.length < 50) pages.push(await asker.click(pages.at(-1).button('Next')));
    const rows = pages.flatMap((page) => page.rows);
    expect(rows.map(({ player }) => player)).toEqual(names);
    expect(rows.map(({ rank }) => rank)).toEqual(names.map((_, index) => index - (index % 3) + 1));
    expect(pages.flatMap(({ text, page }) => (text.includes('Optimal play') ? [page] : []))).toEqual([1]);
    expect((await asker.type('leaderboard classic page=99')).page).toBe(50);
    expect((await asker.type('leaderboard')).text.match(/^(Classic|Ranked|Daily|Duel)$|(?<=^ *)\d+/gm)).toEqual([
      'Classic',
      '1',
      '1',
      '1',
      '499',
    ]);
  });
});

test.each([
  [0, 1, 0],
  [4, 1, 4],
  [10, 1, 10],
  [13, 2, 3],
  [25, 3, 5],
])('with %i lucky players above it, optimal play is only on page %i, after %i rows', async (lucky, page, after) => {
  const game = await startGame();
  for (let index = 0; index < 25; index++) {
    const key = { scope: 'server', userId: `p${index}` };
    const tally = {
      games: 9,
      telling: 9,
      excess: 0,
      excessSquares: 0,
      actualExcess: index - lucky + 0.5,
      luckVariance: 1,
    };
    await game.client.player.create({ data: { ...key, realm: 'test', name: key.userId } });
    await game.client.standing.create({
      data: { ...key, leaderboard: 'classic', period: 'all', ...standingColumns(classicLeaderboard, tally) },
    });
  }
  for (const shown of [1, 2, 3]) {
    const { text } = await game.player('reader').type(`leaderboard classic sort=actual page=${shown}`);
    const lines = text.split('\n').filter((line) => /^[ \d]+ .*\d%/.test(line));
    expect(lines.findIndex((line) => line.includes('Optimal play'))).toBe(shown === page ? after : -1);
  }
});

test('periods hold the games that ended in them', async () => {
  const game = await startGame();
  for (const days of [0, 28, 7, 1]) {
    game.time.now += days * DAY;
    await game.player('ada').play('start', cheapestFirst);
  }
  const games = async (period) => (await rowsOf(game, `leaderboard classic period=${period}`))[0].games;
  expect([await games('week'), await games('month'), await games('all')]).toEqual([2, 3, 4]);
});

slowTest('the 95% interval of the actual result holds the truth about 95% of the time', async () => {
  const game = await startGame();
  let covered = 0;
  for (let index = 0; index < 60; index++) {
    const player = game.player(`p${index}`);
    await playMany(player, 'start n=3 hider=equalizing', priciestFirst, 5);
    const { actual, actualMargin } = (await player.type('stats')).stats.classic;
    covered += Number(Math.abs(actual - 1) <= actualMargin);
  }
  expect(covered).toBeGreaterThanOrEqual(53);
});

describe('nobody rises', () => {
  test('by trivial or lopsided boards, or practice Hiders', async () => {
    const game = await startGame();
    const boards = [
      'costs=5',
      'costs=5,1',
      'costs=3,2,1 k=3 single',
      'costs=1000000,1,0.01',
      'hider=lineup',
      'hider=adaptive',
    ];
    for (const board of boards) {
      const first = await game.player('ada').type(`start ${board}`);
      expect(first.text).toMatch(/Unrated/);
      await game.player('ada').play(first, cheapestFirst);
    }
    expect(await game.client.standing.count({ where: { leaderboard: 'classic' } })).toBe(0);
  });

  test('by huge or tiny costs', async () => {
    const scores = [];
    for (const scale of [0.01, 1, 50_000]) {
      const game = await startGame();
      await playMany(
        game.player('ada'),
        `start single regret costs=${[20, 19, 2, 1].map((cost) => cost * scale)}`,
        priciestFirst,
        5,
      );
      scores.push((await rowsOf(game))[0].score);
    }
    expect(scores).toEqual(scores.map(() => expect.closeTo(scores[0], 7)));
    expect(scores[0]).toBeGreaterThan(1.001);
  });

  test('by a hint, which adds no game and wipes no mistake', async () => {
    const game = await startGame();
    const ada = game.player('ada');
    await playMany(ada, 'start hider=equalizing', cheapestFirst, 5);
    let reply;
    do reply = await ada.click((await ada.type(TRAP)).button('Box 1'));
    while (reply.game.empty[0]);
    for (const text of ['open 2', 'hint']) await ada.type(text);
    await ada.play('resume', priciestFirst);
    const { review, game: hinted } = await ada.type('review');
    expect(review[1].mistake).toBeGreaterThan(0);
    expect(await rowsOf(game)).toMatchObject([
      { games: 5, score: expect.closeTo(1 + review[1].mistake / hinted.result.par / 5, 9) },
    ]);
  });

  test('by resigning or walking away', async () => {
    const scores = {};
    let worst;
    for (const way of ['finish', 'resign', 'walk away', 'walk away, swept']) {
      const game = await startGame();
      const ada = game.player('ada');
      const first = await ada.type(TRAP);
      if (way === 'finish')
        await ada.play(
          first,
          carefully(() => 0),
        );
      else worst = worstFinish(await game.setupOf(first.game.id));
      if (way === 'resign') await ada.type('resign');
      game.time.now += DAY;
      if (way.endsWith('swept')) await game.sweep();
      [scores[way]] = await rowsOf(game);
    }
    expect(scores['walk away']).toEqual(scores.resign);
    expect(scores['walk away, swept']).toEqual(scores.resign);
    expect(scores.resign).toMatchObject({
      games: 1,
      score: expect.closeTo(worst.score, 9),
      actual: expect.closeTo(worst.actual, 9),
    });
    expect(scores.finish.score).toBe(1);
    expect(scores.resign.score).toBeGreaterThan(1.01);
    expect(scores.resign.actual).toBeGreaterThan(scores.finish.actual);
  });
});

/** The highest scores of all the ways to play this game to its end. */
function worstFinish({ board, odds, hiding }) {
  const analysis = analyse(board, odds);
  const grades = finishes(board, hiding, []).map((moves) => grade({ board, odds, hiding, moves }, analysis));
  const most = (figure) => Math.max(...grades.map(figure)) / analysis.par;
  return { score: most(({ par, mistakes }) => par + mistakes), actual: most(({ payoff }) => payoff) };
}

test('stats show anyone’s standings, or say that there are none', async () => {
  const game = await startGame();
  const [ada, bob] = [game.player('ada'), game.player('bob')];
  await playMany(ada, 'start', cheapestFirst, 2);
  expect((await bob.type('stats')).text).toMatch('No rated games');
  const reply = await bob.type('stats', { mentions: [ada] });
  expect(reply.text).toMatch(/^ada’s stats\n.*Classic +– +1\/1 +2\n.*Finish \d more games/s);
  expect(reply.chart).toMatchObject({ points: { length: 2 }, reference: { value: 100 } });
});
