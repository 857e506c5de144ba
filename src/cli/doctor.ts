import colors from 'picocolors';
import type { Check } from '../platforms/platform.js';
import { checkDatabase, checkListener, checkPlatforms } from './checks.js';
import { hasPlatform, loadSettings } from './settings.js';

const NO_PLATFORM: Check = {
  name: 'Platforms',
  ok: true,
  detail: 'None, so Boxhunt plays in the terminal. To add Discord or Slack, run: boxhunt setup',
};

export async function doctor({ json = false }: { json?: boolean }): Promise<void> {
  const settings = loadSettings();
  const forBots = hasPlatform(settings) ? [checkListener(settings), checkPlatforms(settings)] : [NO_PLATFORM];
  const checks = (await Promise.all([checkDatabase(settings.databaseUrl), ...forBots])).flat();
  const ok = checks.every((check) => check.ok);
  console.log(json ? JSON.stringify({ ok, checks }) : table(checks));
  if (!ok) process.exitCode = 1;
}

function table(checks: readonly Check[]): string {
  const width = Math.max(...checks.map(({ name }) => name.length));
  const mark = (ok: boolean): string => (ok ? colors.green('ok  ') : colors.red('FAIL'));
  return checks.map(({ name, ok, detail }) => `${mark(ok)}  ${name.padEnd(width)}  ${detail}`).join('\n');
}
