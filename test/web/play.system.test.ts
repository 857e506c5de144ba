import fc from 'fast-check';
import { expect, test } from 'vitest';
import { onEachDatabase } from '../support/database/fresh.js';
import { DAY } from '../support/play/core.js';
import { idIn, startSite } from '../support/web/site.js';
import { playOut, visitorOf } from '../support/web/visitor.js';

const START = 'run|start k=2 costs=10,9,1,1';

test.each([
  ['Puzzle', /^Puzzle: find/, /Rating \d+/],
  ['Daily', /^Daily, Jan 4: find/, /1-day streak/],
  ['Ranked', /^Ranked: find 2 balls/, /Play again/],
  ['Plain game', /^Find \d/, /Play again/],
])('%s begins with one press, and ends at the same address', async (way, title, ending) => {
  const ada = (await startSite()).visitor();
  const first = await (await ada.get('/')).press(way);
  expect(first).toMatchObject({ path: expect.stringMatching(/^\/game\//), title: expect.stringMatching(title) });
  expect((await ada.get('/')).root.querySelector(`a[href="${first.path}"]`)).not.toBeNull();
  const last = await playOut(first);
  expect(last).toMatchObject({ path: first.path, text: expect.stringMatching(ending) });
  expect((await ada.get(first.path)).html).toBe(last.html);
  expect((await last.follow('Review')).text).toMatch(/^Move 1 of.*Best play averages/s);
  expect((await last.follow('Verify')).text).toContain('sha256sum');
});

test('a nickname counts whichever way to play is pressed, and a daily result can be copied', async () => {
  const site = await startSite();
  const result = await playOut((await site.visitor().get('/')).press('Daily', { nickname: 'Maya' }));
  const shared = (await result.press('Share')).root.querySelector('textarea').text.split('\n');
  expect(shared).toEqual([expect.stringMatching(/^Boxhunt daily 2027-01-04 [🟩🟥]+ /u), site.url]);
  expect((await site.visitor().get('/')).root.querySelector('form #nickname').closest('form').text).toContain('Daily');
});

test('all the lessons lead to a rated puzzle, and none asks for a typed command', async () => {
  let page = await (await (await startSite()).visitor().get('/')).press('Start playing');
  for (let tries = 0; !page.title.startsWith('Puzzle'); tries++) {
    expect(page.text).not.toMatch(/\btype\b|\/search/i);
    page = await page.press(page.boxes[tries % page.boxes.length] ?? /Next lesson|Rated puzzle/);
  }
  expect(page.boxes.length).toBeGreaterThan(1);
});

test('a hint stands above its board, and hiding from the Searcher works', async () => {
  const ada = (await startSite()).visitor();
  const game = await ada.click(START);
  const hinted = await game.press('Hint');
  expect([hinted.title, hinted.boxes.length]).toEqual([expect.stringMatching(/^Hint/), 4]);
  expect(hinted.root.querySelector('body').getAttribute('data-address')).toBe(game.path);
  const placed = await (await (await (await ada.get('/explore')).press('Hide on it')).press('Box 1')).press('Box 2');
  expect(await placed.press('Confirm')).toMatchObject({ path: placed.path, title: 'Hidden as well as can be' });
});

test('a board from Explore leads back to it, and an empty leaderboard to a game', async () => {
  const ada = (await startSite()).visitor();
  const game = await (await ada.get('/explore?costs=5,3,2&k=1')).press('Play this board');
  expect(game.hrefOf('Explore this board')).toBe('/explore?costs=5,3,2&k=1');
  expect((await (await ada.get('/leaderboard?board=puzzle')).press('Play')).title).toMatch(/^Puzzle: find/);
});

test('a daily puzzle that has been played says so', async () => {
  const ada = (await startSite()).visitor();
  await playOut(ada.click('run|daily'));
  expect((await (await ada.get('/')).press('Daily')).title).toMatch(/^Played today/);
});

test('looking stores nothing and sets no cookie, and a press that is sent twice moves once', async () => {
  const site = await startSite();
  const ada = site.visitor();
  for (const path of ['/', '/explore', '/leaderboard', '/stats', '/help', '/class', '/you', '/you/delete']) {
    expect(await ada.get(path), path).toMatchObject({ status: 200, setCookie: undefined });
  }
  expect([await site.client.player.count(), await site.client.secret.count()]).toEqual([0, 0]);
  const game = await ada.click(START);
  await Promise.all([game.press('Box 3'), game.press('Box 3'), ada.get(game.path)]);
  expect((await ada.get(game.path)).root.querySelector('#echo').text).toBe('You opened box 3.');
  expect(await site.client.game.findMany()).toMatchObject([{ moves: '[2]', version: 1 }]);
});

test('a rated game that is left for a day shows as over', async () => {
  const site = await startSite();
  const ada = site.visitor();
  const { path } = await ada.click('run|ranked');
  site.time.now += DAY;
  expect(await ada.get(path)).toMatchObject({ boxes: [], text: expect.stringContaining('You are charged') });
});

test('no page before the end depends on the hiding, beyond its seal and what was opened', async () => {
  const site = await startSite();
  const ada = site.visitor();
  const game = await ada.click(START);
  const id = idIn(game);
  const setup = await site.setupOf(id);
  const paths = ['/', '/stats', '/leaderboard', game.path, `${game.path}/proof`, `${game.path}/review`];
  const pagesWith = async (hiding) => {
    await site.client.game.update({ where: { id }, data: { setup: JSON.stringify({ ...setup, hiding }) } });
    return Promise.all(paths.map(async (path) => (await ada.get(path)).html));
  };
  const pages = await pagesWith([2, 0, 0, 0]);
  expect(await pagesWith([0, 1, 0, 1])).toEqual(pages);
  expect(pages.join()).not.toContain(setup.reveal.split(' ').at(-1));
});

test('nobody reads or moves a game that is not theirs, or anything of a chat server', async () => {
  const site = await startSite();
  const [ada, eve] = [site.visitor(), site.visitor()];
  const [open, over] = [await ada.click(START), await playOut(ada.click(START))];
  await eve.click(START);
  const { userId } = await site.client.game.findFirst({ orderBy: { id: 'desc' } });
  // Even with the very id of the web's guest.
  const inChat = site.player(userId, { shownName: 'Chat Champion' });
  const chatGames = [
    await inChat.play('start k=2 costs=10,9,1,1', ({ empty }) => empty.indexOf(false)),
    await inChat.type('start'),
  ];
  const round = (await inChat.type('round class')).round;
  const stored = () =>
    Promise.all([site.client.game.findMany(), site.client.round.findMany(), site.client.settings.findMany()]);
  const before = await stored();

  for (const id of [idIn(open), idIn(over), ...chatGames.map(({ game }) => game.id)]) {
    for (const ending of ['', '/review', '/proof']) {
      for (const who of [eve, site.visitor()]) expect((await who.get(`/game/${id}${ending}`)).status).toBe(404);
    }
    for (const button of [
      'open|ID|0|0',
      'hint|ID',
      'resign|ID',
      'again|ID',
      'share|ID',
      'review|ID',
      'verify|game|ID',
      'goto|game|ID',
      'look|game|ID',
    ]) {
      expect((await eve.click(button.replace('ID', id))).status, button).toBe(400);
    }
  }
  for (const button of [
    'run|settings timezone=Tokyo',
    'run|start duel',
    'run|class',
    'run|value n=12 k=6',
    `round|${round.id}|close`,
  ]) {
    expect((await eve.click(button)).status, button).toBe(400);
  }
  expect(await stored()).toEqual(before);
  const standings = (await eve.get('/leaderboard')).text;
  expect([standings.includes('Score'), /Chat Champion|Duel/.test(standings)]).toEqual([true, false]);
  expect((await inChat.type('leaderboard classic')).rows.map(({ player }) => player)).toEqual(['Chat Champion']);
});

test('a nickname stays text on every page', async () => {
  const site = await startSite();
  const ada = site.visitor();
  await playOut(ada.click(START));
  const tagsOf = ({ root }) =>
    root.querySelectorAll('*').map(({ tagName, attributes }) => `${tagName} ${Object.keys(attributes)}`);
  const paths = ['/you', '/stats', '/leaderboard?board=classic', '/class'];
  const plain = await Promise.all(paths.map(async (path) => tagsOf(await ada.get(path))));
  const pieces = fc.constantFrom(
    '<b>',
    '</title>',
    '"',
    "'",
    '&amp;',
    '<!--',
    '; a=',
    ':',
    '%',
    '.',
    '=',
    'é',
    '🙂',
    'x',
  );
  const names = fc.array(pieces, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(''));
  const staysText = fc.asyncProperty(names, async (nickname) => {
    await ada.post('/you', { nickname });
    const pages = await Promise.all(paths.map((path) => ada.get(path)));
    expect(pages.map(tagsOf)).toEqual(plain);
    expect(pages[0].root.querySelector('#nickname').getAttribute('value')).toBe(nickname);
    expect(pages[2].root.querySelectorAll('th').map(({ text }) => text)).toContain(`${nickname} (you)`);
  });
  await fc.assert(staysText, { seed: 1, numRuns: 25 });
});

test.each([
  ['  ', 'Type a nickname'],
  ['\u200b\u3164', 'something that can be seen'],
  ['x'.repeat(25), 'at most 24 characters'],
])('the nickname “%s” is refused, and the old one kept', async (nickname, cause) => {
  const ada = (await startSite()).visitor();
  await ada.post('/you', { nickname: ' Ada\n\u202eL ' });
  expect(await ada.post('/you', { nickname })).toMatchObject({ status: 400, text: expect.stringContaining(cause) });
  expect((await ada.get('/you')).title).toBe('You are Ada L');
});

onEachDatabase((kind) => {
  test('a cookie works on any replica, and one that was changed or signed elsewhere on none', async () => {
    const [one, stranger] = [await startSite({ kind }), await startSite({ kind })];
    const other = await startSite({ databaseUrl: one.databaseUrl });
    const ada = one.visitor();
    const { path } = await ada.post('/press', { button: START, nickname: 'Ada' });
    const statusWith = async (cookie) => (await visitorOf(other.url, { cookie }).get(path)).status;
    const foreign = stranger.visitor();
    await foreign.click(START);
    const { cookie } = ada.jar;
    const forged = [
      cookie.replace('Ada', 'Eve'),
      cookie.split('.')[0],
      `${cookie.split('.')[0]}.${foreign.jar.cookie.split('.')[1]}`,
      'boxhunt_guest=%',
    ];
    expect(await Promise.all([cookie, ...forged].map(statusWith))).toEqual([200, 404, 404, 404, 404]);
  });

  test('a guest deletes their data, and nobody else’s', async () => {
    const site = await startSite({ kind });
    const [ada, bo] = [site.visitor(), site.visitor()];
    for (const guest of [ada, bo]) await playOut(guest.click('run|ranked'));
    const done = await (await (await ada.get('/you')).follow('Delete my data')).press('Delete my data');
    expect([done.title, ada.jar.cookie]).toEqual(['Your data is deleted', '']);
    expect([await site.client.player.count(), await site.client.game.count()]).toEqual([1, 1]);
    expect((await bo.get('/leaderboard?board=ranked')).root.querySelectorAll('tbody tr')).toHaveLength(2);
  });
});

test('a page is in the browser’s language, until the switch picks another', async () => {
  const site = await startSite();
  const ada = site.visitor();
  const asked = (path, accepted) => ada.get(path, { headers: { 'accept-language': accepted } });
  const tagOf = ({ root }) => root.querySelector('html').getAttribute('lang');
  expect(tagOf(await asked('/', 'ko, en;q=0.5, pt-PT;q=0.8'))).toBe('pt-BR');
  expect(tagOf(await asked('/none', 'de;q=0, *'))).toBe('en');
  const french = await asked('/explore?costs=1.5,2&k=1', 'fr-CA');
  expect([french.text, french.hrefOf('日本語')]).toEqual([
    expect.stringMatching(/1,5\s; 2/),
    '/explore?costs=1.5,2&k=1&lang=ja',
  ]);
  expect(french.root.querySelector('option[value=single]').textContent).toBe('Une au plus');
  expect(tagOf(await asked(french.hrefOf('日本語'), 'fr'))).toBe('ja');
  expect(tagOf(await asked('/help', 'fr'))).toBe('ja');
  await site.web.stop();
  expect(await asked('/help', 'fr')).toMatchObject({
    status: 503,
    html: expect.stringMatching(/\p{Script=Hiragana}/u),
  });
});
