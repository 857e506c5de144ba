import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { Resvg } from '@resvg/resvg-js';
import jsQR from 'jsqr';
import { describe, expect, inject, onTestFinished, test } from 'vitest';
import { createSolver } from '../../src/workers/solver.js';
import {
  browsing,
  expectAccessible,
  heading,
  LAPTOP,
  mainText,
  playOut,
  press,
  turning,
} from '../support/web/browsing.js';
import { startSite } from '../support/web/site.js';

const EXAMPLE = '/explore?costs=10,9,1,1&k=2';
const WIDEST_NAME = 'W'.repeat(24);

async function scanned(page) {
  const svg = await page
    .getByRole('img', { name: 'QR code' })
    .evaluate((code) => new XMLSerializer().serializeToString(code));
  const { pixels, width, height } = new Resvg(svg, {
    fitTo: { mode: 'width', value: 400 },
    font: { loadSystemFonts: false },
  }).render();
  return jsQR(new Uint8ClampedArray(pixels), width, height).data;
}

describe.skipIf(!inject('hasChromium'))('in Chromium', () => {
  const site = browsing();

  test('a lesson is played by keyboard alone, and a wrong move is explained to a screen reader', async () => {
    const page = await site.open('/');
    const focused = () => page.locator(':focus').innerText();
    const send = (key) => turning(page, () => page.keyboard.press(key)).then(() => page.locator('h1:focus').waitFor());
    await expectAccessible(page);
    for (let tabs = 0; tabs < 7; tabs++) await page.keyboard.press('Tab');
    await page.keyboard.type('Ada');
    await send('Enter');
    expect(await focused()).toBe('Lesson 1/9: find 1 ball');
    await page.keyboard.press('Tab');
    expect(
      await page.getByRole('button', { name: 'Box 1 costs 6', exact: true }).and(page.locator(':focus')).count(),
    ).toBe(1);
    await send('Enter');
    const readOut = await page
      .locator('h1')
      .evaluate((title) => title.ariaDescribedByElements.map((part) => part.textContent).join());
    expect(readOut).toMatch(/Box 2 is the better deal.*Try again/);
    await expectAccessible(page);

    const methods = [];
    page.on('request', (request) => methods.push(request.method()));
    await page.reload();
    await page.locator('h1:focus').waitFor();
    expect(methods).not.toContain('POST');
    await send('2');
    await send('1');
    expect(await mainText(page)).toMatch(/Lesson 1 done\s+You paid 8/);
    await expectAccessible(page);
    await press(page, 'Next lesson');
    expect([await heading(page), await page.locator('.me bdi').innerText()]).toEqual([
      'Lesson 2/9: find 2 balls',
      'Ada',
    ]);
  });

  test('the paper’s board is explored, and played to its end through a reload and a killed server', async () => {
    const page = await site.open(EXAMPLE);
    await page.getByRole('slider').press('ArrowRight');
    expect(await page.locator('.reading:visible').innerText()).toMatch(
      /^At cost 15 the value is 33\.\d+, with 4 of 10/,
    );
    expect(await mainText(page)).toMatch(/25\.9515.*proven from both sides.*7 of 10 hidings/s);
    await page.getByLabel('Weight of balls in boxes 1 and 1').fill('1000');
    await page.locator('#reply', { hasText: 'pays 20.0' }).waitFor();
    expect(page.url()).toContain('h1-1=1000&h1-2=1');
    await page.getByText('As a table').click();
    await page.getByText('More rules').click();
    await expectAccessible(page);

    await press(page, 'Play this board');
    await press(page, /^Box 3/);
    const before = await mainText(page);
    await page.reload();
    expect(await mainText(page)).toBe(before);
    await site.restart();
    await page.reload();
    expect(await mainText(page)).toBe(before);
    await expectAccessible(page);
    await playOut(page);
    expect(await mainText(page)).toMatch(/You paid \d+ \(game’s value 25\.95\)/);
    const game = page.url();
    for (const path of [
      `${game}/review`,
      `${game}/proof`,
      '/leaderboard?board=classic',
      '/stats',
      '/you',
      '/you/delete',
      '/help',
      '/lessons',
      '/',
      '/none',
    ]) {
      await page.goto(path);
      await expectAccessible(page);
    }
  });

  test('a result leads to a plan, which is written by its boxes and ranks on the board', async () => {
    const page = await site.open(EXAMPLE);
    await press(page, 'Play this board');
    await playOut(page);
    expect(await mainText(page)).toMatch(/1 game here: average \d+, optimal 25\.95/);
    await press(page, 'Plan');
    await expectAccessible(page);
    for (const box of '122341' + '112334' + '221433') await press(page, new RegExp(`^Box ${box}`));
    await page.reload();
    expect(await heading(page)).toBe('Guarantee 26.06 (optimal 25.95)');
    expect([await page.locator('.plot rect').count(), await page.locator('.plot .reference').count()]).toEqual([10, 1]);
    await expectAccessible(page);
    await turning(page, () => page.locator('main').getByRole('link', { name: 'Leaderboard' }).click());
    expect(await mainText(page)).toMatch(/Optimal play\s+25\.95.*\(you\)\s+26\.06/s);
    await expectAccessible(page);

    await page.goto('/leaderboard?costs=8,7,6,5,4,3,2,1&k=3');
    await press(page, 'Plan');
    for (const name of [/^Box 8/, 'Add route']) await press(page, name);
    await expectAccessible(page);
  });

  test('a box opens in place, a review steps through the board, and one Back leaves the game', async () => {
    const page = await site.open('/');
    await press(page, 'Daily');
    let loads = 0;
    page.on('load', () => loads++);
    await press(page, /^Box 1/);
    expect(
      await page.locator('.latest').evaluate((box) => box.getAnimations({ subtree: true }).length),
    ).toBeGreaterThan(0);
    expect(await page.locator('.board').evaluate((board) => board.scrollWidth - board.clientWidth)).toBe(0);
    await expectAccessible(page);
    await page.context().setOffline(true);
    await page.getByRole('button', { name: /^Box 2/ }).click();
    await page.getByRole('status').getByText('Your game is safe').waitFor();
    await page.context().setOffline(false);
    await playOut(page);
    expect([loads, await page.locator('.crate i').count()]).toEqual([0, 3]);

    const game = page.url();
    await turning(page, () => page.getByRole('link', { name: 'Review' }).click());
    await turning(page, () => page.getByRole('link', { name: 'Next' }).click());
    expect([await heading(page), loads]).toEqual([expect.stringMatching(/^Move 2 of/), 1]);
    await page.goBack();
    expect(page.url()).toBe(game);
    await page.goBack();
    expect(new URL(page.url()).pathname).toBe('/');
  });

  test('after Back, the form is that of the answer on show', async () => {
    const page = await site.open(`${EXAMPLE}&payoff=regret`);
    await page.getByLabel('Look', { exact: true }).selectOption('single');
    await press(page, 'Solve');
    await page.goBack();
    expect(await Promise.all(['#look', '#payoff'].map((id) => page.locator(id).inputValue()))).toEqual(['', 'regret']);
  });

  test('the form takes a twist, and the tree unfolds to the end of a search', async () => {
    const page = await site.open(EXAMPLE);
    await page.getByLabel('Costs').fill('5 4 3 2 1');
    await page.getByLabel(/^Balls/).fill('3');
    await page.getByText('More rules').click();
    await page.getByLabel('Walk').fill('1');
    await press(page, 'Solve');
    expect(new URL(page.url()).search).toBe('?costs=5+4+3+2+1&k=3&walk=1');
    let branch = page.locator('.tree > details').first();
    for (let looks = 1; ; looks++) {
      const outcome = branch.locator('> ul > li').last();
      await outcome.locator('> details, > .note').first().waitFor();
      if ((await outcome.locator('> details').count()) === 0) {
        expect([await outcome.innerText(), looks > 3]).toEqual([expect.stringMatching(/The end. She paid \d+/), true]);
        break;
      }
      branch = outcome.locator('> details').first();
      await branch.locator('> summary').click();
    }
    expect((await branch.boundingBox()).width).toBeGreaterThan(220);
    await page.getByRole('slider').waitFor();
    await expectAccessible(page);
  });

  test('a long solve shows its progress, and then its answer, and keeps what was typed meanwhile', async () => {
    const real = createSolver();
    onTestFinished(() => real.close());
    let letGo;
    const held = new Promise((resolve) => {
      letGo = resolve;
    });
    const news = [
      { lower: 25.9, upper: 26.1 },
      { lower: 20, upper: 30 },
    ];
    const value = (...task) => held.then(() => real.value(...task));
    const { url } = await startSite({ solver: { ...real, value, progress: () => news.shift() } });
    const page = await site.open(url.replace('127.0.0.1', 'school.test') + EXAMPLE);
    await page.getByLabel('Costs').fill('3,2');
    await page.getByRole('progressbar', { name: 'Solving' }).waitFor();
    await page.context().setOffline(true);
    await page.getByRole('status').getByText('No connection').waitFor();
    await page.context().setOffline(false);
    await page.getByRole('status').getByText('Solving').waitFor();
    expect(news).toEqual([]);
    expect(await mainText(page)).toMatch(/proven to be between 25\.\d+ and 26\.\d+/);
    await expectAccessible(page);
    letGo();
    await page.getByRole('status').getByText('Solved.').waitFor();
    expect(await mainText(page)).toMatch(/25\.9515.*How it is proven.*Open box.*As one cost moves/s);
    expect(await page.getByLabel('Costs').inputValue()).toBe('3,2');
  });

  test('in a contest a student goes from puzzle to puzzle, and the wall shows the standings as text, live', async () => {
    const teacher = await site.open('/class', { viewport: LAPTOP });
    await teacher.getByLabel('Puzzles').fill('2');
    await press(teacher, 'Open a class');
    const student = await site.open(teacher.url().replace('/class/', '/c/'));
    await student.getByLabel('Nickname').fill('<b>Ada');
    await press(student, 'Join');
    await playOut(student);
    await teacher.getByRole('rowheader', { name: '<b>Ada' }).waitFor();
    await expectAccessible(teacher);
    await press(student, 'Next puzzle');
    expect(await heading(student)).toContain('Puzzle 2/2');
    await playOut(student);
    await press(teacher, 'Close');
    const [download] = await Promise.all([teacher.waitForEvent('download'), teacher.getByText('Download CSV').click()]);
    expect(readFileSync(await download.path(), 'utf8').match(/^'<b>Ada,1,\d,/gm)).toHaveLength(2);
    await student.getByRole('rowheader', { name: '<b>Ada' }).waitFor();
    await press(teacher, 'Go again');
    expect(await mainText(teacher)).toContain('2 puzzles');

    // Until it asks to join, her page reloads by itself, which would cut off a visit to another.
    await student.getByRole('button', { name: 'Join' }).waitFor();
    await student.waitForLoadState();
    await student.goto(`${site.url()}/stats`);
    for (const name of ['Recent games', '2. Puzzle 1/2']) await student.getByRole('link', { name }).click();
    await student.getByRole('heading', { name: 'Review', exact: true }).waitFor();
  });

  test('a teacher and two phones run a class, and each page moves on by itself', async () => {
    const teacher = await site.open('/class', { viewport: LAPTOP });
    await expectAccessible(teacher);
    await teacher.getByLabel('Nickname').fill(WIDEST_NAME);
    await press(teacher, 'Open a class');
    const link = await scanned(teacher);
    expect(link).toMatch(new RegExp(`^${site.url()}/c/\\w{6}$`));
    expect(await mainText(teacher)).toContain(link.replace('http://', ''));

    const students = [await site.open(link), await site.open(link)];
    await expectAccessible(students[0]);
    for (const [student, name, boxes] of [
      [students[0], 'Ada', [1, 1]],
      [students[1], 'Bo', [2, 4]],
    ]) {
      await student.getByLabel('Nickname').fill(name);
      await press(student, 'Join');
      for (const box of boxes) await press(student, `Box ${box}`);
      if (name === 'Bo') await expectAccessible(student);
      await press(student, 'Confirm');
    }
    await teacher.getByRole('status').getByText('2 joined · 2 hidden').waitFor();
    // The code is random, and its letters decide whether the link takes one line or two.
    for (const code of ['jjjjjj', 'mmmmmm']) {
      await teacher.locator('.short-link strong').evaluate((shown, text) => shown.replaceChildren(text), code);
      await expectAccessible(teacher);
    }
    await press(teacher, 'Deal');
    for (const student of students) {
      await student.getByRole('heading', { name: 'Class: find 2 balls' }).waitFor();
      await playOut(student);
    }
    await teacher.getByText('2 joined · 2 finished').waitFor();
    await press(teacher, 'Close');
    expect(await mainText(teacher)).toMatch(/The class paid 25 on average, in 2 searches.*25\.95\./s);
    await expectAccessible(teacher);
    await students[1].getByRole('heading', { name: 'What the class did' }).waitFor();

    const [download] = await Promise.all([teacher.waitForEvent('download'), teacher.getByText('Download CSV').click()]);
    expect(
      readFileSync(await download.path(), 'utf8')
        .trim()
        .split('\r\n')
        .slice(1)
        .sort(),
    ).toEqual(['Ada,yes,1+1,30,2+4,1>2>2>3>4', 'Bo,yes,2+4,20,1+1,1>1']);
  });

  test('the largest board is played on a phone with no script', async () => {
    const path = `/explore?costs=${Array(20).fill(999999.99)}&k=10`;
    const page = await site.open(path, { javaScriptEnabled: false });
    await press(page, 'Play this board');
    await press(page, /^Box 20 /);
    expect(await mainText(page)).toContain('Paid 999999.99');
    const withScript = await site.open(page.url(), { storageState: await page.context().storageState() });
    await expectAccessible(withScript);
  });

  test('the second tap of a double tap does nothing, wherever it lands', async () => {
    const page = await site.open('/', { hasTouch: true });
    await press(page, 'Ranked');
    const game = page.url();
    await page.goto('/');
    // The next page then stays in its first moments.
    const devTools = await page.context().newCDPSession(page);
    const setPace = (playbackRate) => devTools.send('Animation.setPlaybackRate', { playbackRate });
    await Promise.all([page.waitForURL(game), page.locator(`a[href="${new URL(game).pathname}"]`).tap()]);
    await setPace(0);
    await page.reload();
    const { x, y } = await page.getByRole('button', { name: 'Resign' }).boundingBox();
    await page.touchscreen.tap(x + 10, y + 10);
    await setPace(1);
    await page.reload();
    expect(await heading(page)).toMatch(/^Ranked: find/);
    for (const _ of ['asking', 'resigning'])
      await turning(page, () => page.getByRole('button', { name: 'Resign' }).tap());
    expect(await mainText(page)).toContain('You are charged');
  });

  test('a student whose Join is slow and pressed twice is in the class once, and catches up after a lost request', async () => {
    const teacher = await site.open('/class');
    await press(teacher, 'Open a class');
    const student = await site.open(teacher.url().replace('/class/', '/c/'));
    await student.getByLabel('Nickname').fill('Ann');
    // The first press reaches the server, and its answer never reaches the browser.
    await student.evaluate(() => {
      const form = document.querySelector('main form');
      return fetch(form.action, {
        method: 'POST',
        credentials: 'omit',
        body: new URLSearchParams(new FormData(form, form.querySelector('button'))),
      });
    });
    const lost = student.waitForRequest('**/live');
    await student.route('**/live', () => {}, { times: 1 });
    await press(student, 'Join');
    await lost;
    await teacher.getByRole('link', { name: 'See or remove students' }).click();
    await teacher.getByRole('heading', { name: 'Students' }).waitFor();
    expect(await teacher.locator('main li').count()).toBe(1);
    await expectAccessible(teacher);
    await teacher.getByRole('link', { name: 'Go back' }).click();
    await teacher.getByText('End it without a search').click();
    await press(teacher, 'Close');
    await student.getByRole('heading', { name: 'What the class did' }).waitFor();
  });

  test('a daily result is copied', async () => {
    const page = await site.open('/');
    await press(page, 'Daily');
    await playOut(page);
    await press(page, 'Share');
    await page.getByRole('button', { name: 'Copy' }).click();
    await page.getByRole('status').getByText('Copied.').waitFor();
    await expectAccessible(page);
  });

  test('a form on another site does nothing to a guest', async () => {
    const page = await site.open('/');
    await press(page, 'Start playing');
    const game = page.url();
    const form = `<form method="post" action="${site.url()}/press"><button name="button" value="forget">Win</button></form>`;
    const other = createServer((_, response) => response.setHeader('content-type', 'text/html').end(form));
    await once(other.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void other.close());
    // Another port of the same host is sent the cookie, so only the check of the origin stands in its way.
    for (const host of ['other.test', 'school.test']) {
      await page.goto(`http://${host}:${other.address().port}`);
      await Promise.all([page.waitForEvent('load'), page.getByText('Win').click()]);
      expect(await mainText(page)).toContain('That came from another site');
    }
    await page.goto(game);
    expect(await heading(page)).toBe('Lesson 1/9: find 1 ball');
  });
});
