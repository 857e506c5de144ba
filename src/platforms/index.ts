import type { Settings } from '../config/settings.js';
import type { Check, Platform, PlatformServices } from './platform.js';

/** A platform that is set up. Its code is loaded only when it is needed. */
interface Configured {
  create(services: PlatformServices): Promise<Platform>;
  check(): Promise<Check[]>;
}

/** A new platform is a row here. */
export function platformsIn({ discord, slack }: Settings): Configured[] {
  const rows: (Configured | undefined)[] = [
    discord && {
      create: async (services) => (await import('./discord/index.js')).createDiscord(discord, services),
      check: async () => (await import('./discord/checks.js')).checkDiscord(discord),
    },
    slack && {
      create: async (services) => (await import('./slack/index.js')).createSlack(slack, services),
      check: async () => (await import('./slack/checks.js')).checkSlack(slack),
    },
  ];
  return rows.filter((row) => row !== undefined);
}
