import { expect, test } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { LESSONS } from '../../src/features/play/course.js';
import { english } from '../../src/words/language.js';
import { t } from '../../src/words/words.js';
import { onEachDatabase } from '../support/database/fresh.js';
import { carefully, optionsIn } from '../support/play/careful.js';
import { DAY, startGame } from '../support/play/core.js';

const best = carefully(seededRandom('lessons'));

onEachDatabase((kind) =>
  test('play leads through the lessons, in any server and through restarts, and then to the menu', async () => {
    let game = await startGame({ kind });
    for (const [at] of LESSONS.entries()) {
      if (at === 4) game = await game.replica();
      const ada = game.player('ada', { scope: `server ${at % 2}` });
      const first = await ada.type('play');
      expect(first).toMatchObject({ to: ['private'], game: { mode: 'lesson', lesson: at + 1, rated: false } });
      expect((await ada.type('play')).game.id).toBe(first.game.id);
      expect((await ada.play(first, best)).game).toMatchObject({ status: 'finished', result: { mistakes: 0 } });
    }
    const ada = game.player('ada');
    await ada.play('daily', best);
    const { game: puzzle } = await ada.play('play puzzle', best);
    const menu = await ada.type('play');
    expect(menu).toMatchObject({ to: ['private'], menu: { rating: puzzle.rating, streak: 1 } });
    expect(menu.text).toContain(`Rating ${puzzle.rating}, 🔥 1-day streak`);
    expect(menu.buttons.map(({ label }) => label)).toEqual([
      'Puzzle',
      'Lessons',
      'Plain game',
      'Plan',
      'Ranked',
      'Daily',
      'Hide',
      'Duel',
      'Round',
    ]);
    const pressed = [];
    for (const { id } of menu.buttons) pressed.push(await ada.click(id));
    const begun = pressed.map(
      ({ game, lessons, plan, hideout, duel, round }) =>
        game?.mode ?? lessons?.length ?? plan?.routes ?? (hideout ?? duel ?? round).status,
    );
    expect(begun).toEqual(['puzzle', 9, 'classic', [], 'ranked', 'daily', 'placing', 'offered', 'searching']);
    expect((await ada.type('leaderboard classic')).rows).toEqual([]);
  }),
);

test.each(LESSONS.map(({ name }, at) => [at + 1, name]))(
  'lesson %i (%s) turns down each wrong move with the reason, and charges nothing',
  async (number, name) => {
    const ada = (await startGame()).player('ada');
    let reply = await ada.type(`play lesson ${number}`);
    expect((await optionsIn(reply.game)).some(({ mistake }) => mistake > 0)).toBe(true);
    while (reply.game.status === 'playing') {
      const options = await optionsIn(reply.game);
      for (const { box } of options.filter(({ mistake }) => mistake > 0)) {
        const { game, text } = await ada.click(reply.button(`Box ${box + 1}`));
        expect(game).toEqual({ ...reply.game, objection: expect.any(String) });
        const named = game.objection.match(/(?<=box )\d/gi).map((digit) => digit - 1);
        expect(options.filter((option) => named.includes(option.box) && option.mistake === 0)).toHaveLength(1);
        expect(text).toContain(`${game.objection} Try again.`);
      }
      reply = await ada.click(reply.button(`Box ${(await best(reply.game)) + 1}`));
      expect(reply.game.objection).toBeUndefined();
    }
    expect(reply.text).toContain(english.text(t(`lessons.${name}.takeaway`)));
    expect((await ada.click(reply.buttons.at(-1).id)).game?.lesson).toBe(LESSONS[number] && number + 1);
  },
);

test('a resigned lesson is not done, a done one can be replayed, and an open one waits', async () => {
  const game = await startGame();
  const ada = game.player('ada');
  await ada.type('play');
  await ada.type('resign');
  expect((await ada.play('play', best)).game).toMatchObject({ lesson: 1, status: 'finished' });
  expect((await ada.type('play lesson 1')).game).toMatchObject({ lesson: 1, status: 'playing' });
  await ada.type('resign');
  const second = await ada.type('play');
  game.time.now += 9 * DAY;
  expect((await ada.type('play')).game).toMatchObject({ id: second.game.id, lesson: 2, status: 'playing' });
  expect((await ada.click(second.button('Skip'))).game.lesson).toBe(3);
  const list = await ada.click(second.button('Lessons'));
  expect(list.text).toMatch(/✅ 1\. Chance and price.*\n⬜ 2\./);
  expect((await ada.click(list.button('Lesson 2'))).game.id).toBe(second.game.id);
});

test.each([
  [4, 1, 'Box 1 wastes 2 in 80% of games: 1.6 on average. Box 2 wastes 8 in 10%: only 0.8.'],
  [7, 4, 'Box 1 is on your way to box 4. It costs 4 now, but 8 if you have to walk back.'],
  [8, 1, 'Box 1 leaves 8 to spend, and you find the ball in 60% of games. Box 2 leaves 5, and you find it in 80%.'],
])('lesson %i teaches its idea with the numbers on the board', async (number, box, reason) => {
  const ada = (await startGame()).player('ada');
  await ada.type(`play lesson ${number}`);
  expect((await ada.type(`open ${box}`)).game.objection).toBe(reason);
});

test.each([
  ['play lesson 3', { lesson: 3 }],
  ['play lesson=3', { lesson: 3 }],
  ['lesson 3', { lesson: 3 }],
  ['play 3', { lesson: 3 }],
  ['puzzle', { mode: 'puzzle' }],
  ['play puzzles', { mode: 'puzzle' }],
  ['play daily', { mode: 'daily' }],
  ['play n=3 k=1', { mode: 'classic', board: { k: 1 } }],
  ['play 10,9,1,1', { board: { costs: [10, 9, 1, 1] } }],
  ['play 5 boxes', { board: { costs: { length: 5 } } }],
  ['play regret', { board: { payoff: 'regret' } }],
  ['play multi', { mode: 'classic' }],
  ['play --k 3', { board: { k: 3 } }],
])('“%s” starts what it names', async (line, game) => {
  expect((await (await startGame()).player('ada').type(line)).game).toMatchObject(game);
});

test.each([
  ['play lesson 0', 'from 1 to 9'],
  ['play lesson 10', 'from 1 to 9'],
  ['play lesson 1.5', 'from 1 to 9'],
  ['play lesson two', '“two”'],
  ['play puzzle lesson=2', 'Only lessons'],
  ['play puzle', 'Did you mean puzzle?'],
])('“%s” is refused, with the cause', async (line, cause) => {
  const reply = await (await startGame()).player('ada').type(line);
  expect(reply).toMatchObject({ outcome: 'refused', text: expect.stringContaining(cause) });
});

test('the last lesson leads to a plan, on which its figures hold', async () => {
  const ada = (await startGame()).player('ada');
  const done = await ada.play('play lesson 9', best);
  expect(done.text).toMatch(/any one route cost 6\. Mix 1,2,3 with 3,2,1, and no hiding costs over 4\.2 /);
  const { plan } = await ada.click(done.button('Make a plan'));
  const guarantees = [];
  for (const words of ['route=1,2,3', 'route=3,2,1', 'drop=2 route=2,3,1', 'route=3,1,2'])
    guarantees.push((await ada.type(`plan ${words}`)).plan.guarantee);
  expect(guarantees).toEqual([6, expect.closeTo(4.2), expect.any(Number), expect.closeTo(plan.value)]);
});
