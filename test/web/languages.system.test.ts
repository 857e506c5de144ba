import { describe, expect, inject, test } from 'vitest';
import { languageTags } from '../../src/words/languages.js';
import { browsing, playOut, press, turning } from '../support/web/browsing.js';

const EXAMPLE = '/explore?costs=10,9,1,1&k=2';

/** What sticks out of the phone, or out of its own button or box. The drawn crates may. */
const OVERFLOW = `document.querySelectorAll('.crate').forEach((crate) => crate.remove());
  [document.documentElement, ...document.querySelectorAll('.button, .board, .board button, h1, nav')]
  .filter((each) => each.scrollWidth > each.clientWidth + 1).map((each) => each.innerText.slice(0, 80))`;

describe.skipIf(!inject('hasChromium'))('in Chromium', () => {
  const site = browsing();

  test('every kind of page fits a phone in each language', async () => {
    const page = await site.open('/');
    const faults = [];
    async function check(address = page.url()) {
      for (const tag of [...languageTags().slice(1), 'en']) {
        const url = new URL(address, site.url());
        url.searchParams.set('lang', tag);
        await page.goto(url.href);
        expect(await page.locator('html').getAttribute('lang')).toBe(tag);
        faults.push(...(await page.evaluate(OVERFLOW)).map((text) => `${url}: ${text}`));
      }
    }
    async function after(address: string, ...buttons: (string | RegExp)[]) {
      await page.goto(address);
      for (const name of buttons) await press(page, name);
      await check();
    }

    await after('/', 'Start playing');
    await after(EXAMPLE, 'Play this board', /^Box 3/);
    await playOut(page);
    const game = page.url();
    for (const path of ['', '/review', '/review?move=1', '/proof']) await check(game + path);
    await after(game, 'Plan', /^Box 1/, 'Add route');
    await after(EXAMPLE, 'Hide on it', /^Box 2/);
    await after('/explore?costs=3,1,4,1.5&k=2&walk=1&budget=9', 'Play this board');
    await after('/class', 'Open a class');
    const wall = page.url();
    await check(wall.replace('/class/', '/c/'));
    await after(wall.replace('/class/', '/c/'), 'Join', /^Box 1/, /^Box 2/, 'Confirm');
    await page.goto(wall);
    await page.getByText('End it without a search').click();
    await press(page, 'Close');
    await check();
    for (const path of [
      '/',
      EXAMPLE,
      '/class',
      '/leaderboard?board=classic',
      '/stats',
      '/you',
      '/help',
      '/lessons',
      '/none',
    ])
      await check(path);
    expect(faults).toEqual([]);

    await turning(page, () => page.getByRole('link', { name: 'Deutsch' }).click());
    await page.goto('/');
    expect(await page.locator('html').getAttribute('lang')).toBe('de');
  });
});
