import { expect, test } from 'vitest';
import { parseSettings } from '../../src/config/settings.js';
import { createLogger } from '../../src/server/logger.js';
import { openDatabase } from '../../src/store/database.js';
import { freshDatabaseUrl, onEachDatabase } from '../support/database/fresh.js';

const SECRETS = {
  DISCORD_TOKEN: 'SECRET.discord.token',
  SLACK_SIGNING_SECRET: 'SECRETsigning',
  SLACK_CLIENT_SECRET: 'SECRETclient',
  SLACK_ENCRYPTION_KEY: 'SECRET'.repeat(6),
};

function logged(write) {
  let text = '';
  const settings = parseSettings({
    ...SECRETS,
    SLACK_CLIENT_ID: '1',
    DATABASE_URL: 'postgresql://ada:SECRET%23pw@localhost/games',
  });
  write(createLogger(settings, { write: (line) => (text += line) }));
  return text;
}

test('a line is JSON, with its level, time and fields', () => {
  const line = JSON.parse(logged((logger) => logger.child({ platform: 'slack' }).warn({ retryInMs: 5 }, 'Could not')));
  expect(line).toMatchObject({ level: 'warn', platform: 'slack', retryInMs: 5, msg: 'Could not' });
  expect(new Date(line.time).toISOString()).toBe(line.time);
});

test.each([
  ...Object.values(SECRETS),
  'postgresql://ada:SECRET%23pw@localhost/games',
  'SECRET#pw',
  'xoxb-1-SECRET',
  'https://discord.com/api/v10/interactions/123/aW50SECRET/callback',
  'https://discord.com/api/v10/webhooks/123/aW50SECRET/messages/@original',
  'https://hooks.slack.com/actions/T1/123/SECRET',
  'wss://wss-primary.slack.com/link/?ticket=SECRET&app_id=1',
])('%s is scrubbed wherever it stands', (secret) => {
  const text = logged((logger) => {
    logger.info(`at ${secret}`);
    logger.child({ platform: 'discord' }).info({ deep: [{ secret }] }, 'nested');
    logger.error(new Error(`at ${secret}`, { cause: new Error(secret) }));
  });
  expect(text.match(/\[secret\]/g)?.length).toBeGreaterThanOrEqual(4);
  expect(text).not.toContain('SECRET');
});

test('what a library hangs on an error is left out', () => {
  const err = Object.assign(new Error('Unknown interaction'), { status: 404, requestBody: { hiding: [2, 0] } });
  const line = JSON.parse(logged((logger) => logger.error({ err }, 'Failed')));
  expect(line.err).toMatchObject({ type: 'Error', message: 'Unknown interaction', status: 404 });
  expect(line.err.at[0]).toContain('logger.test.ts');
  expect(JSON.stringify(line)).not.toContain('hiding');
});

onEachDatabase((kind) =>
  test('errors that quote a stored row do not reach the log', async () => {
    const { client, close } = await openDatabase(await freshDatabaseUrl(kind));
    const row = 'hiding 2,0';
    const errors = await Promise.all(
      [
        client.receipt.create({ data: { id: row, receivedAt: 5 } }),
        client.$queryRawUnsafe(`SELECT * FROM "${row}"`),
        Promise.resolve(row).then(JSON.parse),
      ].map((attempt) => attempt.catch((error) => error)),
    );
    await close();
    expect(errors.filter((error) => error.message.includes(row)).length).toBeGreaterThanOrEqual(2);
    for (const err of errors) expect(logged((logger) => logger.error({ err }, 'Failed'))).not.toContain(row);
  }),
);
