import { expect, test } from 'vitest';
import { onEachDatabase } from '../../support/database/fresh.js';
import { HOUR } from '../../support/play/core.js';
import { startSite } from '../../support/web/site.js';
import { joinAndHide, playOut } from '../../support/web/visitor.js';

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
});

test('a race ends by its clock, with a podium', async () => {
  const { site, teacher, wall, link } = await opened({}, { kind: 'race', minutes: '5' });
  const ada = site.visitor();
  const result = await playOut((await ada.get(link)).press('Join', { nickname: 'Ada' }));
  const elsewhere = await (await result.follow('Review')).follow('Go back');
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
