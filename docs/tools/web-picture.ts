// Screenshots of the real pages, side by side.

import { pino } from 'pino';
import { range } from '../../src/common/vectors.js';
import { listen, routerFor } from '../../src/server/listener.js';
import { createWeb } from '../../src/web/index.js';

const PHONE = { width: 360, height: 700 };

/** Given a folder, it draws every kind of page there too. */
export async function drawWeb(browser, game, path: string, folder?: string): Promise<void> {
  const listener = await listen(
    '127.0.0.1',
    0,
    routerFor([createWeb({ trustedProxies: 0, host: '127.0.0.1' }, game, pino({ level: 'silent' }))]),
  );
  const page = await browser.newPage({
    viewport: PHONE,
    reducedMotion: 'reduce',
    baseURL: `http://127.0.0.1:${listener.port}`,
  });
  const shots = new Map<string, string>();
  async function shoot(name: string) {
    await page.mouse.move(0, 0);
    shots.set(
      name,
      `<img src="data:image/png;base64,${(await page.screenshot({ fullPage: true })).toString('base64')}">`,
    );
  }
  async function press(name: string | RegExp) {
    const before = await page.locator('main').elementHandle();
    await page.locator('main :is(a, button:enabled)').filter({ hasText: name }).first().click();
    await before.waitForElementState('hidden').catch(() => {});
    await page.waitForLoadState();
  }
  async function playOut() {
    while ((await page.locator('.board button:enabled').count()) > 0) await press(/^Box/);
  }
  async function sheet(to: string, images: string[], height: number) {
    const all = await browser.newPage();
    const style = `body { margin: 0; display: inline-grid; grid-template-columns: repeat(${Math.min(6, images.length)}, 360px); gap: 10px } img { height: ${height}px; width: 360px; object-fit: none; object-position: top }`;
    await all.setContent(`<style>${style}</style><body>${images.join('')}`);
    await all.locator('body').screenshot({ path: to });
  }
  const visit = (address: string) => page.goto(address).then(() => shoot(address));
  try {
    await visit('/');
    await press('Start playing');
    await press('Box 2').then(() => shoot('lesson'));
    await visit('/lessons');
    await visit('/explore');
    await press('Play this board');
    await press('Box 3').then(() => shoot('game'));
    await playOut().then(() => shoot('result'));
    await press('Plan').then(() => shoot('empty plan'));
    for (const box of '122341' + '221433' + '11') await press(`Box ${box}`);
    await shoot('plan');
    await press('Leaderboard').then(() => shoot('board table'));
    await page.goto('/');
    await press('Daily');
    await press('Box 1').then(() => shoot('daily'));
    await press('Hint').then(() => shoot('question'));
    await press('Keep playing');
    await playOut().then(() => shoot('daily result'));
    await press('Review').then(() => shoot('review'));
    for (const address of ['/leaderboard', '/stats']) await visit(address);
    await press('Recent games').then(() => shoot('history'));
    await page.goto('/class');
    await page.getByLabel('Puzzles').fill('2');
    await press('Open a class');
    const wall = page.url();
    await page.goto(wall.replace('/class/', '/c/'));
    await press('Join');
    await playOut().then(() => shoot('contest'));
    await visit(wall);
    await press('Close').then(() => shoot('winner'));
    await page.goto('/explore?n=12&k=3');
    await press('Hide on it');
    await press('Box 2').then(() => shoot('hiding'));
    await page.goto('/explore?costs=3,1,4,1,5&k=2&walk=1');
    await press('Play this board');
    await press('Box 2');
    await press('Hint').then(() => shoot('hint'));
    await sheet(
      path,
      ['daily', 'result', 'review'].map((name) => shots.get(name)),
      PHONE.height,
    );
    if (!folder) return;
    const explore = shots.get('/explore');
    shots.delete('/explore');
    await sheet(`${folder}/web.png`, [...shots.values()], 950);
    await sheet(
      `${folder}/explore.png`,
      range(4).map((part) => explore.replace('<img', `<img style="object-position: 0 -${part * 950}px"`)),
      950,
    );
  } finally {
    await listener.close();
  }
}
