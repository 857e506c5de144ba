import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { slowTest } from '../support/database/fresh.js';
import { startGame } from '../support/play/core.js';
import { startDuel } from '../support/play/duelling.js';

const sha256 = (text) => createHash('sha256').update(text).digest('hex');
const labels = ({ buttons }) => buttons.map(({ label }) => label).filter((label) => label.startsWith('Box'));
const openBoxes = ({ buttons }) => buttons.filter(({ label, disabled }) => label.startsWith('Box') && !disabled);

/** Presses the boxes in turn, as a player with no plan might. */
async function pressAround(player, first) {
  let reply = first;
  for (let turn = 0; openBoxes(reply).length > 0; turn++) {
    reply = await player.click(openBoxes(reply)[turn % openBoxes(reply).length].id);
  }
  return reply;
}

test('with a walk, each button has today’s price, and the board shows where you stand', async () => {
  const ada = (await startGame()).player('ada');
  const start = await ada.type('start costs=10,9,1,1 walk=2 regret');
  expect(labels(start)).toEqual(['Box 1 · 12', 'Box 2 · 13', 'Box 3 · 7', 'Box 4 · 9']);
  expect(start.game).toMatchObject({ board: { walk: 2 }, at: 0, rated: false, mode: 'practice' });
  const moved = await ada.click(start.button('Box 3'));
  expect(labels(moved).toSpliced(2, 1)).toEqual(['Box 1 · 14', 'Box 2 · 11', 'Box 4 · 3']);
  expect(moved.game).toMatchObject({ at: 3, walked: 6, paid: 7, regret: 7 - moved.game.found[2] });
  expect(moved.text).toMatch(/walk +\+4 +\+2 +(\+0 +)?\+2\n/);
});

test('with a budget, a box that costs too much is refused, and the score is the balls missed', async () => {
  const ada = (await startGame()).player('ada');
  await ada.type('start k=3 costs=10,9,1,1 budget=10.5');
  const { game } = await ada.type('open 2');
  expect(game).toMatchObject({ budgetLeft: 1.5, status: 'playing' });
  expect((await ada.type('resume')).text).toContain('1.5 to spend');
  expect(await ada.type('open 1')).toMatchObject({ outcome: 'refused', text: expect.stringMatching(/budget/) });
  const end = (await ada.type('open 4')).game;
  expect(end).toMatchObject({ status: 'finished', result: { payoff: 3 - end.found[1] - end.found[3] } });
});

test('a value of zero breaks no card', async () => {
  const ada = (await startGame()).player('ada');
  const end = await pressAround(ada, await ada.type('start costs=10,9,1,1 budget=99'));
  expect(end.game.result).toMatchObject({ payoff: 0, value: 0, par: 0, mistakes: 0, luck: 0 });
  const replies = [end];
  for (const text of ['review', 'stats', 'strategy budget=99', 'strategy budget=0']) replies.push(await ada.type(text));
  expect(replies.filter(({ outcome, text }) => outcome !== 'done' || /NaN|Infinity/.test(text))).toEqual([]);
});

test('every look that can miss follows from the sealed string, by the rule that the docs give', async () => {
  const ada = (await startGame()).player('ada');
  const chances = [0.5, 0.6, 1];
  let missedBalls = 0;
  for (let round = 0; round < 8; round++) {
    const { game } = await pressAround(ada, await ada.type('start costs=3,1,2 detect=50%,60%,100%'));
    const { reveal, hiding } = game.result;
    expect([sha256(reveal), reveal]).toEqual([game.commitment, expect.stringContaining(' detect=0.5,0.6,1 ')]);
    const [left, looks] = [[...hiding], [0, 0, 0]];
    for (const { box, foundBall } of (await ada.type('review')).review) {
      const draw = Number.parseInt(sha256(`${reveal} box=${box} look=${++looks[box - 1]}`).slice(0, 8), 16) / 2 ** 32;
      expect(foundBall).toBe(left[box - 1] > 0 && draw < chances[box - 1]);
      if (foundBall) left[box - 1]--;
      else if (left[box - 1] > 0) missedBalls++;
    }
  }
  expect(missedBalls).toBeGreaterThan(0);
});

