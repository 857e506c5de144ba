import { originOf, ownAddress } from '../config/listening.js';
import { describeDatabase } from '../config/location.js';
import type { Settings } from '../config/settings.js';
import { platformsIn } from '../platforms/index.js';
import type { Check } from '../platforms/platform.js';
import { listen } from '../server/listener.js';
import { inspectDatabase } from '../store/database.js';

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
    await (await listen(host, port, {})).close();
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
