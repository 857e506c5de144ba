import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';
import { expect, onTestFinished, test, vi } from 'vitest';
import { onEachDatabase } from '../support/database/fresh.js';
import { HOUR } from '../support/play/core.js';
import { startSite } from '../support/web/site.js';
import { joinAndHide, playOut } from '../support/web/visitor.js';

async function opened(options = {}, typed = {}) {
  const site = await startSite(options);
  const teacher = site.visitor();
  const wall = await (await teacher.get('/class')).press('Open a class', typed);
  return { site, teacher, wall, link: wall.path.replace('/class/', '/c/') };
}

const rowsOf = ({ html }) => html.trim().split('\r\n').slice(1);

onEachDatabase((kind) => {
  test('only the teacher’s browser deals, closes, goes again or gets the CSV, and no hiding shows before the end', async () => {
    const { site, teacher, wall, link } = await opened({ kind });
    const [ada, bo] = [site.visitor(), site.visitor()];
    await joinAndHide(ada, link, '=Ada', [1, 1]);
    expect((await wall.press('Deal')).text).toContain('It takes two hidings');
    await joinAndHide(bo, link, 'Bo', [3, 4]);
    const { id } = await site.client.round.findFirst();
    const csv = `${wall.path}/${id}/results.csv`;
    for (const other of [ada, site.visitor()]) {
      expect((await other.get(wall.path)).path).toBe(link);
      for (const name of ['Deal', 'Close'])
        expect((await other.click(wall.idOf(name))).text).toContain('Only its host can');
      expect((await other.click('run|round next')).status).toBe(400);
    }
    const dealt = await wall.press('Deal');
    expect(dealt.root.querySelector('main button[disabled]:first-child').text).toBe('Deal the hidings');
    const secret = /1\+1|3\+4|box 1 \(|box 3 and|Ada|Bo\b/;
    for (const page of [
      await teacher.get(wall.path),
      await teacher.get(`${link}/live`),
      await ada.get(link),
      await bo.get(link),
    ]) {
      expect(page.text).not.toMatch(secret);
    }
    expect((await teacher.get(csv)).status).toBe(409);

    expect(await playOut(bo.get(link))).toMatchObject({ path: link, text: expect.stringContaining('You paid 20') });
    const report = await wall.press('Close');
    expect(rowsOf(await report.follow('Download CSV'))).toEqual(['Bo,yes,3+4,20,1+1,1>1', "'=Ada,no,1+1,,,"]);
    expect((await ada.get(link)).text).toMatch(/What the class did.*Best play/s);
    expect([(await ada.get(csv)).status, (await ada.post('/class', { code: link.slice(3) })).status]).toEqual([
      403, 403,
    ]);

    expect(report.hrefOf('Try the class’s odds')).toMatch(/^\/explore\?costs=10,9,1,1&k=2(&h(1-1|3-4)=1){2}#odds$/);
    expect((await report.follow('Try the class’s odds')).root.querySelector('#reply').text).toContain('pays 11.5 on');
    const second = await report.press('Go again');
    expect([second.path, (await report.press('Go again')).path, await site.client.round.count()]).toEqual([
      wall.path,
      wall.path,
      2,
    ]);
    expect((await (await ada.get(link)).press('Join')).title).toBe('Hide from a classmate');
    expect(rowsOf(await second.follow('CSV of round 1'))).toHaveLength(2);
  });
});

test('200 students behind one address join at once, and all finish', async () => {
  const { site, wall, link } = await opened({ rateLimit: 100 });
  const students = Array.from({ length: 200 }, () => site.visitor());
  await Promise.all(students.map((student, at) => joinAndHide(student, link, `Student ${at}`, [1 + (at % 4), 2])));
  expect((await wall.press('Deal')).text).toContain('200 joined · 0 finished');
  await Promise.all(students.map((student) => playOut(student.get(link))));
  const rows = rowsOf(await (await wall.press('Close')).follow('Download CSV'));
  expect(rows.filter((row) => row.includes(',yes,'))).toHaveLength(200);
}, 300_000);

test('namesakes are numbered, and joining again changes nothing', async () => {
  const { site, wall, link } = await opened();
  const students = [site.visitor(), site.visitor(), site.visitor()];
  const joining = await students[0].get(link);
  for (const student of students) await (await student.get(link)).press('Join', { nickname: 'Ann' });
  await joining.press('Join', { nickname: 'Ann' });
  const rows = rowsOf(await (await wall.press('Close')).follow('Download CSV'));
  expect(rows.map((row) => row.split(',')[0])).toEqual(['Ann', 'Ann 2', 'Ann 3']);
  expect((await students[2].get('/you')).title).toBe('You are Ann 3');
});

test('a race ends by its clock, with a podium', async () => {
  const { site, teacher, wall, link } = await opened({}, { kind: 'race', minutes: '5' });
  const ada = site.visitor();
  const result = await playOut((await ada.get(link)).press('Join', { nickname: 'Ada' }));
  const review = await result.follow('Review');
  expect((await review.follow('Go back')).path).toBe(link);
  const elsewhere = await ada.get(review.path.replace('/review', ''));
  expect((await elsewhere.press('Results')).path).toBe(link);
  site.time.now += HOUR;
  const { step } = JSON.parse((await ada.get(`${link}/live`)).html);
  expect(step > result.root.querySelector('[data-step]').getAttribute('data-step')).toBe(true);
  const podium = await teacher.get(wall.path);
  expect([podium.title, podium.text.includes('Ada'), podium.text.includes('New round')]).toEqual([
    'Time’s up! The podium',
    true,
    false,
  ]);
  expect((await teacher.get('/class')).hrefOf(link.slice(3))).toBe(wall.path);
});

test('a bad board comes back in the form with its cause, and a code is found however it is typed', async () => {
  const { site, teacher, link } = await opened();
  const refused = await teacher.post('/class', { costs: '1,2,3,4,5,6,7,8,9', k: '6' });
  expect(refused).toMatchObject({ status: 400, text: expect.stringContaining('over 500 hidings') });
  expect(refused.root.querySelector('#costs').getAttribute('value')).toBe('1,2,3,4,5,6,7,8,9');
  expect((await site.visitor().get(`/c?code=+${link.slice(3).toUpperCase()}`)).path).toBe(link);
  expect(await site.visitor().get('/c/bbbbbb')).toMatchObject({
    status: 404,
    text: expect.stringContaining('no class with that code'),
  });
});

test('the link is the public address, and the teacher is told if no phone can reach it', async () => {
  const [local, hosted] = [await opened(), await opened({ publicUrl: 'https://play.test' })];
  expect(local.wall.text).toContain('Only this computer can open the link');
  expect([hosted.wall.hrefOf('play.test'), hosted.wall.text.includes('Only this computer')]).toEqual([
    `https://play.test${hosted.link}`,
    false,
  ]);
});

/** The same form from the same browser, whose first answer has not brought its cookie yet. */
async function twice(visitor, send) {
  const before = visitor.jar.cookie;
  await send();
  visitor.jar.cookie = before;
  return (await Promise.all([send(), send()]))[1];
}

test('a form that is sent twice makes one teacher, class, student and game', async () => {
  const site = await startSite();
  const [teacher, student, player] = [site.visitor(), site.visitor(), site.visitor()];
  const form = await teacher.get('/class');
  const wall = await twice(teacher, () => form.press('Open a class'));
  const joining = await student.get(wall.path.replace('/class/', '/c/'));
  expect((await twice(student, () => joining.press('Join', { nickname: 'Ann' }))).title).toBe('Hide from a classmate');
  const home = await player.get('/');
  expect((await twice(player, () => home.press('Plain game'))).boxes).toHaveLength(4);
  const counts = await Promise.all(['player', 'round', 'seat', 'game'].map((table) => site.client[table].count()));
  expect(counts).toEqual([3, 1, 1, 1]);
});

test('whoever is still hiding at the deal is told, and no tap opens a box until she asks to search', async () => {
  const { site, wall, link } = await opened();
  for (const name of ['Ada', 'Bo']) await joinAndHide(site.visitor(), link, name, [1, 2]);
  const cy = site.visitor();
  const placing = await (await (await cy.get(link)).press('Join', { nickname: 'Cy' })).press('Box 1');
  await wall.press('Deal');
  const pages = [await cy.get(link), await placing.press('Box 2')];
  for (const page of pages)
    expect(page).toMatchObject({ boxes: [], text: expect.stringContaining('dealt before you confirmed') });
  const search = await pages[1].press('Search');
  expect([search.boxes.length, (await (await search.follow('Verify')).follow('Go back')).path]).toEqual([4, link]);
});

test('Go again keeps every choice and every report, and old pages lead to the new round', async () => {
  const { site, teacher, wall, link } = await opened({}, { minutes: '600', costs: '3,2,1', k: '1', payoff: 'regret' });
  const joining = await site.visitor().get(link);
  const first = await wall.press('Close');
  site.time.now += HOUR;
  let latest = await first.press('Go again');
  expect(latest.title).toMatch(/class, round 2$/);
  expect((await joining.press('Join', { nickname: 'Ann' })).title).toBe('Hide from a classmate');
  const [one, two] = await site.client.round.findMany({ orderBy: { id: 'asc' } });
  expect([two.deadline - one.deadline, JSON.parse(two.state).board]).toEqual([HOUR, JSON.parse(one.state).board]);
  await latest.press('Close');
  expect((await first.press('Go again')).text).toMatch(/^Round 2 · Mon, Jan 4/);
  for (let round = 2; round < 23; round++)
    latest = await (await (await teacher.get(wall.path)).press('Go again')).press('Close');
  expect((await (await latest.follow(/^Round 3$/)).follow(/^Round 1$/)).text).toMatch(/^Round 1 .*Nobody hid/s);
});

test('a new nickname counts while the class is open, and cannot be a classmate’s', async () => {
  const { site, teacher, wall, link } = await opened();
  const [ann, bo] = [site.visitor(), site.visitor()];
  await joinAndHide(ann, link, 'Ann', [1, 2]);
  await joinAndHide(bo, link, 'Bo', [1, 2]);
  await bo.post('/you', { nickname: 'ann' });
  expect((await bo.get(link)).text).toContain('In this class you are ann 2.');
  const csv = (await wall.press('Close')).hrefOf('Download CSV');
  await ann.post('/you', { nickname: 'Zed' });
  expect(rowsOf(await teacher.get(csv))).toEqual(['Ann,no,1+2,,,', 'ann 2,no,1+2,,,']);
});

test('the teacher removes a student, before or after the close, and can put them back', async () => {
  const { site, teacher, wall, link } = await opened({}, { kind: 'race', costs: '5,1', k: '1' });
  const [rude, ada] = [site.visitor(), site.visitor()];
  const joining = await rude.get(link);
  await playOut(joining.press('Join', { nickname: 'Rude' }));
  await playOut((await ada.get(link)).press('Join', { nickname: 'Ada' }));
  const list = await wall.follow('See or remove students');
  expect([
    (await ada.get(list.path)).status,
    (await ada.post(list.path, { remove: list.idOf('Remove Rude') })).status,
  ]).toEqual([403, 403]);
  const removed = await list.press('Remove Rude');
  expect((await teacher.get(wall.path)).text).toContain('1 joined · 1 finished');
  for (const page of [await rude.get(link), await joining.press('Join')]) expect(page.text).toContain('taken you out');
  await removed.press('Put back Rude');
  expect((await wall.press('Close')).text).toContain('Rude');
  await list.press('Remove Rude');
  const podium = await teacher.get(wall.path);
  expect(podium.text).not.toContain('Rude');
  expect(rowsOf(await podium.follow('CSV with decimal commas'))).toEqual([
    expect.stringMatching(/^Ada;yes;1;[56];5,166667;0;-?0,\d+;[12];1(>2)?$/),
  ]);
});

test('a class is found in capitals or by a pasted link, and a wrong code can be typed again', async () => {
  const { site, link } = await opened();
  for (const path of [
    link.toUpperCase(),
    `${link}.`,
    `/c?code=${encodeURIComponent(` http://10.0.0.2:3000${link}/?x=1`)}`,
  ])
    expect((await site.visitor().get(path)).path).toBe(link);
  for (const path of ['/c/oops', '/c?code=oops', '/class/oops'])
    expect((await site.visitor().get(path)).root.querySelector('#code').getAttribute('value')).toBe('oops');
});

test('a browser that keeps no cookie, and a proxy that drops the port, are named as the cause', async () => {
  const { site, link } = await opened();
  const blocked = await (await site.visitor({ cookie: '' }).get(link)).press('Join', { nickname: 'Ann' });
  expect([blocked.text.includes('Allow cookies'), blocked.hrefOf('Go back')]).toEqual([true, link]);
  const proxied = await site.visitor().post('/press', { button: 'run|start' }, { origin: 'http://127.0.0.1:8080' });
  expect(proxied).toMatchObject({ status: 403, text: expect.stringContaining('WEB_PUBLIC_URL') });
});

test('of a laptop’s addresses, the link has the room’s, and the teacher can pick another', async () => {
  const adapter = (address, mac = 'a4:83:e7:00:00:01') => [
    { address, mac, family: 'IPv4', internal: address.startsWith('127') },
  ];
  const adapters = {
    lo: adapter('127.0.0.1'),
    'Ethernet 2': adapter('192.168.56.1'),
    docker0: adapter('172.17.0.1'),
    'vEthernet (WSL)': adapter('172.20.0.1'),
    'Wi-Fi': adapter('10.1.2.3'),
  };
  const listing = vi.spyOn(os, 'networkInterfaces').mockReturnValue(adapters);
  syncBuiltinESMExports();
  onTestFinished(() => {
    listing.mockRestore();
    syncBuiltinESMExports();
  });
  const { teacher, wall } = await opened({ host: '0.0.0.0' });
  const hostOn = ({ root }) => new URL(root.querySelector('.short-link').getAttribute('href')).hostname;
  expect(hostOn(wall)).toBe('10.1.2.3');
  await teacher.get(wall.path + wall.hrefOf('172.17.0.1'));
  expect(hostOn(await teacher.get(`${wall.path}?address=example.org`))).toBe('172.17.0.1');
});

test('a race that has ended offers a best of five on the same link, once', async () => {
  const { site, wall } = await opened({}, { kind: 'race' });
  const podium = await wall.press('Close');
  for (const _ of [1, 2])
    expect(await podium.press('Best of 5')).toMatchObject({
      path: wall.path,
      text: expect.stringContaining('5 puzzles'),
    });
  expect(await site.client.round.count()).toBe(2);
});
