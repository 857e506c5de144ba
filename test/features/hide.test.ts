import { expect, test } from 'vitest';
import { listHidings } from '../../src/rules/hidings.js';
import { positionAfter } from '../../src/rules/search.js';
import { startGame } from '../support/play/core.js';

test('balls are placed with add, undo and confirm, in private', async () => {
  const ada = (await startGame()).player('ada');
  let reply = await ada.type('hide costs=10,9,1,1');
  expect(reply.to).toEqual(['private']);
  expect((await ada.click(reply.button('Confirm'))).text).toMatch('That places 0 balls, and this board has 2');
  const stale = reply.button('Box 3');
  for (const label of ['Box 4', 'Undo', 'Box 1', 'Box 2']) reply = await ada.click(reply.button(label));
  expect((await ada.click(stale)).text).toBe(reply.text);
  expect((await ada.click(reply.button('Box 3'))).text).toMatch('All the balls are placed');
  const story = await ada.click(reply.button('Confirm'));
  expect(story).toMatchObject({ to: ['clicked'], hideout: { status: 'finished', result: { hiding: [1, 1, 0, 0] } } });
  expect(story.text).toMatch(
    /as well as can be\nShe paid \d+ \(game’s value 25\.95\).*averages 25\.95,.*● +● +· +·.*⚽.*⚽/s,
  );
  expect((await ada.click(reply.button('Confirm'))).text).toBe(story.text);
  expect((await ada.click(story.button('Hide again'))).hideout).toMatchObject({
    status: 'placing',
    board: story.hideout.board,
  });
});

test.each(['multi cost', 'multi regret', 'single cost', 'single regret'])(
  'in the %s game no hiding beats the value, and the best reach it',
  async (rules) => {
    const ada = (await startGame()).player('ada');
    const { board } = (await ada.type(`hide costs=100,10,1,0.99 ${rules}`)).hideout;
    const shares = [];
    for (const hiding of listHidings(board)) {
      await ada.type(`hide costs=100,10,1,0.99 ${rules}`);
      const { hideout, text } = await ada.type(`place ${hiding}`);
      const { moves, expected, value } = hideout.result;
      expect(
        positionAfter(
          board,
          hiding,
          moves.map((box) => box - 1),
        ).found,
      ).toEqual(hiding);
      expect(text).toMatch(expected < value * 0.9999 ? 'gives away' : 'as well as can be');
      shares.push(expected / value);
    }
    expect(Math.max(...shares)).toBeCloseTo(1, 6);
    expect(Math.min(...shares) < 0.9999).toBe(['multi cost', 'single regret'].includes(rules));
  },
);

test('an illegal placement is refused with its cause, and changes nothing', async () => {
  const game = await startGame();
  const ada = game.player('ada');
  const first = await ada.type('hide costs=4,3,2,1 single');
  const placed = await ada.click(first.button('Box 1'));
  const causes = {
    'place 1,1,0': /4 boxes, and you gave 3 numbers/,
    'place 1,1,1,0': /places 3 balls, and this board has 2/,
    'place 2,0,0,0': /at most one ball/,
    'place 1,1,1,-1': /whole number of balls/,
    'place 0.5,0.5,1,0': /whole number of balls/,
    'place 1,x,0,0': /“x” is not a number/,
    place: /how many balls/,
    'open 1': /place your balls first/,
  };
  for (const [text, cause] of Object.entries(causes)) {
    expect(await ada.type(text), text).toMatchObject({ outcome: 'refused', text: expect.stringMatching(cause) });
  }
  expect((await ada.click(placed.button('Box 1'))).text).toMatch('cannot take a ball');
  expect((await game.player('bob').click(placed.button('Box 2'))).text).toMatch('someone else’s');
  expect((await ada.type('resume')).text).toBe(placed.text);
  expect((await ada.type('resign')).hideout.status).toBe('resigned');
});

test('the largest board’s story fits a message', async () => {
  const ada = (await startGame()).player('ada');
  await ada.type(`hide k=10 regret costs=${Array.from({ length: 20 }, (_, box) => 999_980.25 + box)}`);
  const { hideout, text } = await ada.type(`place ${Array.from({ length: 20 }, (_, box) => box % 2)}`);
  expect(text.match(/⚽|❌/g)).toHaveLength(hideout.result.moves.length);
});
