import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { equalsForm } from '../../src/common/command-line.js';
import { seededRandom } from '../../src/common/random.js';
import { sum } from '../../src/common/vectors.js';
import { slowTest } from '../support/database/fresh.js';
import { carefully } from '../support/play/careful.js';
import { DAY, startGame } from '../support/play/core.js';
import { atRandom, cheapestFirst, leftToRight } from '../support/play/players.js';

const PAPER = 'start n=4 k=2 costs=10,9,1,1';
const LARGEST = `k=10 payoff=regret costs=${Array.from({ length: 20 }, (_, box) => 999_980.25 + box)}`;

test('a game ends with what was paid beside the value, and proof that nothing moved', async () => {
  const ada = (await startGame()).player('ada');
  const first = await ada.type(PAPER);
  expect(first.to).toEqual(['public']);
  expect(first.buttons.map(({ label }) => label).slice(0, 4)).toEqual([
    'Box 1 · 10',
    'Box 2 · 9',
    'Box 3 · 1',
    'Box 4 · 1',
  ]);
  expect(first.text).toMatch(new RegExp(`🔒${first.game.commitment.slice(0, 8)} `));

  const last = await ada.play(first, leftToRight);
  const { result, paid, found } = last.game;
  expect(last.to).toEqual(['clicked']);
  expect(last.text).toContain(`ada paid ${paid} (game’s value 25.95)`);
  expect(result).toMatchObject({ payoff: paid, hiding: found, value: expect.closeTo(25.951456, 5) });
  expect(createHash('sha256').update(result.reveal).digest('hex')).toBe(first.game.commitment);
  expect(result.reveal).toMatch(new RegExp(`costs=10,9,1,1 .*hiding=${found} salt=[0-9a-f]{32}$`));
  const proof = await ada.click(last.button('Verify'));
  if (process.platform === 'linux')
    expect(`${execSync(/^printf .*$/m.exec(proof.text)[0])}`).toContain(first.game.commitment);

  const again = await ada.click(last.button('Play again'));
  expect(again).toMatchObject({ to: ['public'], game: { status: 'playing', board: first.game.board } });
  expect(again.game.commitment).not.toBe(first.game.commitment);
});

test('until a game is over, nothing in a reply depends on where the balls are', async () => {
  const game = await startGame();
  const seen = new Map();
  for (let round = 0; round < 17; round++) {
    const { messages, data } = await game.player('ada').type(PAPER);
    if (round < 5) continue;
    const shown = JSON.stringify({ messages, data })
      .replaceAll(data.game.id, 'id')
      .replaceAll(data.game.commitment, 'seal')
      .replaceAll(data.game.commitment.slice(0, 8), 'mark');
    seen.set(`${await game.hidingOf(data.game.id)}`, shown);
  }
  expect(seen.size).toBeGreaterThan(2);
  expect(new Set(seen.values()).size).toBe(1);
});

slowTest.each(['optimal', 'equalizing', 'adaptive', 'lineup'])(
  'all four games play and review against the %s Hider',
  async (hider) => {
    const ada = (await startGame()).player('ada');
    const choose = atRandom(seededRandom(hider));
    const boards = ['costs=5,20,5,3', 'costs=7', 'costs=2,3 k=2', 'costs=0.01,1,1000000 k=1', 'costs=9,7,5,4,3,2 k=3'];
    for (const rules of ['multi cost', 'multi regret', 'single cost', 'single regret']) {
      for (const board of boards) {
        const { game } = await ada.play(`start ${board} ${rules} hider=${hider}`, choose);
        const { payoff, mistakes, luck } = game.result;
        expect(payoff).toBe(game.board.payoff === 'cost' ? game.paid : game.regret);
        const { review, chart, text } = await ada.type('review');
        const [, par, added = 0, side, size] =
          /averages ([\d.]+)\. (?:Wrong moves added ([\d.]+))?.*luck (saved|added) ([\d.]+):/.exec(
            text.replaceAll('under 0.01', '0'),
          );
        const shownLuck = (side === 'saved' ? -1 : 1) * size;
        expect(Number(par) + Number(added) + shownLuck).toBeCloseTo(payoff, 6);
        const byMove = text.match(/(?<=^ +\d+ +\d+ +[●×] .* )\S+$/gm).map((figure) => Number(figure.replace('−', '-')));
        expect(sum(byMove)).toBeCloseTo(shownLuck, 6);
        expect(sum(review.map((move) => move.mistake))).toBe(mistakes);
        expect(sum(review.map((move) => move.luck)) / sum(game.board.costs)).toBeCloseTo(
          luck / sum(game.board.costs),
          7,
        );
        expect(chart.points.filter(({ marked }) => marked)).toHaveLength(1);
        expect(sum(chart.points.map(({ value }) => value))).toBeCloseTo(100, 6);
      }
    }
  },
);

