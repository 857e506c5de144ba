import { type Installation, InstallProvider } from '@slack/oauth';
import { z } from 'zod';
import type { SlackOAuth, SlackSettings } from '../../../config/settings.js';
import { readJson } from '../../../store/json.js';
import { SendFailure } from '../../failure.js';
import type { Network } from '../../network.js';
import type { PlatformServices } from '../../platform.js';
import { BOT_SCOPES, POSTING_SCOPES } from '../manifest.js';
import { apiUrlOf, boltLogger, clientOptions } from '../web.js';
import { decrypt, derivedKey, encrypt } from './vault.js';

const grantSchema = z.object({ botToken: z.string() });

export interface Grants {
  readonly installer: InstallProvider;
  tokenFor(installationId: string): Promise<string | undefined>;
}

/** Installs into many workspaces. Only the bot's token is kept, encrypted. */
export function createGrants(
  settings: SlackSettings,
  oauth: SlackOAuth,
  network: Network,
  services: PlatformServices,
): Grants {
  const { installations, logger } = services;
  const key = derivedKey(oauth.encryptionKey, 'installations');

  async function storeInstallation({ isEnterpriseInstall, enterprise, team, bot }: Installation): Promise<void> {
    const id = isEnterpriseInstall ? enterprise?.id : team?.id;
    if (!id || !bot) throw new SendFailure('final', 'Slack granted no bot token');
    const sealed = encrypt(key, id, JSON.stringify({ botToken: bot.token }));
    await installations.save(id, { sealed, installedAt: new Date() });
    logger.info({ installation: id }, 'Installed');
  }

  return {
    installer: new InstallProvider({
      clientId: oauth.clientId,
      clientSecret: oauth.clientSecret,
      stateSecret: derivedKey(oauth.encryptionKey, 'oauth-state').toString('hex'),
      directInstall: true,
      installUrlOptions: { scopes: [...BOT_SCOPES, ...POSTING_SCOPES] },
      authorizationUrl: new URL('../oauth/v2/authorize', apiUrlOf(settings)).href,
      clientOptions: clientOptions(settings, network, logger),
      logger: boltLogger(logger),
      installationStore: {
        storeInstallation,
        // Only the installer's own `authorize` would call this, and `tokenFor` stands in for that.
        fetchInstallation: () => Promise.reject(new Error('Installations are read by id')),
      },
    }),
    async tokenFor(installationId) {
      const stored = await installations.find(installationId);
      return stored && readJson(grantSchema, decrypt(key, installationId, stored.sealed)).botToken;
    },
  };
}
