// Redraws docs/phone.png and web.png from a seeded session. Given a folder, it also draws every card of that session there.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seededRandom } from '../../src/common/random.js';
import { chartOf, discordMessage } from '../../src/platforms/discord/message.js';
import { slackForms } from '../../src/platforms/slack/message.js';
import { openBoxhunt } from '../../src/server/wiring.js';
import { chartPng } from '../../src/ui/chart-png.js';
import { launchChromium } from '../../test/support/browser.js';
import { carefully } from '../../test/support/play/careful.js';
import { repeat } from '../../test/support/play/gamers.js';
import { cheapestFirst, playerOf } from '../../test/support/play/players.js';
import { discordHtml, phonesHtml, slackHtml } from './phone.js';
import { drawWeb } from './web-picture.js';

const [sheets] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'boxhunt-pictures-'));
const databaseUrl = `file:${join(folder, 'pictures.db')}`;
const game = await openBoxhunt({ databaseUrl, random: seededRandom('pictures'), onError: console.error });
const browser = await launchChromium();

const cardOf = ({ messages }) => messages[0].card;
const onDiscord = async (card) => discordHtml(discordMessage(card, chartOf(card) && (await chartPng(chartOf(card)))));
const onSlack = (card) => slackHtml(slackForms(card, '/boxhunt')[0]);

async function draw(path: string, replies, html, columns: number) {
  const page = await browser.newPage({ deviceScaleFactor: columns > 2 ? 1 : 2 });
  await page.setContent(phonesHtml(await Promise.all(replies.map(cardOf).map(html)), columns));
  await page.locator('body').screenshot({ path });
}

try {
  const ada = playerOf(game.core, 'Ada');
  const best = carefully(() => 0);
  const shown = [await ada.type('help'), await ada.type('play'), await ada.type('1'), await ada.play('play', best)];
  await repeat(7, () => ada.play('play', best));
  await repeat(5, () => ada.play('ranked', cheapestFirst));
  shown.push(await ada.type('play'), await ada.type('start'), await ada.play('ranked', cheapestFirst));
  let walk = await ada.type('play puzzle');
  while (!walk.game.board.walk || walk.game.rating < 1100) {
    await ada.play(walk, best);
    walk = await ada.type('play puzzle');
  }
  const moved = await ada.type(`open ${(await best(walk.game)) + 1}`);
  const solved = await ada.play(moved, best);
  await draw('docs/phone.png', [walk, solved], onDiscord, 2);
  shown.push(
    walk,
    moved,
    solved,
    await ada.type('verify'),
    await ada.type('daily'),
    await ada.play('daily', cheapestFirst),
  );
  shown.push(await ada.type('stats'), await ada.type('leaderboard'));
  const crowd = ['Bo', 'Cy', 'Di', 'Eve'].map((name) => playerOf(game.core, name));
  await ada.type('round');
  for (const [at, player] of crowd.entries()) await player.play('round join', at % 2 ? cheapestFirst : best);
  shown.push(await ada.type('round'), await ada.type('round close'), await ada.type('round class'));
  for (const [at, player] of crowd.entries()) {
    await player.type('round join');
    await player.type(`place ${['1,1,0,0', '2,0,0,0', '0,0,1,1'][at % 3]}`);
  }
  await ada.type('round next');
  for (const player of crowd) await player.play('resume', cheapestFirst);
  shown.push(await ada.type('round close'), await ada.type('settings'));
  await drawWeb(browser, game, 'docs/web.png');
  if (sheets) {
    await draw(join(sheets, 'discord.png'), shown, onDiscord, 5);
    await draw(join(sheets, 'slack.png'), shown, onSlack, 5);
  }
} finally {
  await Promise.all([browser.close(), game.close()]);
  rmSync(folder, { recursive: true });
}
