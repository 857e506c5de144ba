// Screenshots of the real pages, side by side.

import { pino } from 'pino';
import { createWeb } from '../../src/platforms/web/index.js';
import { listen } from '../../src/server/listener.js';

const HEIGHT = 1290;

export async function drawWeb(browser, game, path: string): Promise<void> {
  const web = createWeb({ trustedProxies: 0, host: '127.0.0.1' }, game, pino({ level: 'silent' }));
  const listener = await listen('127.0.0.1', 0, {}, web.pages);
  async function shot(address: string, width: number, height: number, colorScheme: string, act): Promise<string> {
    const page = await browser.newPage({ viewport: { width, height }, colorScheme });
    await page.goto(`http://127.0.0.1:${listener.port}${address}`);
    await act(page);
    await page.waitForLoadState();
    await page.mouse.move(0, 0);
    return `<img src="data:image/png;base64,${(await page.screenshot()).toString('base64')}">`;
  }
  try {
    const laptop = await shot('/explore', 1000, HEIGHT, 'light', (page) => page.getByRole('slider').waitFor());
    const puzzle = await shot('/', 360, HEIGHT / 2 - 5, 'dark', async (page) => {
      await page.getByRole('button', { name: 'Puzzle' }).click();
      await page.getByText('Resign').waitFor();
    });
    const sweep = await shot('/explore', 360, HEIGHT / 2 - 5, 'dark', (page) =>
      page.getByRole('slider').evaluate((slider) => slider.scrollIntoView()),
    );
    const sheet = await browser.newPage();
    const style =
      'body { margin: 0; display: inline-grid; grid-template-columns: auto auto; gap: 10px } img:first-child { grid-row: span 2 }';
    await sheet.setContent(`<style>${style}</style><body>${laptop}${puzzle}${sweep}`);
    await sheet.locator('body').screenshot({ path });
  } finally {
    await listener.close();
  }
}
