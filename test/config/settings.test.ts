import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BadInput } from '../../src/common/bad-input.js';
import { parseEnv, readEnvText, updateEnv } from '../../src/config/env-file.js';
import { SETTING_NAMES } from '../../src/config/setting-fields.js';
import { hasPlatform, parseSettings } from '../../src/config/settings.js';
import { freshFolder } from '../support/database/fresh.js';

const KEY = 'ab'.repeat(32);
const OAUTH = { SLACK_CLIENT_ID: '1.2', SLACK_CLIENT_SECRET: 'shh', SLACK_ENCRYPTION_KEY: KEY };

function fromFile(content: string | Buffer) {
  const path = join(freshFolder(), '.env');
  writeFileSync(path, content);
  return parseSettings(parseEnv(readEnvText(path), SETTING_NAMES));
}

test('with nothing set: the terminal, SQLite, loopback, and 100 requests in 10 seconds', () => {
  const settings = parseSettings({});
  expect(hasPlatform(settings)).toBe(false);
  expect(settings).toMatchObject({ host: '127.0.0.1', port: 3000, rateLimit: 100 });
  expect(settings.databaseUrl).toMatch(/^file:.*boxhunt.*boxhunt\.db$/);
  expect(parseSettings({ RATE_LIMIT: '0' }).rateLimit).toBeUndefined();
});

test('.env.example changes nothing as it stands, and it and the hosting page name every setting', () => {
  const example = readFileSync('.env.example', 'utf8');
  expect(fromFile(example)).toEqual(parseSettings({}));
  const page = readFileSync('docs/hosting.md', 'utf8');
  expect(SETTING_NAMES.filter((name) => !example.includes(`${name}=`) || !page.includes(`\`${name}\``))).toEqual([]);
});

test.each([
  ['SERVE_WEB=maybe', 'SERVE_WEB must be on or off'],
  ['WEB_PUBLIC_URL=boxhunt.example.org', 'WEB_PUBLIC_URL must be the address'],
  ['WEB_PUBLIC_URL=https://example.org/boxhunt', 'with no path'],
  ['WEB_PUBLIC_URL=https://ada:shh@example.org', 'WEB_PUBLIC_URL must be the address'],
  ['WEB_PUBLIK_URL=https://example.org', 'Write WEB_PUBLIC_URL'],
  ['WEB_TRUSTED_PROXIES=true', 'the number of proxies'],
  ['METRICS_TOKEN=short', 'at least 16'],
])('%s is refused', (line, cause) => {
  expect(() => fromFile(line)).toThrow(cause);
});

test('another program’s DB_PUBLIC_URL is no typo of ours', () => {
  expect(fromFile('DB_PUBLIC_URL=postgres://elsewhere')).toEqual(parseSettings({}));
});

test.each([
  [
    { SERVE_WEB: 'ON', WEB_PUBLIC_URL: 'HTTPS://Example.org:443/' },
    { web: { trustedProxies: 0 }, publicUrl: 'https://example.org' },
  ],
  [{ SERVE_WEB: '0', WEB_TRUSTED_PROXIES: '2' }, { web: undefined }],
  [{ DISCORD_TOKEN: 'Bot a.b.c' }, { discord: { token: 'a.b.c' } }],
  [{ DISCORD_TOKEN: ' “a.b.c”\u200b' }, { discord: { token: 'a.b.c' } }],
  [
    {
      DISCORD_TOKEN: 'a',
      DISCORD_PUBLIC_KEY: KEY,
      DISCORD_SHARDS: '0, 2/4',
      DISCORD_API_URL: 'http://localhost:1/api/v10/',
    },
    { discord: { publicKey: KEY, shards: { ids: [0, 2], count: 4 }, apiUrl: 'http://localhost:1/api' } },
  ],
  [
    { SLACK_BOT_TOKEN: 'xoxb-1', SLACK_APP_TOKEN: 'xapp-1', SLACK_COMMAND: 'Hunt', SLACK_ENCRYPTION_KEY: KEY },
    { slack: { command: '/hunt', transport: { appToken: 'xapp-1' }, access: { botToken: 'xoxb-1' } } },
  ],
  [
    { ...OAUTH, SLACK_SIGNING_SECRET: 's', SLACK_API_URL: 'http://localhost:1/api' },
    {
      slack: {
        apiUrl: 'http://localhost:1/api/',
        transport: { signingSecret: 's' },
        access: { oauth: { clientId: '1.2' } },
      },
    },
  ],
  [
    { HOST: '[::1]', PORT: '0', LOG_LEVEL: 'WARN' },
    { host: '::1', port: 0, logLevel: 'warn' },
  ],
])('%j is understood', (variables, meant) => {
  expect(parseSettings(variables)).toMatchObject(meant);
});

