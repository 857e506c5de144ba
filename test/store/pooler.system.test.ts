import { spawn } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { freshDatabaseUrl, lacksPostgres } from '../support/database/fresh.js';
import { findPgBouncer } from '../support/database/programs.js';
import { freePort, NOBODY, query } from '../support/database/server.js';
import { DAY } from '../support/play/core.js';
import { leftToRight } from '../support/play/players.js';
import { startServer } from '../support/play/together.js';

/** In transaction mode, with one connection to the server for all its clients. */
async function throughPgBouncer(direct: string): Promise<string> {
  const [url, folder, port] = [new URL(direct), mkdtempSync(join(tmpdir(), 'boxhunt-pooler-')), await freePort()];
  chmodSync(folder, 0o755);
  const settings = [
    ...['[databases]', `* = host=127.0.0.1 port=${url.port} user=boxhunt`],
    ...['[pgbouncer]', 'listen_addr = 127.0.0.1', `listen_port = ${port}`, 'unix_socket_dir =', 'auth_type = any'],
    ...['pool_mode = transaction', 'default_pool_size = 1'],
  ];
  writeFileSync(join(folder, 'pgbouncer.ini'), settings.join('\n'));
  const child = spawn(findPgBouncer(), ['pgbouncer.ini'], { ...NOBODY, cwd: folder, stdio: 'ignore' });
  onTestFinished(() => {
    child.kill('SIGKILL');
    rmSync(folder, { recursive: true });
  });
  url.port = `${port}`;
  await vi.waitFor(() => query(url.href, 'SELECT 1'), 30_000);
  return url.href;
}

test.skipIf(lacksPostgres || !(findPgBouncer() || process.env.REQUIRE_POSTGRES))(
  'through PgBouncer in transaction mode the game works, in a schema of its own, and no setting reaches other clients',
  async () => {
    const url = await throughPgBouncer(await freshDatabaseUrl('postgresql'));
    const settings = () => query(url, "SELECT name, setting FROM pg_settings WHERE name ~ 'search_path|_timeout$'");
    const before = await settings();
    const game = await startServer({ databaseUrl: `${url}?schema=Box%20hunt` });
    const students = ['ada', 'bob'].map((name) => game.member(name));
    for (const line of ['settings digest=here', 'round class']) await game.admin.type(line);
    await Promise.all(students.map((student) => student.play('daily', leftToRight)));
    for (const line of ['round join', 'place 1,1,0,0'])
      await Promise.all(students.map((student) => student.type(line)));
    await game.admin.type('round next');
    await students[0].play('resume', leftToRight);
    expect((await game.admin.type('round close')).round).toMatchObject({ players: 2, finished: 1 });
    game.time.now += DAY;
    await game.sweep();
    expect((await game.tick())[0].text).toContain('Group streak: 1 day');
    expect((await students[0].type('forget confirm')).forgotten).toBe(true);
    expect(await game.database.transaction((inside) => inside.$queryRaw`SHOW statement_timeout`)).toEqual([
      { statement_timeout: '5s' },
    ]);
    expect(await settings()).toEqual(before);
  },
);
