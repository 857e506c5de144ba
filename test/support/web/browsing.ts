import axe from 'axe-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchChromium } from '../browser.js';
import { freshDatabaseUrl } from '../database/fresh.js';
import { startWebProcess } from './site.js';

const PATIENCE_MS = 60_000;
export const [PHONE, LAPTOP] = [
  { width: 360, height: 700 },
  { width: 1280, height: 800 },
];

/** `boxhunt web` and Chromium, for the enclosing suite. No page may raise an error, break its policy or call another host. */
export function browsing() {
  let [browser, server, databaseUrl] = [];
  const faults = [];
  // Not localhost, to which browsers grant more than to a teacher's laptop on a network.
  const url = () => server.url.replace('127.0.0.1', 'school.test');

  beforeAll(async () => {
    databaseUrl = await freshDatabaseUrl('sqlite');
    [browser, server] = await Promise.all([launchChromium(), startWebProcess(databaseUrl)]);
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect([...faults.splice(0), ...server.lines.filter((line) => /"level":"(error|warn)"/.test(line))]).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop('SIGKILL')]));

  return {
    url,
    async restart() {
      await server.stop('SIGKILL');
      server = await startWebProcess(databaseUrl, { PORT: new URL(server.url).port });
    },
    /** With cookies of its own. */
    async open(path: string, options = {}) {
      const page = await (await browser.newContext({ viewport: PHONE, baseURL: url(), ...options })).newPage();
      page.setDefaultTimeout(PATIENCE_MS);
      page.on('pageerror', (error) => faults.push(error));
      page.on('console', (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
      page.on('request', (request) => !/^http:\/\/\w+\.test:/.test(request.url()) && faults.push(request.url()));
      await page.goto(path);
      return page;
    },
  };
}

/** Until the next page is there, whether it was loaded or put in place. */
export async function turning(page, act: () => Promise<unknown>) {
  await page.locator('main').evaluate((main) => main.setAttribute('data-old', ''));
  await act();
  await page.locator('main:not([data-old])').waitFor();
  await page.waitForLoadState();
}

export function press(page, name: string | RegExp) {
  return turning(page, () => page.getByRole('button', { name }).click());
}

export const heading = (page) => page.locator('h1').innerText();
export const mainText = (page) => page.locator('main').innerText();

export async function playOut(page) {
  const boxes = page.getByRole('button', { name: /^Box \d/, disabled: false });
  while ((await boxes.count()) > 0) await turning(page, () => boxes.first().click());
}

/** In light on a phone and in dark on a laptop: no finding of axe at any level, no sideways scrolling, and no target too small for a finger. */
export async function expectAccessible(page) {
  const before = page.viewportSize();
  await page.evaluate(axe.source);
  await page.evaluate('Promise.all(document.getAnimations().map(({ finished }) => finished))');
  for (const [viewport, colorScheme] of [
    [PHONE, 'light'],
    [LAPTOP, 'dark'],
  ]) {
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme });
    const { violations, passes } = await page.evaluate(
      'axe.run({ preload: false, rules: { "target-size": { enabled: true } } })',
    );
    expect(violations.map(({ id, nodes }) => `${page.url()} ${colorScheme} ${id}: ${nodes[0].html}`)).toEqual([]);
    expect(passes.map(({ id }) => id)).toContain('color-contrast');
    expect(await page.evaluate('document.documentElement.scrollWidth'), page.url()).toBeLessThanOrEqual(viewport.width);
    // A link within a sentence is as high as its line.
    const small = await page.$$eval(':is(a, button, summary, input, select):not(.skip, p > a, li > a)', (targets) =>
      targets
        .filter((each) => each.checkVisibility() && Math.min(each.offsetWidth, each.offsetHeight) < 44)
        .map(({ outerHTML }) => outerHTML),
    );
    expect(small, page.url()).toEqual([]);
  }
  await page.setViewportSize(before);
}
