import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import { webApi } from '@slack/bolt';
import { type Installation, InstallProvider } from '@slack/oauth';
import { z } from 'zod';
import type { SlackOAuth, SlackSettings } from '../../config/settings.js';
import { readJson } from '../../store/json.js';
import type { Installations } from '../../store/secrets.js';
import type { Relay } from '../delivery/relay.js';
import { SendFailure, SettingRefused } from '../failure.js';
import type { Network } from '../network.js';
import type { PlatformServices } from '../platform.js';
import { BOT_SCOPES, POSTING_SCOPES } from './manifest.js';
import { installationScope, type Removal } from './payloads.js';
import { apiUrlOf, boltLogger, callFailure, clientOptions } from './web.js';

const CIPHER = 'aes-256-gcm';
const KEY_BYTES = 32;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const FORMAT = 'v1';

/** A separate key for each purpose, from the one setting. */
export function derivedKey(secret: string, purpose: 'installations' | 'oauth-state'): Buffer {
  return Buffer.from(hkdfSync('sha256', secret, 'boxhunt', purpose, KEY_BYTES));
}

/** The text opens only for the same `owner`, so a row copied to another workspace is useless. */
export function encrypt(key: Buffer, owner: string, text: string): string {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, key, nonce).setAAD(Buffer.from(owner));
  const encrypted = Buffer.concat([cipher.update(text, 'utf8'), cipher.final()]);
  return [FORMAT, ...[nonce, cipher.getAuthTag(), encrypted].map((part) => part.toString('base64url'))].join('.');
}

export function decrypt(key: Buffer, owner: string, sealed: string): string {
  const [, nonce, tag, encrypted] = sealed.split('.').map((part) => Buffer.from(part, 'base64url'));
  try {
    const decipher = createDecipheriv(CIPHER, key, nonce, { authTagLength: TAG_BYTES });
    decipher.setAAD(Buffer.from(owner)).setAuthTag(tag);
    return Buffer.concat([decipher.update(encrypted), decipher.final()]).toString('utf8');
  } catch {
    throw new SettingRefused('SLACK_ENCRYPTION_KEY does not open a stored token. Restore the old key, or reinstall.');
  }
}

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

const DEAD_TOKEN = /^(?:invalid_auth|not_authed|account_inactive|team_disabled|token_(?:revoked|expired))$/;

export interface RemovalContext {
  readonly installations: Installations;
  readonly relay: Relay;
  clientFor(installationId: string): Promise<webApi.WebClient | undefined>;
}

/** Rejects when Slack cannot say. */
async function isStillInstalled(id: string, { clientFor }: RemovalContext): Promise<boolean> {
  try {
    const client = await clientFor(id);
    if (!client) return false;
    const { team_id, enterprise_id } = await client.auth.test();
    // A token for another workspace says nothing of this one.
    return !team_id || team_id === id || enterprise_id === id;
  } catch (error) {
    if (error instanceof SettingRefused) return false;
    if (error instanceof webApi.WebAPIPlatformError && DEAD_TOKEN.test(error.data.error)) return false;
    throw callFailure(error, 'SLACK_BOT_TOKEN');
  }
}

/** The two removal events come in either order, and may come after the app has been installed again. */
export async function carryOut({ installationId, at, uninstalled }: Removal, context: RemovalContext): Promise<void> {
  const { installations, relay } = context;
  const scope = installationScope(installationId);
  if (await isStillInstalled(installationId, context)) return relay.spare(scope);
  await installations.removeUpTo(installationId, at);
  const reinstalled = (await installations.find(installationId)) !== undefined;
  if (uninstalled && !reinstalled) await relay.forget(scope);
}
