import { execFileSync } from 'node:child_process';
import type { Board } from '../src/rules/board.js';
import type { Bounds } from '../src/solver/numeric/bounds.js';

const SOLVER = new URL('../dist/solver/solve.js', import.meta.url).href;

export interface Run extends Bounds {
  readonly ms: number;
  readonly megabytes: number;
}

/** The median of `runs` solves in a new process, and that whole process's peak memory. */
export function measure(board: Board, runs: number): Run {
  const script = `
    import { solve } from ${JSON.stringify(SOLVER)};
    const solves = [];
    while (solves.length < ${runs}) {
      const began = performance.now();
      const { lower, upper } = await solve(${JSON.stringify(board)}, { timeLimitMs: 60_000 });
      solves.push({ lower, upper, ms: performance.now() - began });
    }
    const median = solves.sort((one, other) => one.ms - other.ms)[solves.length >> 1];
    console.log(JSON.stringify({ ...median, megabytes: process.resourceUsage().maxRSS / 1024 }));`;
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '--eval', script], { encoding: 'utf8' }));
}

export const duration = (ms: number): string =>
  ms < 1000 ? `${+ms.toPrecision(2)} ms` : `${(ms / 1000).toFixed(1)} s`;
export const printRow = (cells: readonly string[]): void => console.log(`| ${cells.join(' | ')} |`);