test.each([
  [{ PORT: '80a' }, /^PORT must be a whole number/],
  [{ PORT: '65536' }, /^PORT must be a whole number up to 65535/],
  [{ HOST: 'http://localhost:3000' }, /^HOST must be an address with no scheme or port/],
  [{ RATE_LIMIT: '-1' }, /^RATE_LIMIT .* 0 for no limit/],
  [{ LOG_LEVEL: 'loud' }, /^LOG_LEVEL must be debug/],
  [{ DATABASE_URL: 'mysql://ada:hunter2@localhost/games' }, /^DATABASE_URL must be file:PATH/],
  [{ DATABASE_URL: 'postgresql://ada:hunter2#x@localhost/games' }, /^DATABASE_URL .* percent-encoded/],
  [{ DATABASE_URL: 'file::memory:' }, /^DATABASE_URL/],
  [{ DISCORD_TOKEN: '<hunter2 here>' }, /^DISCORD_TOKEN .* Bot page/],
  [{ DISCORD_PUBLIC_KEY: KEY }, /^DISCORD_PUBLIC_KEY is set, but DISCORD_TOKEN is not/],
  [{ DISCORD_TOKEN: 'a', DISCORD_PUBLIC_KEY: 'hunter2' }, /^DISCORD_PUBLIC_KEY must be 64 hex digits/],
  [{ DISCORD_TOKEN: 'a', DISCORD_SHARDS: '4/4' }, /^DISCORD_SHARDS .* as in 0,1\/4/],
  [{ DISCORD_TOKEN: 'a', DISCORD_SHARDS: 'auto' }, /^DISCORD_SHARDS .* as in 0,1\/4/],
  [{ DISCORD_API_URL: 'localhost:8080' }, /^DISCORD_API_URL must be an http/],
  [{ SLACK_BOT_TOKEN: 'xapp-hunter2', SLACK_APP_TOKEN: 'xoxb-hunter2' }, /^SLACK_BOT_TOKEN .*\nSLACK_APP_TOKEN /],
  [{ SLACK_BOT_TOKEN: 'xoxb-1' }, /Set SLACK_APP_TOKEN for Socket Mode, or SLACK_SIGNING_SECRET/],
  [{ SLACK_APP_TOKEN: 'xapp-1' }, /^SLACK_APP_TOKEN is set, but SLACK_BOT_TOKEN is not/],
  [{ ...OAUTH, SLACK_ENCRYPTION_KEY: '' }, /but SLACK_ENCRYPTION_KEY is not/],
  [{ ...OAUTH, SLACK_ENCRYPTION_KEY: 'hunter2' }, /^SLACK_ENCRYPTION_KEY needs at least 32 .* openssl/],
  [{ ...OAUTH, SLACK_BOT_TOKEN: 'xoxb-1' }, /one workspace, and SLACK_CLIENT_ID for many/],
  [{ SLACK_COMMAND: '/search' }, /^SLACK_COMMAND cannot be \/search/],
])('%j is refused by name, without its value', (variables, cure) => {
  expect(() => parseSettings(variables)).toThrow(BadInput);
  expect(() => parseSettings(variables)).toThrow(cure);
  expect(() => parseSettings(variables)).not.toThrow('hunter2');
});

describe('a .env file', () => {
  const plain = 'DISCORD_TOKEN=a.b.c\nPORT=8080\n';

  test.each([
    ['a byte-order mark', `\ufeff${plain}`],
    ['UTF-16', Buffer.from(`\ufeff${plain}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(plain, 'utf16le').swap16()],
    ['Windows line ends', plain.replaceAll('\n', '\r\n')],
    ['old Mac line ends', plain.replaceAll('\n', '\r')],
    ['shell words, quotes and comments', 'export DISCORD_TOKEN = "a.b.c" # mine\n$env:PORT=\'8080\''],
    ['no-break spaces', 'DISCORD_TOKEN\u00a0=\u00a0a.b.c\u00a0\nPORT=8080'],
    ["another program's lines", `${plain}REDIS_URL=x\nSPORT=golf\nnot a setting`],
    ['a later line, which wins', `PORT=1\n${plain}`],
  ])('with %s reads as the plain one', (_, content) => {
    expect(fromFile(content)).toMatchObject({ discord: { token: 'a.b.c' }, port: 8080 });
  });

  test.each([
    ['DISCORD_TOKN=a', '.env, line 1: there is no setting DISCORD_TOKN. Write DISCORD_TOKEN.'],
    ['\nDISCORD_BOT_TOKEN=a', '.env, line 2: there is no setting DISCORD_BOT_TOKEN. Write DISCORD_TOKEN.'],
    ['database_url=file:a.db', 'Write DATABASE_URL.'],
    ['PORT 8080', '.env, line 1: write the setting as PORT=value.'],
    ['DATABASE_URL=postgresql://a:b#c@host/db', 'the # would cut DATABASE_URL short'],
    [Buffer.from('DATABASE_URL=file:café.db', 'latin1'), 'Save the file as UTF-8.'],
  ])('%j is refused', (content, message) => {
    expect(() => fromFile(content)).toThrow(message);
  });

  test('is updated in place, and keeps all else', () => {
    const text = '# Mine\nexport PORT=1\nOTHER=x\nHOST=a\n';
    const changes = { PORT: '2', HOST: '', SLACK_COMMAND: '/hunt', SLACK_APP_TOKEN: '' };
    expect(updateEnv(text, changes)).toBe('# Mine\nPORT=2\nOTHER=x\nHOST=\nSLACK_COMMAND=/hunt\n');
  });

  test('gives back any value that was written to it', () => {
    const value = fc.string({ unit: fc.constantFrom(..."an1 #=$'\\%é&?"), minLength: 1 });
    fc.assert(
      fc.property(value, (DATABASE_URL) => {
        expect(parseEnv(updateEnv('', { DATABASE_URL }), SETTING_NAMES)).toEqual({ DATABASE_URL });
      }),
      { seed: 2, numRuns: 500 },
    );
  });
});
