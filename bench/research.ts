// Exact fractions, and many boards at once. Fails on a missed target.
import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { seededRandom } from '../src/common/random.js';
import { range } from '../src/common/vectors.js';
import { duration, printRow } from './solver-runs.js';

const MAIN = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
const LIMIT_MS = 10_000;
const random = seededRandom('research');

const COSTS: Record<string, () => number> = {
  '1 to 20': () => 1 + Math.floor(20 * random()),
  '10.00 to 20.00': () => Number((10 + 10 * random()).toFixed(2)),
  '0.01 to 1,000,000': () => Number((10 ** (8 * random() - 2)).toFixed(2)),
};
const [wholeCost] = Object.values(COSTS);

function timed(words: string, input = ''): { ms: number; printed: string } {
  const began = performance.now();
  const printed = execFileSync(process.execPath, [MAIN, ...words.split(' ')], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    stdio: 'pipe',
  });
  return { ms: performance.now() - began, printed };
}

function check(isMet: boolean, line: string): void {
  console.log(`${line}${isMet ? '' : ' MISSED'}`);
  if (!isMet) process.exitCode = 1;
}

function slowestExact(boxes: number, rules: string, cost: () => number): number {
  const runs = range(5).map(() => timed(`strategy ${range(boxes).map(cost)} ${rules} --exact --json`));
  if (runs.some(({ printed }) => JSON.parse(printed).exactReason)) throw new Error(`${rules} had no exact odds.`);
  return Math.max(...runs.map(({ ms }) => ms));
}

printRow(['120 hidings', ...Object.keys(COSTS)]);
const exactTimes = (
  [
    [8, 'k=3 multi payoff=cost'],
    [8, 'k=3 multi payoff=regret'],
    [10, 'k=3 single payoff=cost'],
    [10, 'k=3 single payoff=regret'],
    [15, 'k=2 multi payoff=cost'],
  ] as const
).flatMap(([boxes, rules]) => {
  const times = Object.values(COSTS).map((cost) => slowestExact(boxes, rules, cost));
  printRow([`n=${boxes} ${rules}`, ...times.map(duration)]);
  return times;
});
check(Math.max(...exactTimes) < LIMIT_MS, 'Each within 10 s.');

const lines = range(1000).map(() => `${range(5).map(wholeCost)} k=2`);
const together = timed('value --boards - --json', lines.join('\n')).ms;
const apart = lines.reduce((ms, line) => ms + timed(`value ${line} --json`).ms, 0);
check(
  together < apart / 20,
  `1,000 boards: ${duration(together)} together, ${duration(apart)} apart: 1/${Math.round(apart / together)}.`,
);

const [few, many] = [20_000, 200_000].map((count) => {
  const input = range(count)
    .map(() => `${range(5).map(wholeCost)} regret\n`)
    .join('');
  const { stderr } = spawnSync(process.execPath, ['--import', PEAK, MAIN, 'value', '--boards', '-'], {
    input,
    encoding: 'utf8',
    stdio: ['pipe', 'ignore', 'pipe'],
  });
  return Math.round(Math.max(...(stderr.match(/^\d+$/gm) ?? []).map(Number)) / 1024);
});
check(many < 1.5 * few, `Peak memory: ${few} MB for 20,000 boards, ${many} MB for 200,000.`);
