// How players who would rather game a round's podium fare beside careful play.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seededRandom } from '../src/common/random.js';
import { openableBoxes } from '../src/rules/search.js';
import { openBoxhunt } from '../src/server/wiring.js';
import { carefully } from '../test/support/play/careful.js';
import { atRandom, cheapestFirst, playerOf } from '../test/support/play/players.js';
import { printTable } from './load-support.js';

const ROUNDS = 200;

const random = seededRandom('rounds');
const folder = mkdtempSync(join(tmpdir(), 'boxhunt-rounds-'));
const { core, close } = await openBoxhunt({
  databaseUrl: `file:${join(folder, 'rounds.db')}`,
  random,
  onError: console.error,
});

let friendsRoute: number[] = [];
const PLAYERS = {
  async 'best play'(player) {
    friendsRoute = (await player.play('round join', carefully(random))).game.moves.map((box) => box - 1);
  },
  'copies that route': (player) =>
    player.play('round join', (game) => {
      const box = friendsRoute[game.moves.length];
      return openableBoxes(game.board, game).includes(box) ? box : cheapestFirst(game);
    }),
  'cheapest first': (player) => player.play('round join', cheapestFirst),
  guesses: (player) => player.play('round join', atRandom(random)),
  async 'resigns after a miss, and joins again'(player) {
    await player.play('round join', (game) => (game.empty.includes(true) ? undefined : atRandom(random)(game)));
    await player.type('resign');
    await player.play('round join', atRandom(random));
  },
};

try {
  const host = playerOf(core, 'host');
  const results = [];
  for (let round = 0; round < ROUNDS; round++) {
    await host.type('round');
    for (const [name, play] of Object.entries(PLAYERS)) await play(playerOf(core, name));
    results.push(...(await host.type('round close')).round.results);
  }
  const share = (name: string, test): string =>
    `${((100 * results.filter((row) => row.player === name && test(row)).length) / ROUNDS).toFixed(1)}%`;
  printTable(
    `The podiums of ${ROUNDS} rounds without a board.`,
    Object.keys(PLAYERS).map((name) => ({
      Player: name,
      Finished: share(name, (row) => row.finished),
      'First, or tied for it': share(name, (row) => row.rank === 1),
    })),
  );
} finally {
  await close();
  rmSync(folder, { recursive: true });
}
