import { startGame } from './core.js';

export const BOARD = 'costs=10,9,1,1';

/** Ada has challenged Bob. With `hidings`, he has accepted and both have hidden. */
export async function startDuel({ hidings, board = BOARD, ...options } = {}) {
  const game = await startGame(options);
  const [ada, bob, eve] = ['ada', 'bob', 'eve'].map((name) => game.player(name));
  const challenge = await ada.type(`duel ${board}`, { mentions: [bob] });
  if (hidings) {
    await bob.type('accept');
    await ada.type(`place ${hidings[0]}`);
    await bob.type(`place ${hidings[1]}`);
  }
  const ratings = async () =>
    Object.fromEntries((await eve.type('leaderboard duel')).rows.map((row) => [row.player, row]));
  return { game, ada, bob, eve, challenge, ratings };
}

export async function openAll(player, boxes) {
  let reply;
  for (const box of boxes) reply = await player.type(`open ${box}`);
  return reply;
}
