// One of every kind of card, from real play. For the tests of words, and for looking at.
import { carefully } from './careful.js';
import { cheapestFirst, leftToRight, playerOf } from './players.js';

export const OWN_COMMAND = 'start n=4 k=2 costs=10,9,1,1';

/** The replies, by a name for each. */
export async function tour(core, names = ['Ada', 'Bo', 'Cy', 'Di', 'Eve']) {
  const [ada, ...crowd] = names.map((name) => playerOf(core, name, { channel: 'C1', isAdmin: true }));
  const [bo] = crowd;
  const best = carefully(() => 0);
  const shown = {};
  const type = async (...lines: string[]) => {
    for (const line of lines) shown[line] = await ada.type(line);
  };
  const press = (reply, label: string) => ada.click(reply.button(label));

  await type('help', 'help start', 'help par', 'leaderboard ranked', 'start n=99', 'play', '1');
  shown.lesson = await ada.play('play', best);
  for (let lesson = 2; lesson <= 9; lesson++) {
    const reply = await ada.type('play');
    if (lesson === 7 || lesson === 8)
      shown[`wrong in ${lesson}`] = await press(reply, lesson === 7 ? 'Box 4' : 'Box 1');
    await ada.play(reply, best);
  }
  await type('play course', 'play', OWN_COMMAND, '3');
  shown.resigning = await press(shown[3], 'Resign');
  shown.result = await ada.play('resume', cheapestFirst);
  await type('verify', 'plan last', 'plan route=1,2,2,3', 'plan route=2,2,1,4,3,3,1,4');
  shown.writing = await press(shown['plan route=2,2,1,4,3,3,1,4'], 'Box 1');
  await type('plan drop=2', 'leaderboard k=2 costs=10,9,1,1');
  for (let game = 0; game < 6; game++)
    for (const player of [ada, bo]) shown.ranked = await player.play('ranked', cheapestFirst);
  for (let game = 0; game < 4; game++) shown.solved = await ada.play('play puzzle', best);
  await type('play puzzle');
  shown.puzzle = await ada.type(`open ${(await best(shown['play puzzle'].game)) + 1}`);
  shown.missed = await ada.play(shown.puzzle, leftToRight);
  await type('review', 'review move=1', 'daily');
  shown.hinting = await press(shown.daily, 'Hint');
  for (const player of crowd) await player.play('daily', player === bo ? best : leftToRight);
  shown.dailyResult = await ada.play('daily', cheapestFirst);
  await type('share', 'start walk=1 budget=20 costs=3,1,4,1,5', 'hint');
  shown.open = await ada.click('games');
  await type(
    'resign',
    'start detect=0.5,0.6,0.9 regret',
    'start n=20 k=10',
    'hide k=2 costs=10,9,1,1',
    'place 0,0,1,1',
  );
  await type(
    'value k=2 costs=10,9,1,1',
    'value why k=2 costs=10,9,1,1',
    'strategy k=2 costs=10,9,1,1',
    'leaderboard',
    'leaderboard classic actual',
    'stats',
  );

  await type('duel k=2 costs=4,3,2');
  shown.accepted = await bo.type('accept');
  for (const player of [ada, bo]) shown.hidden = await player.type('place 1,1,0');
  for (const line of ['1', '2']) shown.searched = await ada.type(line);
  for (const line of ['3', '2', '1']) shown.duel = await bo.type(line);

  await type('round');
  for (const [at, player] of crowd.entries()) await player.play('round join', at % 2 ? cheapestFirst : best);
  shown.podium = await ada.type('round close');
  await type('round puzzles=2');
  for (const [at, player] of crowd.entries())
    for (const _ of [1, 2]) shown.contested = await player.play('round join', at % 2 ? cheapestFirst : best);
  shown.leaders = await ada.type('round');
  shown.contest = await ada.type('round close');
  await type('stats history', 'leaderboard plan lastweek', 'round class');
  for (const [at, player] of crowd.entries()) {
    shown.hiding = await player.type('round join');
    shown.placed = await player.type(`place ${['1,1,0,0', '2,0,0,0', '0,0,1,1'][at % 3]}`);
  }
  await type('round next');
  shown.closing = await press(shown['round next'], 'Close');
  shown.classSearch = await bo.type('resume');
  for (const player of crowd) await player.play('resume', cheapestFirst);
  shown.report = await ada.type('round close');
  await type('settings timezone=Asia/Tokyo digest=here contest=friday 18', 'settings', 'forget');
  return shown;
}
