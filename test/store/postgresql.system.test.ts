import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { checkDatabase } from '../../src/cli/doctor.js';
import { parseLocation } from '../../src/config/location.js';
import { rebuildStandings } from '../../src/features/index.js';
import { openDatabase } from '../../src/store/database.js';
import { withDriver } from '../../src/store/drivers/index.js';
import { selfSigned } from '../support/certificate.js';
import { freshDatabaseUrl, lacksPostgres } from '../support/database/fresh.js';
import { freePort, query, startPostgres } from '../support/database/server.js';

/** Whether the bot's own connections are encrypted. Doctor must pass too. */
async function connects(url: string) {
  expect(await checkDatabase(url)).toMatchObject({ ok: true });
  const { client, close } = await openDatabase(url, rebuildStandings);
  await client.receipt.create({ data: { id: randomUUID(), receivedAt: new Date() } });
  const [{ ssl }] = await client.$queryRaw`SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()`.finally(close);
  return ssl ? 'encrypted' : 'plain';
}

/** What both doctor and a start say. */
async function refusal(url: string) {
  const { ok, detail } = await checkDatabase(url);
  expect(ok).toBe(false);
  await expect(openDatabase(url, rebuildStandings)).rejects.toThrow(detail);
  return detail;
}

test.each([
  ['postgresql://bot@/games?host=/run/postgresql', [{ host: '/run/postgresql' }], { user: 'bot', dbname: 'games' }],
  ['postgresql://%2Frun%2Fpostgresql/games', [{ host: '/run/postgresql' }], { dbname: 'games' }],
  ['postgres:///games', [{}], { dbname: 'games' }],
  [
    'postgres://a:p@ss%2F%@[::1]:6,b/c?sslmode=allow',
    [{ host: '::1', port: 6 }, { host: 'b' }],
    { password: 'p@ss/%' },
  ],
  [
    "host=a,b port=6 dbname=games password='it\\'s so'",
    [
      { host: 'a', port: 6 },
      { host: 'b', port: 6 },
    ],
    { password: "it's so" },
  ],
])('%s is read as psql reads it', (url, servers, keywords) => {
  const { address } = parseLocation(url);
  expect(address.servers).toEqual(servers);
  expect(address.keywords).toMatchObject(keywords);
});

describe.skipIf(lacksPostgres)('a server that demands TLS with its own certificate', () => {
  let server;
  let certFile;
  beforeAll(async () => {
    const certificate = selfSigned();
    certFile = certificate.certFile;
    const files = {
      'server.key': certificate.key,
      'server.crt': certificate.cert,
      'postgresql.auto.conf': 'ssl = on\n',
      'pg_hba.conf':
        'local all all trust\nhostssl all all 127.0.0.1/32 trust\nhost postgres boxhunt 127.0.0.1/32 trust\n',
    };
    server = await startPostgres({ files });
    await query(server.url, 'CREATE DATABASE games');
  });
  afterAll(() => server.remove());
  const url = (settings: string) => `${new URL('games', server.url)}?${settings.replace('CA', certFile)}`;

  test.each([
    '',
    'sslmode=require',
    'sslmode=prefer',
    'sslmode=allow',
    'sslmode=no-verify',
    'sslrootcert=CA',
    'sslmode=verify-full&sslrootcert=CA',
  ])('is reached with "%s"', async (settings) => expect(await connects(url(settings))).toBe('encrypted'));

  test.each([
    ['sslmode=verify-full', /sslrootcert=FILE.*sslmode=no-verify/],
    ['ssl=true', /sslrootcert=FILE/],
    ['sslmode=disable', /use sslmode=require/],
    ['sslrootcert=/no/such.pem', /Cannot read \/no\/such.pem.*sslrootcert/],
  ])('is refused with "%s", naming the setting', async (settings, cure) =>
    expect(await refusal(url(settings))).toMatch(cure),
  );

  test('is not trusted with another CA, even under sslmode=require', async () => {
    expect(await refusal(url(`sslmode=require&sslrootcert=${selfSigned().certFile}`))).toContain('certificate');
  });

  test.skipIf(process.platform === 'win32')('is reached by its socket', async () => {
    expect(
      await connects(
        `postgresql://boxhunt@/games?host=${server.folder}&port=${new URL(server.url).port}&sslmode=require`,
      ),
    ).toBe('plain');
  });
});

describe.skipIf(lacksPostgres)('a server without TLS', () => {
  test('is reached with sslmode=prefer, and as the second of two hosts', async () => {
    const url = await freshDatabaseUrl('postgresql');
    expect(await connects(`${url}?sslmode=prefer`)).toBe('plain');
    expect(await connects(url.replace('@', `@127.0.0.1:${await freePort()},`))).toBe('plain');
    expect(await refusal(`${url}?sslmode=require`)).toContain('sslmode=prefer');
    expect(await refusal(`${url}_not`)).toContain('Create that database');
  });

  async function withRole() {
    const owner = await freshDatabaseUrl('postgresql');
    const role = `bot_${randomUUID().slice(0, 8)}`;
    await query(owner, `CREATE ROLE ${role} LOGIN; REVOKE CREATE ON SCHEMA public FROM PUBLIC`);
    return { owner, url: owner.replace('boxhunt@', `${role}@`), role };
  }

  test.each([
    ['may not create tables', '', async () => {}, 1],
    ['may not create its schema', '?schema=games', async () => {}, 1],
    ['may not write to the tables', '', (owner) => connects(owner), 1],
    [
      'does not own the tables of an older version',
      '',
      (owner) => withDriver(owner, (driver, all) => driver.migrate(all.slice(0, 1))),
      3,
    ],
  ])('a role that %s is told grants that work', async (_, settings, prepare, grants) => {
    const { owner, url } = await withRole();
    await prepare(owner);
    for (let given = 0; given < grants; given++) await query(owner, (await refusal(url + settings)).split('run: ')[1]);
    expect(await connects(url + settings)).toBe('plain');
  });

  test('a read-only database, and one that cannot hold every name, are refused', async () => {
    const { owner, url, role } = await withRole();
    await query(owner, `ALTER ROLE ${role} SET default_transaction_read_only = on`);
    expect(await refusal(url)).toContain('read-only');
    await query(owner, `CREATE DATABASE ${role} ENCODING 'LATIN1' TEMPLATE template0`);
    expect(await refusal(new URL(role, owner).href)).toMatch(/LATIN1.*UTF8/);
  });
});
