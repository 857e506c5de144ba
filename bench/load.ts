// The bot under load, on loopback: npx tsx bench/load.ts [PART…]. With no names, all.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { query, startPostgres } from '../test/support/database/server.js';
import { measureChores, measureDigests } from './load-chores.js';
import { measureClicks } from './load-clicks.js';
import { measureCpu } from './load-cpu.js';
import { measureCrowd } from './load-crowd.js';
import { measureLargeRound } from './load-large-round.js';
import { measureMemory } from './load-memory.js';
import { measureRound } from './load-round.js';
import type { FreshDatabase } from './load-support.js';
import { measureWeb } from './load-web.js';

const PARTS = {
  clicks: measureClicks,
  cpu: measureCpu,
  crowd: measureCrowd,
  round: measureRound,
  large: measureLargeRound,
  chores: measureChores,
  digests: measureDigests,
  web: measureWeb,
  memory: measureMemory,
};

const asked = process.argv.slice(2);
if (asked.some((name) => !(name in PARTS))) {
  console.error(`The parts are: ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), 'boxhunt-load-'));
const server = await startPostgres({ durable: true });
let made = 0;
const freshDatabase: FreshDatabase = async (kind) => {
  const name = `load_${++made}`;
  if (kind === 'sqlite') return `file:${join(folder, `${name}.db`)}`;
  await query(server.url, `CREATE DATABASE ${name}`);
  return new URL(name, server.url).href;
};

try {
  const machine = `${cpus().length} cores of ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)} at the start`;
  console.log(`Node ${process.versions.node} on ${machine}.\n`);
  for (const [name, measure] of Object.entries(PARTS)) {
    if (asked.length === 0 || asked.includes(name)) await measure(freshDatabase);
  }
} finally {
  await server.remove();
  rmSync(folder, { recursive: true, force: true });
}
