// Whether a trick wins a week's title from an honest player of the same skill. Through the real commands.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seededRandom } from '../src/common/random.js';
import { openBoxhunt } from '../src/server/wiring.js';
import { playerOf } from '../test/support/play/players.js';
import { RIVALS, titleWeek } from '../test/support/play/title-hunters.js';
import { printTable } from './load-support.js';

const WEEKS = Number(process.argv[2] ?? 60);
const TITLES = process.argv.length > 3 ? process.argv.slice(3) : Object.keys(RIVALS);

const folder = mkdtempSync(join(tmpdir(), 'boxhunt-titles-'));
const [random, time] = [seededRandom('title hunters'), { now: Date.UTC(2027, 0, 4) }];
const game = await openBoxhunt({
  databaseUrl: `file:${join(folder, 'titles.db')}`,
  random: seededRandom('titles'),
  clock: () => time.now,
  onError: console.error,
});

try {
  const rows = [];
  for (const title of TITLES) {
    for (const trick of Object.keys(RIVALS[title])) {
      const won = { honest: 0, both: 0, rival: 0, nobody: 0 };
      for (let week = 0; week < WEEKS; week++) {
        const player = (name, place) => playerOf(game.core, name, place);
        won[await titleWeek(title, trick, { player, random, time, post: game.post })]++;
      }
      rows.push({
        Title: title,
        Rival: trick,
        'Rival wins': won.rival,
        Shared: won.both,
        'Honest player wins': won.honest,
      });
    }
  }
  printTable(`Who holds the title, in ${WEEKS} weeks each.`, rows);
} finally {
  await game.close();
  rmSync(folder, { recursive: true });
}
