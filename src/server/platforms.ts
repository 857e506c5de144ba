import type { Settings } from '../config/settings.js';
import type { Check, Engine, Platform, PlatformServices } from '../platforms/platform.js';

/** A platform that is set up. Its code is loaded only when it is needed. */
interface Configured {
  /** `apart` gives an engine of its own to a platform that strangers can flood. */
  create(services: PlatformServices, apart: () => Engine): Promise<Platform>;
  check(): Promise<Check[]>;
}

/** A new platform is a row here. */
export function platformsIn({ discord, slack, web, publicUrl, host }: Settings): Configured[] {
  const rows: (Configured | undefined)[] = [
    discord && {
      create: async (services) => (await import('../platforms/discord/index.js')).createDiscord(discord, services),
      check: async () => (await import('../platforms/discord/checks.js')).checkDiscord(discord),
    },
    slack && {
      create: async (services) => (await import('../platforms/slack/index.js')).createSlack(slack, services),
      check: async () => (await import('../platforms/slack/checks.js')).checkSlack(slack),
    },
    web && {
      create: async (services, apart) =>
        (await import('../web/index.js')).createWeb({ ...web, host }, apart(), services.logger),
      check: async () => (await import('../web/index.js')).checkWeb(host, publicUrl),
    },
  ];
  return rows.filter((row) => row !== undefined);
}
