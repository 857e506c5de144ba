import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { DEFAULT_COSTS } from '../../src/features/classic/index.js';
import { listOdds } from '../../src/solver/odds.js';
import { solve } from '../../src/solver/solve.js';
import { slowTest } from '../support/database/fresh.js';
import { carefully, TRAP } from '../support/play/careful.js';
import { startGame } from '../support/play/core.js';
import { repeat } from '../support/play/gamers.js';
import { cheapestFirst, leftToRight } from '../support/play/players.js';

/** Whatever stands between spaces is a word, as the terminal prints it, but for the drawn boxes. */
const wordsIn = ({ text }) => text.replace(/^ *box +\d+ +\d[\s\S]*?\n\n/gm, '').match(/\S+/g).length;

async function regular(game, name = 'ada') {
  const player = game.player(name);
  await repeat(5, () => player.play('start costs=5,2,9,7,4', cheapestFirst));
  return player;
}

describe('after five games, a board has at most 30 words and a result 45', () => {
  slowTest.each([
    ['start', 6],
    ['start costs=2,2,2,5', 30],
    ['start costs=10,9,1,1', 12],
    ['play puzzle', 40],
    ['daily', 1],
    ['ranked', 20],
    ['start hider=adaptive costs=5,2,9,7,4', 4],
    ['start hider=lineup', 4],
    ['start hider=lineup single regret walk=1 n=5', 4],
    ['start hider=equalizing single walk=1 budget=14', 4],
    ['start detect=0.5,0.6,0.9 regret', 3],
    ['start k=10 costs=4,9,5,6,9,8,2,7,6,7,4,7,9,3,5,5,6,3,6,5', 2],
  ])('%s', async (line, games) => {
    const ada = await regular(await startGame());
    const random = seededRandom(line);
    await repeat(games, async (round) => {
      let reply = await ada.type(line);
      while (reply.game.status === 'playing') {
        expect(wordsIn(reply), reply.text).toBeLessThanOrEqual(30);
        const boxes = reply.buttons.filter(({ label, disabled }) => /^Box \d/.test(label) && !disabled);
        if (round === 1 && reply.game.moves.length > 0) reply = await ada.type('resign');
        else if (reply.game.odds && round % 8)
          reply = await ada.type(`open ${(await carefully(random)(reply.game)) + 1}`);
        else reply = await ada.click(boxes[line === 'ranked' ? 0 : Math.floor(random() * boxes.length)].id);
      }
      expect(wordsIn(reply), reply.text).toBeLessThanOrEqual(45);
      expect(reply.messages[0].card.blocks.at(-1).buttons.at(-1)).toMatchObject({ style: 'primary' });
      expect((await ada.click(reply.buttons.at(-1).id)).game.status).toBe('playing');
    });
  });

  test('hide and duel', async () => {
    const game = await startGame();
    const [ada, bob] = [game.player('ada'), game.player('bob')];
    const board = 'costs=4,3,2 single regret walk=1';
    expect(wordsIn(await ada.type(`hide ${board}`))).toBeLessThanOrEqual(30);
    expect(wordsIn(await ada.type('place 1,1,0'))).toBeLessThanOrEqual(45);
    await ada.type(`duel ${board}`);
    await bob.type('accept');
    const boards = [await ada.type('resume')];
    for (const player of [ada, bob]) await player.type('place 1,1,0');
    boards.push(await ada.type('resume'), await ada.type('open 1'));
    for (const shown of boards) expect(wordsIn(shown), shown.text).toBeLessThanOrEqual(30);
    await ada.type('open 2');
    await bob.type('open 1');
    expect(wordsIn(await bob.type('open 2'))).toBeLessThanOrEqual(45);
  });
});

test('the first five games explain the rules, and later ones do not', async () => {
  const ada = (await startGame()).player('ada');
  const explains = [];
  await repeat(6, async () => explains.push((await ada.type('start')).text.includes('Pay as little as you can')));
  expect(explains).toEqual([true, true, true, true, true, false]);
});

test('lessons use up none of them, and a later rule is explained the first three times', async () => {
  const ada = (await startGame()).player('ada');
  await repeat(6, () =>
    ada.play(
      'play',
      carefully(() => 0),
    ),
  );
  expect((await ada.type('start')).text).toContain('Pay as little as you can');
  await repeat(4, () => ada.type('start'));
  const rules = [];
  await repeat(4, async () => rules.push((await ada.type('start walk=1')).text.split('\n')[1]));
  expect(rules).toEqual([...Array(3).fill('Each step along the row costs 1.'), 'Steps cost 1.']);
});

