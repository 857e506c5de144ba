import { expect, test } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { range, sum } from '../../src/common/vectors.js';
import { anyBox, bestChanceForPrice, judgeOf, oneMoveAhead } from '../../src/grading/judge.js';
import { drawRatedPuzzle, LEVELS } from '../../src/hiders/puzzles.js';
import { THEMES, themeOf } from '../../src/hiders/themes.js';
import { twistsOf } from '../../src/rules/board.js';
import { analyse } from '../../src/solver/analysis.js';
import { english } from '../../src/words/language.js';
import { onEachDatabase, slowTest } from '../support/database/fresh.js';
import { carefully, optionsIn, picking } from '../support/play/careful.js';
import { DAY, startGame } from '../support/play/core.js';
import { repeat } from '../support/play/gamers.js';

const PUZZLE = 'play puzzle';

test('the judge’s chance of a flawless game, worked by hand', () => {
  const board = { costs: [1, 1, 1], k: 1, look: 'multi', payoff: 'cost' };
  const hidings = [0.5, 0.3, 0.2].map((probability, at) => ({ probability, hiding: [0, 0, 0].with(at, 1) }));
  const judge = judgeOf(board, analyse(board, { kind: 'listed', hidings }));
  // Box 1 first, one time in three. Half the time it is empty, and then box 2, one time in two.
  expect([judge.flawless(anyBox), judge.flawless(bestChanceForPrice)]).toEqual([expect.closeTo(0.25, 12), 1]);
});

test('puzzles have few hidings in tenths, beat guessing, and get harder for the rule of thumb', () => {
  const random = seededRandom('levels');
  const twists = new Set();
  const byThumb = LEVELS.map((_, at) =>
    sum(
      range(20).map(() => {
        const { board, odds } = drawRatedPuzzle({ level: at + 1 }, random);
        const tenths = odds.hidings.map(({ probability }) => probability * 10);
        expect(tenths).toSatisfy((all) => all.length <= 5 && all.every(Number.isInteger) && sum(all) === 10);
        twists.add(twistsOf(board).join());
        const judge = judgeOf(board, analyse(board, odds));
        expect(judge.flawless(anyBox)).toBeLessThan(0.15);
        return judge.flawless(bestChanceForPrice) / 20;
      }),
    ),
  );
  expect([...twists].sort()).toEqual(['', 'budget', 'walk']);
  expect([byThumb[0], byThumb.at(-1) < 0.4]).toEqual([expect.closeTo(1, 9), true]);
});

test('a puzzle is private, shows its true odds, and is the same one until it ends', async () => {
  const game = await startGame();
  const ada = game.player('ada');
  const [first, twin] = await Promise.all([ada.type(PUZZLE), ada.type(PUZZLE)]);
  expect(first).toMatchObject({
    to: ['private'],
    game: { id: twin.game.id, mode: 'puzzle', rated: true, rating: 1000 },
  });
  expect(first.game.odds).toEqual((await game.setupOf(first.game.id)).odds.hidings);
  for (const { probability } of first.game.odds) expect(first.text).toContain(`${Math.round(probability * 100)}%`);
  const bob = game.player('bob');
  for (const label of ['Box 1', 'Verify']) expect((await bob.click(first.button(label))).outcome).toBe('refused');
  const last = await ada.play(
    first,
    carefully(() => 0),
  );
  expect((await ada.click(last.button('Next puzzle'))).game).toMatchObject({
    status: 'playing',
    rating: last.game.rating,
  });
});

slowTest('the rating follows the moves, whatever the luck', async () => {
  const game = await startGame();
  const changes = new Map();
  const luck = new Set();
  await repeat(40, async (round) => {
    const { game: played } = await game.player(`${round}`).play(
      PUZZLE,
      carefully(() => 0, round % 2),
    );
    const key = `${played.level} ${round % 2}`;
    expect(played.rating).toBe(changes.get(key) ?? played.rating);
    expect(played.rating > 1000).toBe(round % 2 === 0);
    changes.set(key, played.rating);
    luck.add(`${round % 2} ${Math.sign(played.result.luck)}`);
  });
  expect([...luck]).toEqual(expect.arrayContaining(['0 1', '0 -1', '1 1', '1 -1']));
});

test('a hint, resigning and leaving it for a day are all misses', async () => {
  const game = await startGame();
  const ada = game.player('ada');
  await ada.type(PUZZLE);
  expect((await ada.type('hint')).text).toContain('counts as missed');
  const hinted = await ada.play(
    PUZZLE,
    carefully(() => 0),
  );
  await ada.type(PUZZLE);
  const resigned = await ada.type('resign');
  await ada.type(PUZZLE);
  game.time.now += DAY;
  const ratings = [1000, ...[hinted, resigned, await ada.type(PUZZLE)].map((reply) => reply.game.rating)];
  expect(ratings).toEqual([...new Set(ratings)].sort((one, other) => other - one));
  expect((await ada.type('stats')).stats.puzzle).toMatchObject({ games: 3, solved: 0, score: ratings[3] });
});

