import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import Libsql from 'libsql';
import { expect, test } from 'vitest';
import { cureFor } from '../../src/store/cures.js';
import { openDatabase } from '../../src/store/database.js';
import { rig, START } from '../support/chat/rig.js';
import { run } from '../support/command.js';
import { freshDatabaseUrl, freshFolder } from '../support/database/fresh.js';
import { BARE_ENV } from '../support/environment.js';

/** A database with one open game, all of it in the main file. */
async function played() {
  const env = { DATABASE_URL: await freshDatabaseUrl('sqlite') };
  const path = env.DATABASE_URL.slice('file:'.length);
  const { game } = JSON.parse((await run(['chat', '--json'], { env, input: 'start\n' })).stdout);
  const file = new Libsql(path);
  file.exec('PRAGMA wal_checkpoint(TRUNCATE)');
  file.close();
  return { env, path, game };
}

/** Root may write to anything, so it gives up that right first. */
function asOrdinaryUser(args: string[], env) {
  const command = [process.execPath, 'dist/cli/main.js', ...args];
  const dropping = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override,-dac_read_search'] : [];
  const [program, ...rest] = [...dropping, ...command];
  return spawnSync(program, rest, { env: { ...BARE_ENV, ...env }, input: 'start\n', encoding: 'utf8' });
}

test.skipIf(process.platform === 'win32').each([
  ['file', (path) => path, 0o400],
  ['log', (path) => `${path}-wal`, 0o400],
  ['folder', dirname, 0o500],
])('a read-only %s stops the start and fails doctor, with its path', async (_, partOf, mode) => {
  const { env, path } = await played();
  writeFileSync(`${path}-wal`, '', { flag: 'a' });
  chmodSync(partOf(path), mode);
  const [start, doctor] = [asOrdinaryUser(['chat', '--json'], env), asOrdinaryUser(['doctor'], env)];
  chmodSync(partOf(path), 0o700);
  const cause = expect.stringContaining(`lacks the right to read and write ${partOf(path)}. Allow it (chown`);
  expect(start).toMatchObject({ status: 1, stdout: '', stderr: cause });
  expect(doctor).toMatchObject({ status: 1, stdout: cause });
});

test.each([
  ['cut in half', (path) => truncateSync(path, statSync(path).size / 2)],
  ['overwritten in the middle', (path) => writeFileSync(path, readFileSync(path).fill(7, 8192, 20_000))],
  ['without its header', (path) => writeFileSync(path, readFileSync(path).fill(0, 0, 100))],
])('a file %s is called damaged, and the restore that it names works and keeps it', async (_, damage) => {
  const { env, path, game } = await played();
  const backup = join(freshFolder(), 'games.jsonl.gz');
  await run(['backup', backup], { env });
  damage(path);
  const bytes = readFileSync(path);
  const advice = expect.stringMatching(/damaged.*restore --force/);
  expect(await run(['chat'], { env })).toMatchObject({ status: 1, stderr: advice });
  expect(await run(['doctor'], { env })).toMatchObject({ status: 1, stdout: advice });
  expect((await run(['restore', backup], { env })).stderr).toEqual(advice);
  expect((await run(['restore', '--force', '-'], { env, input: readFileSync(backup).subarray(0, 200) })).status).toBe(
    2,
  );
  expect(readFileSync(path)).toEqual(bytes);

  const { status, stderr } = await run(['restore', '--force', backup], { env });
  expect(status).toBe(0);
  expect(readFileSync(/kept as (.*)\.$/m.exec(stderr)[1])).toEqual(bytes);
  expect(readdirSync(dirname(path)).join()).not.toContain('partial');
  expect(JSON.parse((await run(['chat', '--json'], { env, input: 'resume\n' })).stdout).game).toEqual(game);
});

test('a full disk is named', async () => {
  const { client, close } = await openDatabase(await freshDatabaseUrl('sqlite'));
  await client.$queryRawUnsafe('PRAGMA max_page_count = 1');
  const error = await client.receipt
    .create({ data: { id: 'x'.repeat(100_000), receivedAt: new Date() } })
    .catch((error) => error);
  await close();
  expect(cureFor(error)).toContain('disk is full');
});

test.skipIf(process.platform !== 'linux')(
  'the log names a disk that takes no more, and play goes on once it does',
  async (context) => {
    const { launch, ada } = await rig(context, 'slack http', await freshDatabaseUrl('sqlite'));
    const bot = await launch();
    const limitFiles = (size: string) =>
      expect(spawnSync('prlimit', [`--pid=${bot.pid}`, `--fsize=${size}:`]).status).toBe(0);
    limitFiles('1');
    expect((await ada.say(START)).text).toMatch(/try again/i);
    expect(JSON.parse(await bot.logged(/"level":"error"/)).msg).toMatch(/disk.*full/);
    limitFiles('unlimited');
    expect((await ada.say(START)).buttons).not.toEqual([]);
  },
);

async function chatWith(DATABASE_URL: string, cwd = freshFolder(), home = freshFolder()) {
  const { status, stderr } = await run(['chat', '--json'], {
    cwd,
    env: { DATABASE_URL, HOME: home, USERPROFILE: home },
    input: 'start\n',
  });
  return { status, stderr, inHome: existsSync(join(home, 'games.db')), here: readdirSync(cwd) };
}

test.each(['file:~/games.db', 'file://~/games.db', 'file:$HOME/games.db'])('%s is in the home folder', async (url) => {
  expect(await chatWith(url)).toMatchObject({ status: 0, inHome: true, here: [] });
});

test.skipIf(process.platform === 'win32').each([
  ['file:~ada/games.db', '~'],
  ['file:$DATA/games.db', 'a variable'],
  ['file:%APPDATA%/games.db', 'a variable'],
  ['file:C:\\data\\games.db', 'a Windows path'],
  ['file: games.db', 'a space or quote'],
  ['file:"my games.db"', 'a space or quote'],
  ['file:data/', 'names a folder'],
  ['file://games.db', 'must be file:PATH'],
])('%s is refused, and nothing is made', async (url, cause) => {
  expect(await chatWith(url)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause), here: [] });
});

test('games that an earlier version put in a folder named ~ still open, unless both files are there', async () => {
  const [cwd, home] = [freshFolder(), freshFolder()];
  mkdirSync(join(cwd, '~'));
  await chatWith('file:./~/games.db', cwd, home);
  expect(await chatWith('file:~/games.db', cwd, home)).toMatchObject({ status: 0, inHome: false });
  writeFileSync(join(home, 'games.db'), '');
  expect(await chatWith('file:~/games.db', cwd, home)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('both are there'),
  });
});