slowTest.each(['optimal', 'lineup'])('the largest board fits its messages against the %s Hider', async (hider) => {
  const ada = (await startGame()).player('x'.repeat(200));
  const first = await ada.type(`start ${LARGEST} hider=${hider}`);
  expect((await ada.type('hint')).hint).toHaveLength(20);
  const last = await ada.play(first, leftToRight);
  expect(sum(last.game.found)).toBe(10);
  const pages = [await ada.click(last.button('Review'))];
  while (pages.at(-1).buttons.some(({ label }) => label.startsWith('Next')))
    pages.push(await ada.click(pages.at(-1).button('Next')));
  expect(pages.flatMap(({ text }) => text.match(/^ +\d+ +\d+ +[●×] /gm))).toHaveLength(last.game.moves.length);
  await ada.type(`start ${LARGEST} hider=${hider}`);
  expect((await ada.type('resign')).game.status).toBe('resigned');
});

test('typed moves go to the game last moved in, and buttons to their own', async () => {
  const ada = (await startGame()).player('ada');
  const [older, newer] = [await ada.type(PAPER), await ada.type('start costs=1,2,3 k=3')];
  expect((await ada.type('open 2')).game).toMatchObject({ id: newer.game.id, paid: 2 });
  expect((await ada.click(older.button('Box 1'))).game).toMatchObject({ id: older.game.id, paid: 10 });
  expect((await ada.type('resume')).game).toMatchObject({ id: older.game.id, paid: 10 });
  expect((await ada.type('resign')).game).toMatchObject({ id: older.game.id, status: 'resigned' });
  expect((await ada.type('resume')).game.id).toBe(newer.game.id);
});

test('an illegal opening is refused and changes nothing', async () => {
  const ada = (await startGame()).player('ada');
  await ada.type('start costs=1,2,3,4,5 k=3 single');
  const { game } = await ada.type('1');
  const causes = {
    'open 1': /already/,
    'open 6': /from 1 to 5/,
    'open 1.5': /no such box/,
    'open x': /not a number/,
    open: /which box/,
  };
  for (const [text, cause] of Object.entries(causes)) {
    expect(await ada.type(text)).toMatchObject({ outcome: 'refused', text: expect.stringMatching(cause) });
  }
  expect((await ada.type('resume')).game).toEqual(game);
});

test('nobody else, and no other server, can move or read a game', async () => {
  const game = await startGame();
  const first = await game.player('ada').type(PAPER);
  const [bob, elsewhere] = [game.player('bob'), game.player('ada', { scope: 'elsewhere' })];
  for (const label of ['Box 1', 'Hint', 'Resign']) {
    expect(await bob.click(first.button(label))).toMatchObject({
      to: ['private'],
      text: expect.stringMatching(/someone else’s.*\nTry: start/),
    });
    expect(await elsewhere.click(first.button(label))).toMatchObject({ outcome: 'refused', data: undefined });
  }
  expect((await game.player('ada').type('resume')).game).toEqual(first.game);
});

