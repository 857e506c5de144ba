// Posts that are due at a time. A job is claimed in the database before it is sent, so it is never sent twice.

import { DAY_MS, MINUTE_MS } from '../common/calendar.js';
import type { Transaction } from '../store/drivers/driver.js';
import { isOutage } from '../store/errors.js';
import type { Job } from '../store/generated/sqlite/client.js';
import { Conflict } from '../store/matches.js';
import { readSettings, writeSettings } from '../store/settings.js';
import type { Card } from '../ui/card.js';
import type { Moment, Services } from './feature.js';
import type { Request } from './request.js';

export interface JobKind {
  /** It is stored with each job, so it never changes. */
  readonly name: string;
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
  /** Never rejects. */
  post(post: Post): Promise<Posted>;
}

const BATCH = 100;
const RETRY_MS = MINUTE_MS;

/** Replaces the time and place of a job that is already there. Where the platform cannot post, nothing is stored. */
export async function schedule(
  client: Transaction,
  { scope, posting, channel: here }: Request,
  { kind, subject, dueAt, channel = here }: { kind: string; subject: string; dueAt: number; channel?: string },
): Promise<void> {
  if (!posting || !channel) return;
  const [id, when] = [`${kind}:${subject}`, { channel, dueAt: new Date(dueAt) }];
  await client.job.upsert({
    where: { id },
    create: { id, kind, subject, scope, platform: posting.platform, state: '{}', version: 0, ...when },
    update: { ...when, version: { increment: 1 } },
  });
}

/** After an outage, news of what ended this long ago is noise. */
export function isOldNews(endedAt: number, { now }: Moment): boolean {
  return now - endedAt > DAY_MS;
}

/** Keeps what to grant for `settings` to show, until a post in that channel gets through. */
async function noteOutcome({ database }: Services, { scope, channel }: Job, cure?: string): Promise<void> {
  const settings = await readSettings(database.client, scope);
  const { postFault } = settings;
  if (cure ? postFault?.channel === channel && postFault.cure === cure : postFault?.channel !== channel) return;
  await writeSettings(database.client, { ...settings, postFault: cure ? { channel, cure } : undefined });
}

/** Resolves to whether it went to the platform. */
async function run(services: Services, poster: Poster, job: Job): Promise<boolean> {
  const { job: rows } = services.database.client;
  const kind = services.features.flatMap(({ jobs = [] }) => jobs).find(({ name }) => name === job.kind);
  if (!kind) throw new Error(`A stored job has the kind ${job.kind}, which a newer Boxhunt must have written.`);
  const { card, next } = await kind.prepare({ ...services, now: services.clock() }, job);
  const { id, version, scope, channel } = job;
  const data = next && {
    dueAt: new Date(next.dueAt),
    state: next.state && JSON.stringify(next.state),
    version: version + 1,
  };
  const where = { id, version };
  const { count } = await (data ? rows.updateMany({ where, data }) : rows.deleteMany({ where }));
  if (count === 0 || !card) return false;

  const posted = await poster.post({ key: `${id} ${job.state}`, scope, channel, card });
  if (posted === 'later') {
    const again = { ...job, dueAt: new Date(services.clock() + RETRY_MS), version: version + 2 };
    await (next
      ? rows.updateMany({ where: { id, version: version + 1 }, data: again })
      : rows.createMany({ data: again }));
  } else if (posted !== 'lost') await noteOutcome(services, job, posted === 'sent' ? undefined : posted.cure);
  return true;
}

/** At most one post to a channel: the others wait for the next call. */
export async function runJobs(services: Services, poster: Poster, stopping?: AbortSignal): Promise<void> {
  const { job: rows } = services.database.client;
  const where = { platform: poster.name, dueAt: { lte: new Date(services.clock()) } };
  const postedTo = new Set<string>();
  for (const job of await rows.findMany({ where, orderBy: { dueAt: 'asc' }, take: BATCH })) {
    if (stopping?.aborted) return;
    try {
      if (!postedTo.has(job.channel) && (await run(services, poster, job))) postedTo.add(job.channel);
    } catch (error) {
      if (isOutage(error)) throw error;
      if (error instanceof Conflict) continue;
      services.onError(error);
      // One job that cannot run must not keep its place ahead of the others.
      await rows.updateMany({
        where: { id: job.id, version: job.version },
        data: { dueAt: new Date(services.clock() + RETRY_MS) },
      });
    }
  }
}
