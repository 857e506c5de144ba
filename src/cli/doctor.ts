import picocolors from 'picocolors';
import { hasPlatform, loadSettings } from '../config/settings.js';
import type { Check } from '../platforms/platform.js';
import { checkDatabase, checkListener, checkPlatforms, checkPosts, checkTimeZones } from './checks.js';
import { wantsColour } from './colour.js';

const NO_PLATFORM: Check = {
  name: 'Platforms',
  ok: true,
  detail:
    'None, so Boxhunt plays in the terminal. For the web, run boxhunt web. To add Discord or Slack, run: boxhunt setup',
};

export async function doctor({ json = false }: { json?: boolean }): Promise<void> {
  const settings = loadSettings();
  // In turn: loading a platform's library blocks the thread, which would run down another check's time.
  const checks = [await checkDatabase(settings.databaseUrl)];
  if (hasPlatform(settings)) checks.push(await checkListener(settings), ...(await checkPlatforms(settings)));
  else checks.push(NO_PLATFORM);
  checks.push(...(await checkPosts(settings.databaseUrl)), checkTimeZones());
  const ok = checks.every((check) => check.ok);
  console.log(json ? JSON.stringify({ ok, checks }) : table(checks));
  if (!ok) process.exitCode = 1;
}

function table(checks: readonly Check[]): string {
  const width = Math.max(...checks.map(({ name }) => name.length));
  const paint = picocolors.createColors(wantsColour());
  const mark = (ok: boolean): string => (ok ? paint.green('ok  ') : paint.red('FAIL'));
  return checks.map(({ name, ok, detail }) => `${mark(ok)}  ${name.padEnd(width)}  ${detail}`).join('\n');
}
