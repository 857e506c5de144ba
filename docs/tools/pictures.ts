// Redraws the docs' pictures from seeded play. Given a folder, it also draws every kind of card there, on each surface,
// in the language that follows.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seededRandom } from '../../src/common/random.js';
import { discordForms } from '../../src/platforms/discord/message.js';
import { chartPng } from '../../src/platforms/discord/picture.js';
import { slackForms } from '../../src/platforms/slack/message.js';
import { renderCard } from '../../src/platforms/terminal/render.js';
import { openBoxhunt } from '../../src/server/wiring.js';
import { languageFor } from '../../src/words/languages.js';
import { launchChromium } from '../../test/support/browser.js';
import { tour } from '../../test/support/play/tour.js';
import { discordHtml, phonesHtml, slackHtml, terminalHtml } from './phone.js';
import { drawWeb } from './web-picture.js';

const [sheets, locale] = process.argv.slice(2);
const language = languageFor(locale);
const CARDS_A_SHEET = 18;
const folder = mkdtempSync(join(tmpdir(), 'boxhunt-pictures-'));
const game = await openBoxhunt({
  databaseUrl: `file:${join(folder, 'pictures.db')}`,
  random: seededRandom('pictures'),
  onError: console.error,
});
const browser = await launchChromium();

const SURFACES = {
  discord: async (card) => discordHtml((await discordForms(card, console, language))[0]),
  slack: (card) => slackHtml(slackForms(card, '/boxhunt', language)[0]),
  terminal: (card) => terminalHtml(renderCard(card, { colour: false, prefix: '', columns: 40, language })),
};

async function draw(path: string, replies, html, columns: number) {
  const page = await browser.newPage({ deviceScaleFactor: columns > 3 ? 1 : 2 });
  await page.setContent(phonesHtml(await Promise.all(replies.map(({ messages }) => html(messages[0].card))), columns));
  await page.locator('body').screenshot({ path });
}

try {
  const shown = await tour(game.core);
  if (!locale) {
    await draw('docs/phone.png', [shown[3], shown.result, shown['plan route=2,2,1,4,3,3,1,4']], SURFACES.discord, 3);
    writeFileSync('docs/review.png', await chartPng(shown.review.chart, language));
    await drawWeb(browser, game, 'docs/web.png', sheets);
  }
  const all = Object.values(shown);
  for (const [surface, html] of sheets ? Object.entries(SURFACES) : []) {
    for (let from = 0; from < all.length; from += CARDS_A_SHEET)
      await draw(
        join(sheets, `${surface}-${from / CARDS_A_SHEET + 1}.png`),
        all.slice(from, from + CARDS_A_SHEET),
        html,
        6,
      );
  }
} finally {
  await Promise.all([browser.close(), game.close()]);
  rmSync(folder, { recursive: true });
}
