import { expect, test } from 'vitest';
import { sum } from '../../src/common/vectors.js';
import { onEachDatabase, slowTest } from '../support/database/fresh.js';
import { carefully, TRAP } from '../support/play/careful.js';
import { startGame } from '../support/play/core.js';
import { repeat } from '../support/play/gamers.js';
import { cheapestFirst, leftToRight, priciestFirst } from '../support/play/players.js';

const START = 'start k=2 costs=10,9,1,1';

onEachDatabase((kind) =>
  test('a record holds the finished, unhinted games on that board against the optimal Hider', async () => {
    const game = await startGame({ kind });
    const [ada, again] = [game, await game.replica()].map((on) => on.player('ada'));
    await ada.type(START);
    expect((await ada.type('resign')).game.record).toEqual({ games: 0, mean: null });
    await ada.type(START);
    await ada.type('hint');
    await ada.play('resume', leftToRight);
    for (const line of [`${START} regret`, `${START} hider=equalizing`, 'start costs=9,10,1,1'])
      await ada.play(line, leftToRight);
    await ada.play(
      'play lesson 6',
      carefully(() => 0),
    );
    await game.player('bob').play(START, leftToRight);

    const together = await Promise.all([ada, again, ada].map((player) => player.play(START, leftToRight)));
    const last = await ada.play(START, leftToRight);
    const mean = sum([...together, last].map((reply) => reply.game.result.payoff)) / 4;
    expect(last.game.record).toEqual({ games: 4, mean });
    expect(last.text).toContain(`📊 4 games here: average ${mean}, optimal 25.95.\n`);
    expect((await again.click(`look|game|${last.game.id}`)).text).toBe(last.text);
  }),
);

test('an unrated board has a record too', async () => {
  const { game } = await (await startGame()).player('ada').play('start costs=100,1,1', leftToRight);
  expect(game).toMatchObject({ mode: 'practice', record: { games: 1, mean: game.result.payoff } });
});

slowTest('from ten games on it says whether the gap is luck, as it always is without a mistake', async () => {
  const game = await startGame();
  async function verdicts(name, line, strategy) {
    const said = [];
    await repeat(30, async () =>
      said.push(/\w+(?= luck\.)/.exec((await game.player(name).play(line, strategy)).text)?.[0]),
    );
    return said;
  }
  expect(await verdicts('ada', START, priciestFirst)).toEqual([
    ...Array(9).fill(undefined),
    ...Array(21).fill('Within'),
  ]);
  const sloppy = await verdicts(
    'bob',
    TRAP,
    carefully(() => 0, Infinity),
  );
  expect(sloppy.at(-1)).toBe('Beyond');
});

test('on classic, a row with nothing to grade has no percentage', async () => {
  const game = await startGame();
  const ada = game.player('ada');
  await repeat(6, () => ada.play(START, priciestFirst));
  await repeat(12, () => game.player('bob').play(START, cheapestFirst));
  const { text, rows } = await ada.type('leaderboard classic');
  expect(text).toMatch(/\n1 +bob +\S+%\S* +12\n2 +ada \(you\) +– +6\n.*Nothing to grade/s);
  expect(rows[1]).toMatchObject({ score: 1, provisional: true });
});
