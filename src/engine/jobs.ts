// What is due at a time: a post, or a change to what is stored. posting.ts runs them.

import { DAY_MS } from '../common/calendar.js';
import type { Client, Transaction } from '../store/drivers/driver.js';
import type { Job } from '../store/generated/sqlite/client.js';
import type { Card } from '../ui/card.js';
import type { PhraseId } from '../words/words.js';
import type { ServicesNow } from './feature.js';
import type { Request } from './request.js';

export type Done = {
  /** Without it, the job is over. */
  readonly next?: { readonly dueAt: number; readonly state?: object };
} & (
  | { readonly card?: Card; readonly write?: never }
  /** It runs exactly once, in the transaction that claims the job. It may schedule a post. */
  | { readonly card?: never; write(transaction: Transaction): Promise<void> }
);

export interface JobKind {
  /** It is stored with each job, so it never changes. */
  readonly name: string;
  /** Nobody is waiting for its post, so the others go first. */
  readonly canWait?: boolean;
  /** It may be called by two replicas at once, and again if its post did not arrive. */
  prepare(services: ServicesNow, job: Job): Promise<Done>;
}

/** Takes the jobs that have no channel. */
export const NO_POSTER: Poster = { name: 'none', post: async () => 'lost' };

export interface Post {
  /** The same for every try at this post. */
  readonly key: string;
  readonly scope: string;
  readonly channel: string;
  readonly card: Card;
}

/** `later`: it surely did not arrive. `lost`: it may have, or it never will. With a `cure`, the bot may not post there. */
export type Posted = 'sent' | 'later' | 'lost' | { readonly cure: PhraseId };

export interface Poster {
  readonly name: string;
  /** The most posts that all the replicas together may send. */
  readonly perSecond?: number;
  /** Never rejects. */
  post(post: Post): Promise<Posted>;
}

interface Due {
  readonly kind: string;
  readonly subject: string;
  readonly dueAt: number;
}

/** For a job that is only there to post. Where the platform cannot, nothing is stored. */
export async function schedulePost(
  client: Transaction,
  { scope, posting, isDirect, channel: here }: Request,
  { channel = here, ...due }: Due & { readonly channel?: string },
): Promise<void> {
  if (posting && channel && !(isDirect && channel === here))
    await schedule(client, scope, due, posting.platform, channel);
}

/** Replaces the time and place of a job that is already there. Without a platform, the sweep runs it, within a minute or so. */
export async function schedule(
  client: Transaction,
  scope: string,
  { kind, subject, dueAt }: Due,
  platform = NO_POSTER.name,
  channel = `${kind}:${subject}`,
): Promise<void> {
  const [id, when] = [`${kind}:${subject}`, { channel, dueAt: new Date(dueAt) }];
  await client.job.upsert({
    where: { id },
    create: { id, kind, subject, scope, platform, state: '{}', version: 0, ...when },
    update: { ...when, failures: 0, version: { increment: 1 } },
  });
}

/** After an outage, news of what ended this long ago is noise. */
export function isOldNews(endedAt: number, { now }: ServicesNow): boolean {
  return now - endedAt > DAY_MS;
}

/** The posts that failed at their last try: how many, and when the first is tried again. */
export async function failingJobs(
  client: Client,
  scope?: string,
): Promise<{ count: number; nextTry: number } | undefined> {
  const { _count, _min } = await client.job.aggregate({
    where: { scope, failures: { gt: 0 } },
    _count: true,
    _min: { dueAt: true },
  });
  return _min.dueAt ? { count: _count, nextTry: _min.dueAt.getTime() } : undefined;
}
