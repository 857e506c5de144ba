// Posts that are due at a time. posting.ts sends them.

import { DAY_MS } from '../common/calendar.js';
import type { Client, Transaction } from '../store/drivers/driver.js';
import type { Job } from '../store/generated/sqlite/client.js';
import type { Card } from '../ui/card.js';
import type { Moment } from './feature.js';
import type { Request } from './request.js';

export interface JobKind {
  /** It is stored with each job, so it never changes. */
  readonly name: string;
  /** Nobody is waiting for its post, so the others go first. */
  readonly canWait?: boolean;
  /** It may be called by two replicas at once. Without `next`, the job is done. */
  prepare(moment: Moment, job: Job): Promise<{ card?: Card; next?: { dueAt: number; state?: object } }>;
}

declare module './feature.js' {
  interface Feature {
    readonly jobs?: readonly JobKind[];
  }
}

export interface Post {
  /** The same for every try at this post. */
  readonly key: string;
  readonly scope: string;
  readonly channel: string;
  readonly card: Card;
}

/** `later`: it surely did not arrive. `lost`: it may have, or it never will. With a `cure`, the bot may not post there. */
export type Posted = 'sent' | 'later' | 'lost' | { readonly cure: string };

export interface Poster {
  readonly name: string;
  /** The most posts that all the replicas together may send. */
  readonly perSecond?: number;
  /** Never rejects. */
  post(post: Post): Promise<Posted>;
}

/** Replaces the time and place of a job that is already there. Where the platform cannot post, nothing is stored. */
export async function schedule(
  client: Transaction,
  { scope, posting, isDirect, channel: here }: Request,
  { kind, subject, dueAt, channel = here }: { kind: string; subject: string; dueAt: number; channel?: string },
): Promise<void> {
  if (!posting || !channel || (isDirect && channel === here)) return;
  const [id, when] = [`${kind}:${subject}`, { channel, dueAt: new Date(dueAt) }];
  await client.job.upsert({
    where: { id },
    create: { id, kind, subject, scope, platform: posting.platform, state: '{}', version: 0, ...when },
    update: { ...when, failures: 0, version: { increment: 1 } },
  });
}

/** After an outage, news of what ended this long ago is noise. */
export function isOldNews(endedAt: number, { now }: Moment): boolean {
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
