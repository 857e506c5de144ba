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

  /** Ends in English, in which the buttons are pressed. */
  async function expectFit(page, address = page.url()) {
    for (const tag of [...languageTags().slice(1), 'en']) {
      const url = new URL(address, site.url());
      url.searchParams.set('lang', tag);
      await page.goto(url.href);
      expect(await page.locator('html').getAttribute('lang')).toBe(tag);
      expect.soft(await page.evaluate(OVERFLOW), url.href).toEqual([]);
    }
  }
  async function pressAll(page, ...buttons: (string | RegExp)[]) {
    for (const name of buttons) await press(page, name);
  }

  describe('on a phone, every language fits', () => {
    test.for([
      ['/', 'Start playing'],
      [EXAMPLE, 'Hide on it', /^Box 2/],
      ['/explore?costs=3,1,4,1.5&k=2&walk=1&budget=9', 'Play this board'],
    ])('%s, after "%s"', async ([address, ...buttons]) => {
      const page = await site.open(address);
      await pressAll(page, ...buttons);
      await expectFit(page);
    });

    test('a game, and the pages that follow it', async () => {
      const page = await site.open(EXAMPLE);
      await pressAll(page, 'Play this board', /^Box 3/);
      await expectFit(page);
      await playOut(page);
      const game = page.url();
      for (const path of ['/review', '/review?move=1', '/proof', '']) await expectFit(page, game + path);
      await pressAll(page, 'Plan', /^Box 1/, 'Add route');
      await expectFit(page);
    });

    test('a class, for its teacher and a student', async () => {
      const page = await site.open('/class');
      await press(page, 'Open a class');
      await expectFit(page);
      const wall = page.url();
      await expectFit(page, wall.replace('/class/', '/c/'));
      await pressAll(page, 'Join', /^Box 1/, /^Box 2/, 'Confirm');
      await expectFit(page);
      await page.goto(wall);
      await page.getByText('End it without a search').click();
      await press(page, 'Close');
      await expectFit(page);
    });

    test.for(['/', EXAMPLE, '/class', '/leaderboard?board=classic', '/stats', '/you', '/help', '/lessons', '/none'])(
      '%s, for a guest who has played',
      async (address) => {
        const page = await site.open(EXAMPLE);
        await press(page, 'Play this board');
        await playOut(page);
        await expectFit(page, address);
      },
    );
  });

  test('the language switch is remembered', async () => {
    const page = await site.open('/');
    await turning(page, () => page.getByRole('link', { name: 'Deutsch' }).click());
    await page.goto('/');
    expect(await page.locator('html').getAttribute('lang')).toBe('de');
  });
});
