import { reasonOf, SendFailure, SettingRefused } from './failure.js';
import type { Network } from './network.js';
import type { Check } from './platform.js';

/** Signed requests are refused from five minutes on. */
const MOST_SKEW_MS = 240_000;

export function failedCheck(platform: 'Discord' | 'Slack', name: string, failure: unknown): Check {
  const reason = reasonOf(failure);
  const result = (detail: string): Check => ({ name, ok: false, detail });
  if (failure instanceof SettingRefused) return result(reason);
  if (failure instanceof SendFailure && failure.kind === 'final') return result(`${platform} refused: ${reason}.`);
  const setting = `${platform.toUpperCase()}_API_URL`;
  return result(`${platform} did not answer (${reason}). Check the network, and ${setting} if it is set.`);
}

/** For a platform that delivers over HTTP, after a call to it. Nothing where the clock is right. */
export function clockChecks(platform: string, network: Network): Check[] {
  const skew = Math.abs(network.now() - Date.now());
  const detail = `This machine's clock is ${Math.round(skew / 60_000)} minutes off, so ${platform}'s requests look stale. Set the clock.`;
  return skew > MOST_SKEW_MS ? [{ name: `${platform} clock`, ok: false, detail }] : [];
}
