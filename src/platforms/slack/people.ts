import { webApi } from '@slack/bolt';
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { within } from '../../common/clock.js';
import type { Mention } from '../../engine/request.js';
import { Refusal } from '../../words/refusal.js';
import { type Person, t } from '../../words/words.js';
import { reasonOf, SendFailure } from '../failure.js';
import { callFailure } from './web.js';

const MAX_PEOPLE = 20_000;
/** Slack sends no word of a new display name, so a known one is asked for again this often. */
const KEEP_MS = 5 * 60_000;
const KEEP_FAILURE_MS = 60_000;
/** For names alone, by workspace. Slack allows about 100 a minute, which replicas, mentions and admin checks share. */
const NAME_LOOK_UPS = { points: 40, duration: 60 };
/** Slack does not flag its own bot as one. */
const SLACKBOT_ID = 'USLACKBOT';
const SCOPE_MISSING = 'missing_scope. Add users:read under OAuth & Permissions, then reinstall the app.';

interface Traits {
  readonly locale?: string;
  /** The workspace and the organisation that they are an admin or owner of. */
  readonly adminOf?: readonly (string | undefined)[];
}

type Profile = Partial<Omit<Mention, 'id'>> & Traits;

interface Entry {
  readonly lookUp: Promise<Profile>;
  handle?: string;
}

/** Display names, languages, and who is a bot or an admin. Slack's payloads carry none of these. */
export class People {
  private readonly profiles = new LRUCache<string, Entry>({ max: MAX_PEOPLE, ttl: KEEP_MS });
  private readonly budget = new RateLimiterMemory(NAME_LOOK_UPS);

  constructor(
    private readonly clientFor: (installationId: string) => Promise<webApi.WebClient | undefined>,
    private readonly logger: Logger,
  ) {}

  /** Asks afresh. Rejects with a `Refusal` where Slack does not say. */
  async adminOf(installationId: string, id: string): Promise<Traits['adminOf']> {
    try {
      return (await this.fetchProfile(installationId, id)).adminOf;
    } catch (error) {
      const lacksScope = reasonOf(callFailure(error, 'SLACK_BOT_TOKEN')).includes('missing_scope');
      throw new Refusal(lacksScope ? t('slack.needs-users-scope') : t('slack.admin-unknown'));
    }
  }

  /**
   * Falls back on what the payload said, if the look-up fails, is slow, or would be one too many for a crowd of senders.
   * A sender is named by handle, where the payload has one, and a new handle means a new look-up.
   */
  async describe(
    installationId: string,
    { id, name }: Person,
    patienceMs: number,
    isSender = false,
  ): Promise<Traits & { person: Mention }> {
    const key = `${installationId}:${id}`;
    const handle = isSender && name !== id ? name : undefined;
    const isKnown = this.profiles.has(key);
    const isOneTooMany =
      isSender &&
      !isKnown &&
      (await this.budget.consume(installationId).then(
        () => false,
        () => true,
      ));
    if (isOneTooMany) return { person: { id, name, isBot: false, nameIsGuess: true } };
    let entry = this.profiles.get(key);
    if (!entry || (handle && entry.handle && entry.handle !== handle)) {
      const lookUp = this.fetchProfile(installationId, id).catch((error: unknown) => {
        const reason = reasonOf(callFailure(error, 'SLACK_BOT_TOKEN'));
        this.logger.warn(
          { reason: reason.includes('missing_scope') ? SCOPE_MISSING : reason },
          'Could not look up a name',
        );
        this.profiles.set(key, { lookUp: Promise.resolve({}) }, { ttl: KEEP_FAILURE_MS });
        return {};
      });
      entry = { lookUp };
      this.profiles.set(key, entry);
    }
    entry.handle ??= handle;
    const profile = await within(patienceMs, entry.lookUp);
    const isBot = id === SLACKBOT_ID || profile?.isBot === true;
    const person = profile?.name ? { id, name: profile.name, isBot } : { id, name, isBot, nameIsGuess: true };
    return { person, locale: profile?.locale, adminOf: profile?.adminOf };
  }

  private async fetchProfile(installationId: string, id: string): Promise<Profile> {
    const client = await this.clientFor(installationId);
    if (!client) throw new SendFailure('final', 'the workspace has no stored installation');
    const { user } = await client.users.info({ user: id, include_locale: true }).catch((error: unknown) => {
      if (error instanceof webApi.WebAPIPlatformError && error.data.error.startsWith('user_not'))
        return { user: undefined };
      throw error;
    });
    const onGrid = user?.enterprise_user;
    return {
      name: user?.profile?.display_name || user?.real_name || user?.name,
      isBot: user?.is_bot,
      locale: user?.locale,
      adminOf: [
        user?.is_admin || user?.is_owner ? user.team_id : undefined,
        onGrid?.is_admin || onGrid?.is_owner ? onGrid.enterprise_id : undefined,
      ],
    };
  }
}
