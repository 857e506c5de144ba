// Visitors for load-web.ts, against the loopback server that it started: web-traffic.ts TRAFFIC URL

import { setTimeout as sleep } from 'node:timers/promises';
import { seededRandom } from '../src/common/random.js';
import { visitorOf } from '../test/support/web/visitor.js';
import { percentile } from './load-support.js';

const STUDENTS = 200;
const JOINING_MS = 10_000;
const THINKING_MS = 4000;
/** As in assets/page.js. */
const ASK_EVERY_MS = 2000;
const FLOOD = { ms: 20_000, connections: 1000 };

const [traffic, url] = process.argv.slice(2);
const random = seededRandom('web');
const waits: number[] = [];

async function timed<Page extends { status: number }>(page: Promise<Page>): Promise<Page> {
  const began = performance.now();
  const { status } = await page;
  if (status !== 200) throw new Error(`A page was answered with ${status}.`);
  waits.push(performance.now() - began);
  return page;
}

function waitWords(): string {
  return `median ${Math.round(percentile(waits, 0.5))} ms, slowest ${Math.round(percentile(waits, 1))} ms`;
}

async function runClass(): Promise<string> {
  const wall = await (await visitorOf(url).get('/class')).press('Open a class');
  const link = wall.path.replace('/class/', '/c/');
  const students = Array.from({ length: STUDENTS }, () => visitorOf(url));
  const everyone = (work: (student: (typeof students)[number], at: number) => Promise<void>) =>
    Promise.all(students.map(work));
  const think = (ms = THINKING_MS) => sleep(random() * ms);
  let isOver = false;
  const following = everyone(async (student) => {
    for (await think(ASK_EVERY_MS); !isOver; await sleep(ASK_EVERY_MS)) await student.get(`${link}/live`);
  });
  await everyone(async (student, at) => {
    await think(JOINING_MS);
    let page = await timed(student.get(link));
    for (const name of ['Join', 'Box 1', `Box ${1 + (at % 4)}`, 'Confirm']) {
      await think();
      page = await timed(page.press(name, { nickname: `Student ${at}` }));
    }
  });
  await wall.press('Deal');
  await everyone(async (student) => {
    await think(ASK_EVERY_MS);
    for (
      let page = await timed(student.get(link));
      page.boxes.length > 0;
      page = await timed(page.press(page.boxes[0]))
    )
      await think();
  });
  const report = await wall.press('Close');
  await everyone((student) => think(ASK_EVERY_MS).then(async () => void (await timed(student.get(link)))));
  isOver = true;
  await following;
  const finished = (await report.follow('Download CSV')).html.match(/,yes,/g)?.length;
  return `${finished} of ${STUDENTS} finished; pages: ${waitWords()}`;
}

/** Each request comes on a new connection, and asks for a new game, a new large board or a leaderboard. */
async function runFlood(addresses: number): Promise<string> {
  const end = performance.now() + FLOOD.ms;
  const costs = (boxes: number): string => Array.from({ length: boxes }, () => 1 + Math.floor(random() * 99)).join();
  let sent = 0;
  const flooding = Array.from({ length: FLOOD.connections }, async (_, at) => {
    const visitor = visitorOf(url, { connection: 'close', 'x-forwarded-for': `192.0.2.${at % addresses}` });
    const asks = [
      () => visitor.click('run|ranked'),
      () => visitor.click(`run|start k=4 costs=${costs(9)}`),
      () => visitor.get(`/explore?k=6&costs=${costs(12)}`),
      () => visitor.get(`/explore?k=3&costs=${costs(6)}`),
      () => visitor.get('/leaderboard'),
    ];
    for (; performance.now() < end; sent++)
      void (await Promise.race([asks[Math.floor(random() * asks.length)](), sleep(end - performance.now())]));
  });
  const bystander = visitorOf(url, { 'x-forwarded-for': '198.51.100.1' });
  while (performance.now() < end) await timed(bystander.get('/')).then(() => sleep(500));
  await Promise.all(flooding);
  return `${sent} requests; another address: ${waitWords()}`;
}

const TRAFFIC = {
  none: () => sleep(10_000, ''),
  class: runClass,
  'flood, 1 address': () => runFlood(1),
  'flood, 10 addresses': () => runFlood(10),
};
console.log(await TRAFFIC[traffic]());
process.exit();
