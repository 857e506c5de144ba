import { request } from 'node:http';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { localAddress } from '../../src/web/addresses.js';
import { ALLOWED, callerOf, turnstile } from '../../src/web/guards.js';
import { startSite } from '../support/web/site.js';

const FORM = { 'content-type': 'application/x-www-form-urlencoded' };

test('every answer has the policy, and no page is cached', async () => {
  const ada = (await startSite()).visitor();
  const pages = [
    await ada.get('/'),
    await ada.get('/none'),
    await ada.get('/explore?k=0'),
    await ada.post('/you', {}, { origin: 'null' }),
  ];
  expect(pages.map(({ status }) => status)).toEqual([200, 404, 400, 403]);
  for (const { headers } of pages) {
    expect(headers.get('content-security-policy')).toMatch(/^default-src 'none'(; [a-z-]+ '(self|none)')+$/);
    expect([headers.get('cache-control'), headers.get('x-content-type-options')]).toEqual(['no-store', 'nosniff']);
  }
  expect((await ada.get('/page.js')).headers.get('cache-control')).toContain('max-age');
});

test.each([
  [{ origin: 'https://other.test' }, 403],
  [{ origin: 'https://play.test.other.test', 'sec-fetch-site': 'same-site' }, 403],
  [{}, 403],
  [{ origin: 'https://other.test', 'content-type': 'application/json' }, 415],
  [{ origin: 'https://play.test' }, 200],
  [{ 'sec-fetch-site': 'same-origin' }, 200],
])('a post with %j gets %i', async (headers, status) => {
  const site = await startSite({ publicUrl: 'https://play.test' });
  const page = await site
    .visitor()
    .get('/press', { method: 'POST', body: 'button=run|ranked', headers: { ...FORM, ...headers } });
  expect([page.status, await site.client.game.count()]).toEqual([status, Number(status === 200)]);
});

test('the cookie is kept from scripts and other sites, and from plain HTTP where the page had TLS', async () => {
  const site = await startSite({ publicUrl: 'https://play.test' });
  const cookieFor = async (origin) => (await site.visitor().post('/you', { nickname: 'Ada' }, { origin })).setCookie;
  expect(await cookieFor(site.url)).toMatch(/Max-Age=34560000; Path=\/; HttpOnly; SameSite=Lax$/);
  expect(await cookieFor('https://play.test')).toContain('; Secure');
});

test('a large body is refused, said or not, and one that never ends holds up nobody', async () => {
  const site = await startSite();
  const begin = (headers) =>
    request(`${site.url}/you`, { method: 'POST', headers: { ...FORM, origin: site.url, ...headers } });
  const statusOf = (sent) =>
    new Promise((resolve) => sent.on('error', () => {}).on('response', ({ statusCode }) => resolve(statusCode)));
  const [said, unsaid, slow] = [begin({ 'content-length': 1e9 }), begin(), begin()];
  const statuses = [said, unsaid, slow].map(statusOf);
  said.write('nickname=');
  unsaid.write('x'.repeat(40_000));
  slow.write('nickname=');
  expect([await statuses[0], await statuses[1], (await site.visitor().get('/')).status]).toEqual([413, 413, 200]);
  slow.end('Ada');
  expect(await statuses[2]).toBe(303);
});

test('one address gets only so many new guests, which stops neither its old ones nor other addresses', async () => {
  const site = await startSite({ trustedProxies: 1 });
  const from = (address) => site.visitor({ 'x-forwarded-for': address });
  const join = async (visitor) => (await visitor.post('/you', { nickname: 'Ada' })).status;
  const guests = Array.from({ length: ALLOWED.players }, (_, at) => from(`10.0.0.${at % 256}, 192.0.2.1`));
  for (let at = 0; at < guests.length; at += 50)
    expect(new Set(await Promise.all(guests.slice(at, at + 50).map(join)))).toEqual(new Set([200]));
  const late = await from('192.0.2.1').click('run|ranked');
  expect(late).toMatchObject({
    status: 429,
    setCookie: undefined,
    text: expect.stringMatching(/Too many new players.*10 minutes/),
  });
  expect([(await guests[0].click('run|ranked')).status, await join(from('192.0.2.2'))]).toEqual([200, 200]);
});

