import type { webApi } from '@slack/bolt';
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import type { Mention } from '../../commands/request.js';
import type { Person } from '../../views/card.js';
import { reasonOf, within } from '../retry.js';

const MAX_PEOPLE = 20_000;
const KEEP_MS = 60 * 60_000;
const KEEP_FAILURE_MS = 60_000;
/** Slack does not flag its own bot as one. */
const SLACKBOT_ID = 'USLACKBOT';

type Profile = Partial<Omit<Mention, 'id'>>;

/** Display names, and who is a bot. Slack's payloads carry neither. */
export class People {
  private readonly profiles = new LRUCache<string, Promise<Profile>>({ max: MAX_PEOPLE, ttl: KEEP_MS });

  constructor(
    private readonly client: webApi.WebClient,
    private readonly tokenFor: (installationId: string) => Promise<string | undefined>,
    private readonly logger: Logger,
  ) {}

  /** Falls back on what the payload said, if the look-up fails or is slow. */
  async describe(installationId: string, { id, name }: Person, patienceMs: number): Promise<Mention> {
    const key = `${installationId}:${id}`;
    let lookUp = this.profiles.get(key);
    if (!lookUp) {
      lookUp = this.fetchProfile(installationId, id).catch((error: unknown) => {
        this.logger.warn({ reason: reasonOf(error) }, 'Could not look up a name');
        this.profiles.set(key, Promise.resolve({}), { ttl: KEEP_FAILURE_MS });
        return {};
      });
      this.profiles.set(key, lookUp);
    }
    const profile = await within(patienceMs, lookUp);
    return { id, name: profile?.name || name, isBot: id === SLACKBOT_ID || profile?.isBot === true };
  }

  private async fetchProfile(installationId: string, id: string): Promise<Profile> {
    const { user } = await this.client.users.info({ token: await this.tokenFor(installationId), user: id });
    return { name: user?.profile?.display_name || user?.real_name || user?.name, isBot: user?.is_bot };
  }
}
