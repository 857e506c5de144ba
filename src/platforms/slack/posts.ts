// What the bot sends through Slack's Web API: posts that answer nobody, and the Home tab.

import { webApi } from '@slack/bolt';
import { LRUCache } from 'lru-cache';
import type { Clock } from '../../common/clock.js';
import type { Post } from '../../engine/jobs.js';
import type { Posting } from '../../engine/request.js';
import type { Card } from '../../ui/card.js';
import { type PhraseId, t } from '../../words/words.js';
import { PostDenied, sendWithRetries } from '../delivery/retry.js';
import { reasonOf, SendFailure } from '../failure.js';
import { slackForms } from './message.js';
import { installationScope } from './payloads.js';

export const GRANT_SCOPES = 'slack.cure.scopes';

const INVITE = 'slack.cure.invite';
const CURES = new Map<string, PhraseId>([
  ['missing_scope', GRANT_SCOPES],
  ['not_in_channel', INVITE],
  ['channel_not_found', INVITE],
  ['is_archived', 'slack.cure.is-archived'],
  ['restricted_action', 'slack.cure.restricted-action'],
  ['restricted_action_read_only_channel', 'slack.cure.read-only-channel'],
  ['restricted_action_thread_only_channel', 'slack.cure.thread-only-channel'],
  ['ekm_access_denied', 'slack.cure.ekm-access-denied'],
  ['team_access_not_granted', 'slack.cure.team-access-not-granted'],
  ['token_expired', 'slack.cure.token-expired'],
  ['messages_tab_disabled', 'slack.cure.messages-tab-disabled'],
]);
/** So that a reinstall is soon noticed. */
const KEEP_SCOPES_MS = 10_000;

function rethrow(error: unknown): never {
  if (error instanceof webApi.WebAPIRateLimitedError)
    throw new SendFailure('passing', 'slack.cure.passing', 1000 * error.retryAfter);
  if (error instanceof webApi.WebAPIRequestError && error.original instanceof SendFailure) throw error.original;
  if (!(error instanceof webApi.WebAPIPlatformError)) throw new SendFailure('unsure', reasonOf(error));
  const code = error.data.error.replace(/\W.*/s, '');
  const cure = CURES.get(code);
  if (cure) throw new PostDenied(cure);
  if (/^invalid_(?:blocks|arguments)/.test(code)) throw new SendFailure('content', code);
  throw new SendFailure(/^(?:rate_?limited|service_unavailable)$/.test(code) ? 'passing' : 'final', code);
}

export class Posts {
  private readonly faults = new LRUCache<string, Promise<typeof GRANT_SCOPES | undefined>>({
    max: 1000,
    ttl: KEEP_SCOPES_MS,
  });

  constructor(
    private readonly clientFor: (installationId: string) => Promise<webApi.WebClient | undefined>,
    private readonly clock: Clock,
    private readonly command: string,
  ) {}

  postingFor(installationId: string): Posting {
    // A token reaches no other workspace's channels.
    return {
      platform: 'slack',
      fault: () => this.fault(installationId).then((id) => id && t(id)),
      hasChannel: async () => true,
    };
  }

  async post({ scope, channel, card }: Post): Promise<void> {
    const installationId = scope.slice(installationScope('').length);
    const fault = await this.fault(installationId);
    if (fault) throw new PostDenied(fault);
    const { chat } = await this.client(installationId);
    await sendWithRetries(this.clock, 'post', slackForms(card, this.command), ({ text, blocks }) =>
      chat.postMessage({ channel, text, blocks: [...blocks], mrkdwn: false, unfurl_links: false }).catch(rethrow),
    );
  }

  async publishHome(installationId: string, userId: string, cards: readonly Card[]): Promise<void> {
    const { views } = await this.client(installationId);
    const each = cards.map((card) => slackForms(card, this.command));
    const forms = [0, -1].map((at) => each.flatMap((own) => own.at(at)?.blocks ?? []));
    await sendWithRetries(this.clock, 'edit', forms, (blocks) =>
      views.publish({ user_id: userId, view: { type: 'home', blocks } }).catch(rethrow),
    );
  }

  private async client(installationId: string): Promise<webApi.WebClient> {
    const client = await this.clientFor(installationId);
    if (!client) throw new SendFailure('final', 'the workspace has no stored installation');
    return client;
  }

  private fault(installationId: string): Promise<typeof GRANT_SCOPES | undefined> {
    const ask = async (): Promise<typeof GRANT_SCOPES | undefined> => {
      const scopes = (await (await this.client(installationId)).auth.test()).response_metadata?.scopes;
      return scopes && !scopes.includes('chat:write') ? GRANT_SCOPES : undefined;
    };
    const fault = this.faults.get(installationId) ?? ask().catch(() => undefined);
    if (!this.faults.has(installationId)) this.faults.set(installationId, fault);
    return fault;
  }
}
