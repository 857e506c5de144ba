import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { START } from '../support/chat/rig.js';
import { run } from '../support/command.js';
import { freshDatabaseUrl, freshFolder, postgresTest } from '../support/database/fresh.js';
import { expectTotalsToEqualGames, storedGames } from '../support/database/totals.js';

const cwd = freshFolder();
const on = (DATABASE_URL: string, args: string[], options = {}) =>
  run(args, { cwd, env: { DATABASE_URL }, ...options });
const play = (url: string, lines: string[]) =>
  run(['chat', '--json', '--user', 'ada'], { env: { DATABASE_URL: url }, input: lines.join('\n') });
const TO_THE_END = [...'111222333'];

let source: string;
let file: string;
beforeAll(async () => {
  source = await freshDatabaseUrl('sqlite');
  await play(source, [START, ...TO_THE_END, START, '1']);
  expect(await on(source, ['backup'])).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('Game 2'),
  });
  [file] = readdirSync(cwd);
});

test('the file is named by its time, and private', () => {
  expect(file).toMatch(/^boxhunt-\d{4}-\d\d-\d\dT\d{6}Z\.jsonl\.gz$/);
  if (process.platform !== 'win32') expect(statSync(join(cwd, file)).mode & 0o777).toBe(0o600);
});

postgresTest(
  'a game moves to PostgreSQL, is finished there, and comes back through a pipe, in any time zone',
  async () => {
    const [there, back] = [await freshDatabaseUrl('postgresql'), await freshDatabaseUrl('sqlite')];
    expect(await on(there, ['restore', file], { env: { DATABASE_URL: there, TZ: 'Asia/Kolkata' } })).toMatchObject({
      status: 0,
    });
    expect(await storedGames(there)).toEqual(await storedGames(source));
    await play(there, TO_THE_END);
    const { bytes } = await on(there, ['backup', '-'], { env: { DATABASE_URL: there, TZ: 'America/Denver' } });
    expect(await on(back, ['restore', '-'], { input: bytes })).toMatchObject({ status: 0 });
    expect(await storedGames(back)).toEqual(await storedGames(there));
    expect((await storedGames(back)).map(({ status }) => status)).toEqual(['finished', 'finished']);
    await expectTotalsToEqualGames(back);
  },
);

test('a backup that was unpacked and saved on Windows restores too', async () => {
  const url = await freshDatabaseUrl('sqlite');
  const input = `\ufeff${gunzipSync(readFileSync(join(cwd, file)))}`.replaceAll('\n', '\r\n');
  await on(url, ['restore', '-'], { input });
  expect(await storedGames(url)).toEqual(await storedGames(source));
});

test('nothing is overwritten unasked, and each refusal names its cause', async () => {
  const backup = readFileSync(join(cwd, file));
  const games = await storedGames(source);
  writeFileSync(join(cwd, 'cut.gz'), backup.subarray(0, -9));
  writeFileSync(join(cwd, 'notes.txt'), 'my notes');
  const cases = [
    [['backup', file], /exists.*--force/],
    [['backup', '--force', source.slice('file:'.length)], /is the database itself/],
    [['backup', '.'], /is a folder/],
    [['backup', 'no/such/folder.gz'], /no such file or folder/],
    [['restore', file], /already holds data.*--force/],
    [['restore', '--force', 'missing.gz'], /Cannot read missing.gz/],
    [['restore', '--force', 'cut.gz'], /damaged/],
    [['restore', '--force', 'notes.txt'], /not a Boxhunt backup/],
  ];
  for (const [args, message] of cases) {
    expect(await on(source, args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  }
  expect(readFileSync(join(cwd, file))).toEqual(backup);
  expect(await storedGames(source)).toEqual(games);
  expect(readdirSync(cwd).sort()).toEqual([file, 'cut.gz', 'notes.txt']);

  expect(await on(source, ['backup', '--force', 'notes.txt'])).toMatchObject({ status: 0 });
  expect(await on(source, ['restore', '--force', 'notes.txt'])).toMatchObject({ status: 0 });
  expect(await storedGames(source)).toEqual(games);
});
