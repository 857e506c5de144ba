import type { webApi } from '@slack/bolt';
import type { SlackSettings } from '../../config/settings.js';
import { english } from '../../words/language.js';
import { t } from '../../words/words.js';
import { clockChecks, failedCheck } from '../checks.js';
import { Network } from '../network.js';
import type { Check } from '../platform.js';
import { BOT_SCOPES, EVENTS_PATH, INSTALL_PATH } from './manifest.js';
import { GRANT_SCOPES } from './posts.js';
import { callFailure, tokenClient } from './web.js';

async function botTokenChecks(client: webApi.WebClient): Promise<Check[]> {
  const name = 'Slack bot token';
  try {
    const { team, response_metadata } = await client.auth.test();
    const missing = BOT_SCOPES.filter((scope) => !response_metadata?.scopes?.includes(scope));
    const cure = `Add ${missing.join(' and ')} under OAuth & Permissions, then reinstall the app.`;
    return [
      { name, ok: true, detail: `Accepted, for ${team}` },
      { name: 'Slack scopes', ok: missing.length === 0, detail: missing.length ? cure : BOT_SCOPES.join(', ') },
      {
        name: 'Slack posts',
        ok: true,
        detail: response_metadata?.scopes?.includes('chat:write') ? 'Allowed' : `Off. ${english.text(t(GRANT_SCOPES))}`,
      },
    ];
  } catch (error) {
    return [failedCheck('Slack', name, callFailure(error, 'SLACK_BOT_TOKEN'))];
  }
}

async function appTokenCheck(client: webApi.WebClient): Promise<Check> {
  const name = 'Slack app token';
  try {
    await client.apps.connections.open();
    return { name, ok: true, detail: 'Accepted, for Socket Mode' };
  } catch (error) {
    return failedCheck('Slack', name, callFailure(error, 'SLACK_APP_TOKEN'));
  }
}

/** Slack has no call that checks a signing secret or a client secret. */
function untried(name: string, how: string): Check {
  return { name, ok: true, detail: `Set, but not checked: Slack tries it ${how}` };
}

export async function checkSlack(settings: SlackSettings): Promise<Check[]> {
  const { access, transport } = settings;
  const network = new Network(settings.proxies);
  const clientFor = (token: string): webApi.WebClient => tokenClient(token, settings, network);
  return [
    ...('botToken' in access
      ? await botTokenChecks(clientFor(access.botToken))
      : [untried('Slack client secret', `at the first install, from ${INSTALL_PATH}`)]),
    'appToken' in transport
      ? await appTokenCheck(clientFor(transport.appToken))
      : untried('Slack signing secret', `when it verifies the request URL, ${EVENTS_PATH}`),
    ...('appToken' in transport ? [] : clockChecks('Slack', network)),
  ];
}
