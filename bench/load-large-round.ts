// A race and a class of 500 and of 5,000, each played in full through the built bot.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { range } from '../src/common/vectors.js';
import { DATABASE_KINDS } from '../src/config/location.js';
import { playOut } from '../test/support/chat/bot.js';
import { DATABASE_NAMES, type FreshDatabase, percentile, printTable, timed, withBot } from './load-support.js';

const SIZES = [500, 5000];
const WARM_UP = 200;
const TIMED_JOINS = 100;
const AT_ONCE = 8;
const PRESSES = 500;
const PRESSING_MS = 10_000;
const HIDINGS = ['1,1,0,0', '2,0,0,0', '0,1,1,0', '1,0,0,1', '0,2,0,0'];

const isPrivate = ({ onlyFor }) => onlyFor !== undefined;

async function forAll(items, work, atOnce = AT_ONCE): Promise<void> {
  const waiting = items.entries();
  await Promise.all(
    range(atOnce).map(async () => {
      for (const [at, item] of waiting) await work(item, at);
    }),
  );
}

async function play(chat, kind: string, size: number, space: number) {
  const host = chat.player('Host', { space });
  const players = range(size).map((at) => chat.player(`Player ${space}.${at}`, { space }));
  const card = await host.say(`round kind=${kind} minutes=600`);
  const join = (player) => player.click(card, 'Join').answer(isPrivate);
  const [firstJoins] = await timed(() => forAll(players.slice(0, TIMED_JOINS), join, 1));
  await forAll(players.slice(TIMED_JOINS, -TIMED_JOINS), join);
  const [lastJoins] = await timed(() => forAll(players.slice(-TIMED_JOINS), join, 1));
  if (kind === 'class') await forAll(players, (player, at) => player.say(`place ${HIDINGS[at % HIDINGS.length]}`));
  const [deal] = kind === 'class' ? await timed(() => host.type('round next').answer(/time to search/)) : [];
  await forAll(players, async (player) => playOut(player, await player.say('resume')));
  await chat.until(() => chat.current(card).text.includes(`${size} joined · ${size} finished`));
  const [close] = await timed(() => host.type('round close').answer(/Round/));
  await chat.until(() => chat.current(card).text.includes('is over'));
  // When a name goes, the results have to be read afresh.
  await players.pop().say('forget confirm');
  const [results] = await timed(() => host.type('round results').answer(/Round/));
  await players.pop().say('forget confirm');
  return { deal, close, results, joins: lastJoins / firstJoins, players, over: chat.current(card) };
}

async function slowestResults({ players, over }): Promise<number> {
  const delays = await Promise.all(
    players.slice(0, PRESSES).map(async (player, at) => {
      await sleep((at * PRESSING_MS) / PRESSES);
      const press = player.click(over, 'Results');
      await press.answer(/Round/);
      return press.acknowledged();
    }),
  );
  return percentile(delays, 1);
}

function peakMegabytes({ pid }): string {
  const kibibytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
  return `${Math.round((Number(kibibytes) * 1024) / 1e6)} MB`;
}

export async function measureLargeRound(freshDatabase: FreshDatabase): Promise<void> {
  const rows = [];
  for (const database of DATABASE_KINDS) {
    for (const kind of ['race', 'class']) {
      await withBot(['discord gateway'], await freshDatabase(database), async (bot, [chat]) => {
        const runs = [];
        for (const [at, size] of [WARM_UP, ...SIZES].entries()) runs.push(await play(chat, kind, size, at + 1));
        const [, small, large] = runs;
        const growth = (step: string) =>
          large[step] ? `${Math.round(large[step])} ms, ${(large[step] / small[step]).toFixed(1)}×` : '';
        rows.push({
          Round: `${kind}, ${DATABASE_NAMES[database]}`,
          Deal: growth('deal'),
          Close: growth('close'),
          Results: growth('results'),
          'Last joins against first (target 2×)': `${large.joins.toFixed(1)}×`,
          'Slowest of 500 Results (target 3 s)': `${Math.round(await slowestResults(large))} ms`,
          'Peak memory (target 400 MB)': process.platform === 'linux' ? peakMegabytes(bot) : '',
        });
        console.error(rows.at(-1));
      });
    }
  }
  printTable('A round of 5,000: each step’s time, and that over its time with 500 (target 15×).', rows);
}