test('a rated game left for a day ends at its worst; a practice game waits', async () => {
  const game = await startGame();
  const ada = game.player('ada');
  const practice = await ada.type(`${PAPER} hider=lineup`);
  const rated = await ada.type('start costs=3,2,1 k=3');
  game.time.now += DAY - 1;
  const moved = await ada.click(rated.button('Box 1'));
  game.time.now += DAY - 1;
  expect((await ada.type('resume')).game.status).toBe('playing');
  game.time.now += 1;
  expect(await ada.click(moved.button('Box 2'))).toMatchObject({
    text: expect.stringMatching(/^🏳️ Left for a day/),
    game: { status: 'resigned', paid: 3 },
  });
  expect((await ada.click(practice.button('Box 1'))).game).toMatchObject({ status: 'playing', paid: 10 });
});

test('every button of a game has a typed twin that is accepted', async () => {
  const game = await startGame();
  const stages = [
    (player) => player.type(PAPER),
    (player) => player.play(PAPER, cheapestFirst),
    (player) => player.play('daily', cheapestFirst),
    (player) => player.type('leaderboard classic'),
  ];
  for (const [index, reach] of stages.entries()) {
    for (const { label, typed, disabled } of (await reach(game.player('reader'))).buttons) {
      const player = game.player(`${index} ${label}`);
      await reach(player);
      expect((await player.type(equalsForm(typed))).outcome, label).toBe(disabled ? 'refused' : 'done');
    }
  }
});

test('Resign asks first, and its old id does not', async () => {
  const ada = (await startGame()).player('ada');
  const first = await ada.type(PAPER);
  const [question] = await Promise.all([ada.click(first.button('Resign')), ada.click(first.button('Resign'))]);
  expect(question).toMatchObject({ to: ['clicked'], text: expect.stringContaining('count against you') });
  expect(await ada.click(question.button('Keep playing'))).toMatchObject({ to: ['clicked'], text: first.text });
  expect(question.button('Resign')).toBe(`resign|${first.game.id}`);
  expect((await ada.click(question.button('Resign'))).game.status).toBe('resigned');
});

describe('hints and reviews', () => {
  test('a hint is private, unrates the game, and leads to a flawless finish', async () => {
    const ada = (await startGame()).player('ada');
    const first = await ada.type('daily');
    const question = await ada.click(first.button('Hint'));
    expect([question.text, (await ada.type('daily')).game.rated]).toEqual([
      expect.stringContaining('your streak ends'),
      true,
    ]);
    expect(await ada.click(question.button('Hint'))).toMatchObject({
      to: ['clicked', 'private'],
      game: { rated: false },
    });
    const last = await ada.play(
      first,
      async () => (await ada.type('hint')).hint.find(({ mistake }) => mistake === 0).box - 1,
    );
    expect(last.game.result.mistakes).toBe(0);
    const { text } = await ada.type('review');
    expect(text).toContain('You made no wrong move');
    expect((await ada.type('leaderboard daily')).rows).toEqual([]);
  });

  test('a review names the better box for each mistake, and praises hard choices', async () => {
    const ada = (await startGame()).player('ada');
    let [praised, blamed] = [0, 0];
    for (let round = 0; round < 12; round++) {
      await ada.play('start hider=lineup', round % 2 ? cheapestFirst : carefully(() => 0));
      const { text, review } = await ada.type('review');
      const wrong = review.filter(({ mistake }) => mistake > 0);
      for (const move of wrong) {
        const step = await ada.type(`review move=${review.indexOf(move) + 1}`);
        const named = /A wrong move: .*/
          .exec(step.text)[0]
          .match(/(?<=box )\d/gi)
          .map(Number);
        expect(move.options.filter(({ box, mistake }) => named.includes(box) && mistake === 0)).toHaveLength(1);
      }
      expect(text.match(/^💡/gm) ?? []).toHaveLength(Math.min(4, wrong.length));
      praised += Number(text.includes('Well spotted'));
      blamed += wrong.length;
    }
    expect(Math.min(praised, blamed)).toBeGreaterThan(0);
  });

  test('a review says when all moves were equally good, and which were forced', async () => {
    const ada = (await startGame()).player('ada');
    await ada.play('start costs=3,2 k=2 single hider=equalizing', leftToRight);
    const { text } = await ada.type('review');
    expect(text).toMatch(/All moves were equally good.*1 +1 +● +tied.*2 +2 +● +forced/s);
  });
});