test.each([
  ['127.0.0.1', '192.0.2.1', 0, '127.0.0.1'],
  ['::ffff:192.0.2.9', undefined, 1, '192.0.2.9'],
  ['127.0.0.1', 'made-up, 192.0.2.1:5000, 10.0.0.1', 2, '192.0.2.1'],
  ['2001:db8::1', undefined, 0, '2001:db8:0:0'],
  ['::1', '[2001:0DB8:0:0:ffff::2]:443', 1, '2001:db8:0:0'],
])('the caller behind %s with %s and %i proxies is %s', (remoteAddress, forwarded, proxies, caller) => {
  expect(callerOf({ socket: { remoteAddress }, headers: { 'x-forwarded-for': forwarded } }, proxies)).toBe(caller);
});

test('addresses take turns with other work between them, and a flood is refused without being worked on', async () => {
  const gate = turnstile({ waiting: 10, waitingPerAsker: 3 });
  const order = [];
  const enter = (caller) =>
    gate({ var: { caller }, set() {}, env: { outgoing: {} } }, async () => {
      order.push(caller);
      setTimeout(() => order.push('bot'));
    }).catch(({ status }) => status);
  const ends = await Promise.all([...'aaaaaab'].map(enter));
  expect(ends.filter(Boolean)).toEqual([503, 503]);
  expect(order.join(' ')).toMatch(/^a bot b bot a bot a bot a/);
});

test('a form cannot name another site as the way back', () => {
  const text = fc.string({ unit: fc.constantFrom('/', '\\', '\t', '\n', ' ', '.', ':', '@', 'a', '%2f') });
  fc.assert(
    fc.property(text, (from) => new URL(localAddress(from), 'http://own.test').host === 'own.test'),
    { seed: 1, numRuns: 2000 },
  );
  expect(localAddress('/c/bcdfgh')).toBe('/c/bcdfgh');
});

test('no address or form, however odd, is a fault of the server', async () => {
  const ada = (await startSite()).visitor();
  const game = (await ada.click('run|start')).path;
  const odd = fc.constantFrom(
    '',
    '0',
    '-1',
    '2',
    '1e999',
    'NaN',
    '\0',
    '__proto__',
    '<i>',
    '|',
    'look|game',
    'run|',
    'round|x|join',
    '9b',
    '1b.1b.1b',
    '💥',
  );
  const names = fc.constantFrom(
    'costs',
    'k',
    'n',
    'box',
    'after',
    'page',
    'board',
    'chart',
    'code',
    'button',
    'from',
    'nickname',
    'minutes',
    'constructor',
  );
  const paths = fc.constantFrom(
    '/explore',
    '/explore/tree',
    '/leaderboard',
    '/stats',
    '/c',
    '/class',
    '/press',
    '/you',
    `${game}/review`,
    '/game/%00',
    '/c/%00/live',
    '/class/%/x/results.csv',
  );
  const survives = fc.asyncProperty(
    paths,
    fc.array(fc.tuple(names, odd), { maxLength: 3 }),
    fc.boolean(),
    async (path, fields, isPost) => {
      const page = await (isPost ? ada.post(path, fields) : ada.get(`${path}?${new URLSearchParams(fields)}`));
      expect([page.status < 500, page.html.includes('<i>')]).toEqual([true, false]);
    },
  );
  await fc.assert(survives, { seed: 1, numRuns: 400 });
});

test('a guest who goes too fast is told so', async () => {
  const ada = (await startSite({ rateLimit: 2 })).visitor();
  const { path } = await ada.click('run|ranked');
  expect(await ada.get(path)).toMatchObject({ status: 429, text: expect.stringContaining('too fast') });
});

test('a cookie in the released form is still read', async () => {
  const site = await startSite();
  await site.client.secret.create({ data: { id: 'web-cookie', value: 'key' } });
  const cookie =
    'boxhunt_guest=00000000-0000-4000-8000-000000000001%3AZo%C3%AB%3A%202.0.f383cQ0CDA93X1Ieyele0oDWMYKjafCz1T1FZh07wVY%3D';
  expect((await site.visitor({ cookie }).get('/you')).title).toBe('You are Zoë: 2.0');
});
