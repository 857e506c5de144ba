// This build and an earlier one take the same crowd in turns of a second, so that both meet the same machine.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { metric } from '../test/support/probes.js';
import { CLICKS_A_SECOND, clickFor, SET_UPS, seatCrowd } from './load-crowd.js';
import { DATABASE_NAMES, type FreshDatabase, printTable, withBot } from './load-support.js';

const BASELINE = '6061905';
const WARM_UP_TURNS = 5;
const TURNS = 20;

/** From the git history, with its own dependencies. BASELINE_FOLDER names a checkout that is built already. */
function buildBaseline(): string {
  if (process.env.BASELINE_FOLDER) return process.env.BASELINE_FOLDER;
  const folder = mkdtempSync(join(tmpdir(), 'boxhunt-baseline-'));
  process.once('exit', () => rmSync(folder, { recursive: true }));
  execFileSync('tar', ['-x'], {
    cwd: folder,
    input: execFileSync('git', ['archive', BASELINE], { maxBuffer: 2 ** 27 }),
  });
  execFileSync('npm', ['ci'], { cwd: folder, stdio: 'pipe', encoding: 'utf8' });
  return folder;
}

async function cpuPerClick(sides): Promise<number[]> {
  const crowds = [];
  for (const { chat } of sides) crowds.push(await seatCrowd(chat));
  async function cpuAfter(turns: number): Promise<number[]> {
    for (let turn = 0; turn < turns; turn++) for (const crowd of crowds) await clickFor(1, crowd);
    return Promise.all(sides.map(({ bot }) => metric(bot, 'process_cpu_seconds_total')));
  }
  const before = await cpuAfter(WARM_UP_TURNS);
  return (await cpuAfter(TURNS)).map((seconds, at) => (1000 * (seconds - before[at])) / (TURNS * CLICKS_A_SECOND));
}

export async function measureCpu(freshDatabase: FreshDatabase): Promise<void> {
  const baseline = join(buildBaseline(), 'dist/cli/main.js');
  const rows = [];
  for (const [transport, kind] of SET_UPS) {
    const withBuild = async (main, work) =>
      withBot([transport], await freshDatabase(kind), (bot, [chat]) => work({ bot, chat }), {}, main);
    const [then, now] = await withBuild(baseline, (earlier) =>
      withBuild(undefined, (own) => cpuPerClick([earlier, own])),
    );
    rows.push({
      'Set-up': `${transport}, ${DATABASE_NAMES[kind]}`,
      [`At ${BASELINE}`]: `${then.toFixed(1)} ms`,
      Now: `${now.toFixed(1)} ms`,
      'Ratio (target 0.67)': (now / then).toFixed(2),
    });
  }
  printTable(`The bot’s CPU for a click, at ${CLICKS_A_SECOND} a second, with its share of starting new games.`, rows);
}