onEachDatabase((kind) =>
  slowTest('three players are rated in order, and meet puzzles that suit them', async () => {
    const game = await startGame({ kind });
    const random = seededRandom('ladder');
    const players = {
      best: carefully(random),
      thumb: picking(bestChanceForPrice, random),
      guess: picking(anyBox, random),
    };
    const played = { best: [], thumb: [], guess: [] };
    for (const [name, choose] of Object.entries(players)) {
      await repeat(22, async () => played[name].push((await game.player(name).play(PUZZLE, choose)).game));
    }
    const { rows } = await game.player('reader').type('leaderboard puzzle');
    expect(rows).toMatchObject(
      Object.keys(players).map((player, at) => ({
        ...{ rank: at + 1, player, games: 22, score: played[player].at(-1).rating, provisional: false },
        margin: expect.any(Number),
      })),
    );
    expect([played.best.at(-1).level >= 4, played.guess.at(-1).level]).toEqual([true, 1]);

    const best = game.player('best');
    await best.play('start', async (open) => (await optionsIn(open))[0].box);
    const stats = await best.type('stats');
    expect(stats.chart.points.map(({ value }) => value)).toEqual(played.best.slice(-20).map(({ rating }) => rating));
    expect(english.text((await best.click(stats.button('Classic chart'))).chart.title)).toContain('classic');

    game.time.now += 7 * DAY;
    const later = await best.play(PUZZLE, players.best);
    expect((await best.type('leaderboard puzzle week')).rows).toMatchObject([{ games: 1, score: later.game.rating }]);
  }),
);

test.each([
  [
    'dear',
    { costs: [9, 1, 2] },
    [
      [0.9, 0],
      [0.05, 1],
      [0.05, 2],
    ],
    'regret',
  ],
  [
    'longshot',
    { costs: [9, 1, 8] },
    [
      [0.6, 0],
      [0.2, 1],
      [0.2, 2],
    ],
    'cost',
  ],
  [
    'bargain',
    { costs: [1, 5, 9] },
    [
      [0.6, 0],
      [0.3, 1],
      [0.1, 2],
    ],
    'cost',
  ],
  [
    'past',
    { costs: [9, 1, 9], walk: 1 },
    [
      [0.1, 0],
      [0.8, 1],
      [0.1, 2],
    ],
    'cost',
  ],
  [
    'leave',
    { costs: [5, 5, 9] },
    [
      [0.5, 0, 1],
      [0.1, 0, 0],
      [0.4, 0, 2],
    ],
    'cost',
  ],
])('the theme %s, on a puzzle made for it', (theme, boxes, rows, payoff) => {
  const board = { k: rows[0].length - 1, look: 'multi', payoff, ...boxes };
  const hidings = rows.map(([probability, ...balls]) => ({
    probability,
    hiding: range(3).map((box) => balls.filter((at) => at === box).length),
  }));
  expect(themeOf(board, judgeOf(board, analyse(board, { kind: 'listed', hidings })))).toBe(theme);
});

slowTest(
  'every theme can be drawn at every level that takes one, and the top levels fool more than the rule of thumb',
  () => {
    const random = seededRandom('themes');
    for (const level of [1, 2, 3, 4, 5, 6])
      expect(THEMES.map((theme) => drawRatedPuzzle({ level, theme }, random).theme)).toEqual(THEMES);
    const top = range(15).map(() => drawRatedPuzzle({ level: 8 }, random));
    const judges = top.map(({ board, odds }) => judgeOf(board, analyse(board, odds)));
    expect(sum(judges.map((judge) => judge.flawless(oneMoveAhead(judge)))) / 15).toBeLessThan(0.45);
    expect(new Set(top.map(({ board }) => `${board.costs.length} ${board.k}`)).size).toBeGreaterThan(2);
  },
);

test('a result names its theme, stats the weakest, and practice of it or of a level is unrated', async () => {
  const ada = (await startGame()).player('ada');
  const open = await ada.type(PUZZLE);
  expect([open.game.theme, open.text.includes('Theme')]).toEqual([undefined, false]);
  const missed = await ada.play(
    open,
    carefully(() => 0, 1),
  );
  const [, words] = /Theme: (.+)\./.exec(missed.text);
  const stats = await ada.type('stats');
  expect([stats.stats.puzzle.weakestTheme, stats.text]).toEqual([
    missed.game.theme,
    expect.stringContaining(`Weakest theme: ${words} (0 of 1`),
  ]);

  const practised = await ada.play(
    await ada.click(stats.button('Practise it')),
    carefully(() => 0),
  );
  expect(practised.game).toMatchObject({ theme: missed.game.theme, rated: false });
  expect(
    (
      await ada.play(
        await ada.click(practised.button('Next puzzle')),
        carefully(() => 0),
      )
    ).game.theme,
  ).toBe(missed.game.theme);
  await ada.type(`practice theme="${words}"`);
  expect((await ada.type('resign')).game.theme).toBe(missed.game.theme);
  expect((await ada.type('play puzzle 7')).game).toMatchObject({ level: 7, rated: false });
  expect((await ada.type('stats')).stats).toEqual(stats.stats);
  for (const line of ['play level=9', 'play puzzle theme=luck', 'play level=8 theme=dear', 'play lesson level=2'])
    expect((await ada.type(line)).outcome).toBe('refused');
});