slowTest('a game of any length is shown, graded and reviewed', async () => {
  const boxhunt = await startGame();
  const ada = boxhunt.player('ada');
  let reply = await ada.type('start k=1 costs=1,1 detect=0.99');
  const empty = (await boxhunt.hidingOf(reply.game.id)).indexOf(0);
  for (let look = 0; look < 200; look++) reply = await ada.click(reply.button(`Box ${empty + 1}`));
  expect([reply.game.misses[empty], reply.text]).toEqual([200, expect.stringContaining('misses   200')]);
  const { result } = (await ada.type('resign')).game;
  expect(result.payoff).toBeCloseTo(200 + 1 / 0.99, 2);
  expect(result.mistakes).toBeGreaterThan(190);
  expect((await ada.type('review 25')).outcome).toBe('done');
});

slowTest.each(['walk=1', 'budget=14', 'walk=1 budget=20', 'detect=0.8'])(
  '%s is hidden on, and duelled on',
  async (twist) => {
    const board = `costs=5,4,1 ${twist}`;
    const { game, ada, bob, ratings } = await startDuel({ board, hidings: ['1,1,0', '0,1,1'] });
    await pressAround(ada, await ada.type('resume'));
    await pressAround(bob, await bob.type('resume'));
    expect(Object.values(await ratings()).map(({ games }) => games)).toEqual([1, 1]);

    const cy = (await game.replica()).player('cy');
    const { value } = await cy.type(`value ${board}`);
    await cy.type(`hide ${board}`);
    const { result } = (await cy.type('place 1,1,0')).hideout;
    expect(result.value).toBe(value);
    expect(result.expected).toBeLessThanOrEqual(value * (1 + 1e-7));
  },
);

test('a twisted game is on no leaderboard, and teaches the ranked Hider nothing', async () => {
  const ada = (await startGame()).player('ada');
  await pressAround(ada, await ada.type('start walk=1'));
  expect((await ada.type('leaderboard classic')).rows.filter(({ player }) => player === 'ada')).toEqual([]);
  const { result } = (await pressAround(ada, await ada.type('ranked'))).game;
  expect(result.par).toBeCloseTo(result.value, 6);
});

slowTest.each([
  'n=12 k=6',
  'n=20 k=10',
  'n=20 k=10 regret',
  'n=20 k=10 single',
  'n=16 k=8 single regret',
  'n=10 k=7 hider=equalizing',
  'n=20 k=10 hider=lineup',
])('start %s plays out', async (board) => {
  const ada = (await startGame()).player('ada');
  const { game } = await pressAround(ada, await ada.type(`start ${board}`));
  const { payoff, par, mistakes, value, upper = value } = game.result;
  const moves = (await ada.type('review')).review;
  expect(moves.reduce((total, move) => total + move.mistake + move.luck, par)).toBeCloseTo(payoff, 6);
  expect(mistakes).toBeGreaterThanOrEqual(0);
  if (game.hider === 'optimal') expect(par / value).toBeCloseTo(1, 7);
  expect(upper).toBeLessThan(value * 1.02);
});

slowTest('past the exact limit, the board says how good its Hider is, and hide still works', async () => {
  const ada = (await startGame()).player('ada');
  const board = 'k=10 costs=4,9,5,6,9,8,2,7,6,7,4,7,9,3,5,5,6,3,6,5';
  const { lower, upper } = await ada.type(`value ${board}`);
  const stated = Number(/within ([\d.]+)% of optimal/.exec((await ada.type(`start ${board}`)).text)[1]) / 100;
  expect(stated / (1 - lower / upper)).toSatisfy((ratio) => ratio >= 1 && ratio < 1.1);
  expect((await ada.type('resign')).game.result).toMatchObject({ value: lower, upper });
  await ada.type(`hide ${board}`);
  const hunt = await ada.type(`place 10${',0'.repeat(19)}`);
  expect([hunt.hideout.status, hunt.text]).toEqual(['finished', expect.stringContaining('too large for the best')]);
});
