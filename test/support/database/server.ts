import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { scratchRoot } from '../environment.js';
import { findPostgres, HOW_TO_INSTALL } from './programs.js';

export interface PostgresServer {
  readonly url: string;
  /** Holds its data and its socket. */
  readonly folder: string;
  start(): Promise<void>;
  /** `immediate` is a crash: the next start has to recover from the log. */
  stop(mode?: 'fast' | 'immediate'): Promise<void>;
  remove(): Promise<void>;
}

/** PostgreSQL refuses to run as root. */
export const NOBODY = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export async function query(url: string, sql: string): Promise<pg.QueryResultRow[]> {
  const client = new pg.Client(url).on('error', () => {});
  await client.connect();
  try {
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

export interface PostgresOptions {
  /** Whether it waits for the disk. */
  readonly durable?: boolean;
  /** Written into its data folder before it starts, by name. */
  readonly files?: Readonly<Record<string, string>>;
}

/** The machine's own server, on a free loopback port and in a folder of its own. */
export async function startPostgres({ durable = false, files = {} }: PostgresOptions = {}): Promise<PostgresServer> {
  const programs = findPostgres();
  if (!programs) throw new Error(`PostgreSQL was not found. ${HOW_TO_INSTALL}`);
  const folder = mkdtempSync(join(durable ? tmpdir() : scratchRoot(), 'boxhunt-postgres-'));
  if (NOBODY) chownSync(folder, NOBODY.uid, NOBODY.gid);
  const run = async (program: string, ...args: string[]): Promise<void> => {
    const env = { ...process.env, LC_ALL: 'C' };
    const child = spawn(join(programs, program), ['-D', 'data', ...args], {
      ...NOBODY,
      cwd: folder,
      env,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    let errors = '';
    child.stderr.on('data', (text) => {
      errors += text;
    });
    const [status] = await once(child, 'close');
    if (status !== 0) throw new Error(`${program} failed: ${errors}`);
  };
  await run('initdb', '--username=boxhunt', '--auth=trust', '--encoding=UTF8', '--locale=C', '--no-sync');
  for (const [name, text] of Object.entries(files)) {
    const path = join(folder, 'data', name);
    writeFileSync(path, text, { mode: 0o600 });
    if (NOBODY) chownSync(path, NOBODY.uid, NOBODY.gid);
  }

  const port = await freePort();
  const url = `postgresql://boxhunt@127.0.0.1:${port}/postgres`;
  const settings = [
    'listen_addresses=127.0.0.1',
    `port=${port}`,
    `unix_socket_directories=${process.platform === 'win32' ? '' : folder}`,
    'max_connections=300',
    `fsync=${durable}`,
  ];
  let running: Promise<void> | undefined;
  const server: PostgresServer = {
    url,
    folder,
    async start() {
      const process = run('postgres', ...settings.flatMap((setting) => ['-c', setting]));
      running = process.catch(() => {});
      const answers = (): Promise<boolean> => query(url, 'SELECT 1').then(Boolean, () => false);
      while (!(await answers())) await Promise.race([process, sleep(50)]);
    },
    async stop(mode = 'fast') {
      if (!running) return;
      await run('pg_ctl', 'stop', '--mode', mode);
      await running;
      running = undefined;
    },
    async remove() {
      await server.stop('immediate');
      rmSync(folder, { recursive: true, force: true });
    },
  };
  await server.start();
  return server;
}
