import picocolors from 'picocolors';
import { originOf, ownAddress } from '../config/listening.js';
import { describeDatabase } from '../config/location.js';
import { hasPlatform, loadSettings, type Settings } from '../config/settings.js';
import { failingJobs } from '../engine/jobs.js';
import type { Check } from '../platforms/platform.js';
import { listen } from '../server/listener.js';
import { platformsIn } from '../server/platforms.js';
import { inspectDatabase, openDatabase } from '../store/database.js';
import { wantsColour } from './colour.js';

const ANSWER_LIMIT_MS = 5000;

/** Creates and changes nothing. */
export async function checkDatabase(url: string): Promise<Check> {
  const name = 'Database';
  try {
    const { applied, pending } = await inspectDatabase(url);
    const state =
      pending === 0 ? 'is up to date' : `will be ${applied === 0 ? 'set up' : 'upgraded'} at the next start`;
    return { name, ok: true, detail: `${describeDatabase(url)} ${state}` };
  } catch (error) {
    return { name, ok: false, detail: (error as Error).message };
  }
}

/** Nothing where no post is failing, or the database's own check has more to say. */
export async function checkPosts(url: string): Promise<Check[]> {
  const state = await inspectDatabase(url, false).catch(() => undefined);
  if (state?.pending !== 0) return [];
  const { client, close } = await openDatabase(url, async () => {});
  const failing = await failingJobs(client).finally(close);
  if (!failing) return [];
  const detail = `${failing.count} ${failing.count === 1 ? 'post' : 'posts'} failed, and the log says why. The next try is at ${new Date(failing.nextTry).toISOString()}.`;
  return [{ name: 'Posts', ok: false, detail }];
}

/** The rules come with Node, and a version is named after its year. */
export function checkTimeZones(version = process.versions.tz ?? 'unknown', now = new Date()): Check {
  const years = now.getUTCFullYear() - Number.parseInt(version, 10);
  const age = years === 0 ? 'this year' : years === 1 ? 'last year' : `${years} years ago`;
  const advice = years === 0 ? '' : ' A zone whose rules have changed since is an hour off: see docs/hosting.md';
  return {
    name: 'Time zones',
    ok: true,
    detail: `Rules ${version}${Number.isNaN(years) ? '' : `, from ${age}`}.${advice}`,
  };
}

async function runningBotHealth(origin: string): Promise<Record<string, unknown> | undefined> {
  try {
    const response = await fetch(`${origin}/healthz`, {
      signal: AbortSignal.timeout(ANSWER_LIMIT_MS),
      redirect: 'error',
    });
    const health = (await response.json()) as Record<string, unknown>;
    return 'ok' in health && 'database' in health ? health : undefined;
  } catch {
    return undefined;
  }
}

export async function checkListener({ host, port }: Settings): Promise<Check> {
  const name = 'Listener';
  const origin = originOf(host, port);
  try {
    await (await listen(host, port)).close();
    return { name, ok: true, detail: `${origin} is free` };
  } catch (error) {
    const { message, cause } = error as Error;
    const inUse = (cause as NodeJS.ErrnoException | undefined)?.code === 'EADDRINUSE';
    const health = inUse ? await runningBotHealth(originOf(ownAddress(host), port)) : undefined;
    if (!health) return { name, ok: false, detail: message };
    const trouble = health.ok ? '' : `, but reports ${JSON.stringify(health)}. See its log.`;
    return { name, ok: !trouble, detail: `Boxhunt is running at ${origin}${trouble}` };
  }
}

export async function checkPlatforms(settings: Settings): Promise<Check[]> {
  const checks: Check[] = [];
  for (const platform of platformsIn(settings)) checks.push(...(await platform.check()));
  return checks;
}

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