test('a puzzle’s result has one yardstick and one verdict, and says why it was missed', async () => {
  const ada = await regular(await startGame());
  const slipped = await ada.play(
    'play puzzle',
    carefully(() => 0, 1),
  );
  expect(slipped.text).toMatch(/^Missed: one wrong move is enough\n.*best play averages [\d.]+\)\n💡 Move \d/s);
  expect(slipped.text).not.toMatch(/value|\.\d{3}/);
  await ada.type('play puzzle');
  await ada.type('hint');
  const hinted = await ada.play(
    'resume',
    carefully(() => 0),
  );
  expect(hinted.text).toMatch(/^Missed: you took a hint/);
  expect(hinted.text).not.toMatch(/🌟|🏆|No wrong/);
});

slowTest('a result praises only a game that offered a wrong move, and names the move that mattered', async () => {
  const ada = await regular(await startGame());
  const verdicts = new Set();
  await repeat(60, async (round) => {
    const { text, game } = await ada.play(round % 2 ? 'start' : TRAP, round % 3 ? leftToRight : carefully(() => 0));
    const { review } = await ada.type('review');
    const [verdict, paid, mattered] = text.split('\n');
    expect(paid).toMatch(new RegExp(`^ada (paid|had regret) ${game.result.payoff} \\(game’s value [\\d.]+\\)$`));
    verdicts.add(verdict.replace(/\d wrong moves?/, 'wrong'));
    const worst = Math.max(...review.map(({ mistake }) => mistake));
    const [, move, box] = /Move (\d): box (\d)/.exec(mattered) ?? [];
    if (review.every(({ options }) => options.every(({ mistake }) => mistake === 0))) {
      expect([verdict, move]).toEqual(['🎲 That was all luck', undefined]);
    } else {
      expect(verdict).toMatch(worst > 0 ? /wrong move/ : /Perfect/);
      expect(review[move - 1].mistake).toBe(worst);
      expect(review[move - 1].options.find((option) => option.box === Number(box)).mistake).toBe(0);
    }
  });
  expect(verdicts.size).toBe(3);
});

test('ranked says what the Hider saw, and what that cost beyond the value', async () => {
  const ada = await regular(await startGame());
  const { text, game } = await ada.play('ranked', cheapestFirst);
  const { par, mistakes, value } = game.result;
  const [, cost] =
    /^👀 Too predictable\n.*You opened the cheapest first in 5\/5 games\. The Hider gained ([\d.]*\d)/s.exec(text);
  expect(Number(cost)).toBeCloseTo(par + mistakes - value, 2);
});

test('Verify gives the whole seal during a game, and the hiding only after it', async () => {
  const game = await startGame();
  const [ada, bob] = [game.player('ada'), game.player('bob')];
  expect((await ada.type('verify')).outcome).toBe('refused');
  const first = await ada.type('start');
  const { commitment } = first.game;
  for (const reply of [await ada.type('verify'), await bob.click(first.button('Verify'))]) {
    expect(reply).toMatchObject({ to: ['private'], text: expect.stringContaining(commitment) });
    expect(JSON.stringify(reply)).not.toContain('hiding=');
  }
  const { reveal } = (await ada.play('start', leftToRight)).game.result;
  expect((await ada.type('verify')).proof).toMatchObject([{ reveal }]);
  await ada.type('resume');
  expect((await ada.type('verify')).proof).toEqual([{ commitment }]);
  for (const kind of ['hide', 'duel', '']) {
    expect((await ada.click(`verify|${kind}|${first.game.id}`)).outcome).toBe('refused');
  }
});

test('verify duel shows no hiding before the result', async () => {
  const game = await startGame();
  const [ada, bob] = [game.player('ada'), game.player('bob')];
  await ada.type('duel costs=2,1 k=1');
  await bob.type('accept');
  for (const player of [ada, bob]) await player.type('place 1,0');
  const { duel, button } = await ada.type('resume');
  expect((await ada.type('verify duel')).proof).toEqual([{ commitment: duel.commitment }]);
  expect((await game.player('eve').click(button('Verify'))).outcome).toBe('refused');
  await bob.type('resign');
  expect((await ada.type('verify duel')).text.match(/hiding=1,0/g)).toHaveLength(2);
});

test('bare start keeps the plain rules, on boards whose last box always holds a ball', async () => {
  const ada = (await startGame()).player('ada');
  const { game } = await ada.type('start');
  expect(game).toMatchObject({ mode: 'classic', hider: 'optimal' });
  expect(game.board).toEqual({ costs: expect.any(Array), k: 2, look: 'multi', payoff: 'cost' });
  expect(DEFAULT_COSTS).toContainEqual(game.board.costs.toSorted());
  for (const costs of DEFAULT_COSTS) {
    const board = { ...game.board, costs };
    const odds = listOdds(board, (await solve(board)).hider);
    expect(odds.filter(({ hiding, probability }) => hiding[3] === 0 && probability > 0)).toEqual([]);
    expect(odds.find(({ hiding }) => hiding[3] === 2).probability).toBeLessThan(0.46);
  }
});
