import { webApi } from '@slack/bolt';
import type { Installations } from '../../../store/installations.js';
import type { Relay } from '../../delivery/relay.js';
import { SettingRefused } from '../../failure.js';
import { installationScope, type Removal } from '../payloads.js';
import { callFailure } from '../web.js';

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
