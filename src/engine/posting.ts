// Runs the jobs that are due. Each is claimed in the database before it is sent, so it is never sent twice.

import { setTimeout as sleep } from 'node:timers/promises';
import { Mutex } from 'async-mutex';
import { LRUCache } from 'lru-cache';
import { MINUTE_MS } from '../common/calendar.js';
import { within } from '../common/clock.js';
import type { Transaction } from '../store/drivers/driver.js';
import { isOutage } from '../store/errors.js';
import type { Job, Prisma } from '../store/generated/sqlite/client.js';
import { Conflict } from '../store/matches.js';
import { claimReceipt } from '../store/receipts.js';
import { readSettings, writeSettings } from '../store/settings.js';
import { SLICE_ROWS } from '../store/slices.js';
import { listOf, type Services } from './feature.js';
import type { Poster } from './jobs.js';

/** Enough to keep up the pace with a slow platform, and few enough that a podium never queues for long. */
const AT_ONCE = 30;
const LOOK_EVERY_MS = 200;
const BETWEEN_POSTS_IN_CHANNEL_MS = 2000;
const LONGEST_BACK_OFF_MS = 6 * 60 * MINUTE_MS;

/** Runs `claim` once a post may go out. A claim that fails uses up no turn. */
type Pace = (claim: () => Promise<boolean>) => Promise<boolean>;

/** Whichever replica claims a second has all its posts, so together they keep to the platform's limit. */
function paceOf({ database, clock }: Services, { name, perSecond }: Poster): Pace {
  if (!perSecond) return (claim) => claim();
  const queue = new Mutex();
  let [ownSecond, nextAt] = [0, 0];
  async function waitForTurn(): Promise<void> {
    for (;;) {
      if (nextAt > Date.now()) await sleep(nextAt - Date.now());
      const second = Math.floor(Date.now() / 1000);
      if (second === ownSecond || (await claimReceipt(database, `posts:${name}:${second}`, clock()))) {
        ownSecond = second;
        return;
      }
      nextAt = 1000 * (second + 1);
    }
  }
  return (claim) =>
    queue.runExclusive(async () => {
      await waitForTurn();
      if (!(await claim())) return false;
      // A turn that came late may be made up for, but not in a burst.
      nextAt = Math.max(nextAt, Date.now() - 100) + 1000 / perSecond;
      return true;
    });
}

function backedOff({ clock }: Services, { failures }: Job): Pick<Job, 'dueAt' | 'failures'> {
  return {
    dueAt: new Date(clock() + Math.min(MINUTE_MS * 2 ** failures, LONGEST_BACK_OFF_MS)),
    failures: failures + 1,
  };
}

/** Keeps what to grant for `settings` to show, until a post in that channel gets through. */
async function noteOutcome({ database }: Services, { scope, channel }: Job, cure?: string): Promise<void> {
  const settings = await readSettings(database.client, scope);
  const { postFault } = settings;
  if (cure ? postFault?.channel === channel && postFault.cure === cure : postFault?.channel !== channel) return;
  await writeSettings(database, { ...settings, postFault: cure ? { channel, cure } : undefined });
}

/** Resolves to whether it went to the platform. */
async function run(services: Services, poster: Poster, pace: Pace, job: Job): Promise<boolean> {
  const { job: rows } = services.database.client;
  const kind = listOf(services, 'jobs').find(({ name }) => name === job.kind);
  if (!kind) throw new Error(`A stored job has the kind ${job.kind}, which a newer Boxhunt must have written.`);
  const { card, next, write } = await kind.prepare({ ...services, now: services.clock() }, job);
  const { id, version, scope, channel } = job;
  const language = card && ((await readSettings(services.database.client, scope)).language ?? card.language);
  const data = next && {
    dueAt: new Date(next.dueAt),
    state: next.state && JSON.stringify(next.state),
    failures: 0,
    version: version + 1,
  };
  const where = { id, version };
  async function claimIn(client: Transaction): Promise<boolean> {
    const { count } = await (data ? client.job.updateMany({ where, data }) : client.job.deleteMany({ where }));
    if (count > 0) await write?.(client);
    return count > 0;
  }
  const claim = (): Promise<boolean> =>
    write ? services.database.transaction(claimIn) : claimIn(services.database.client);
  if (!(await (card ? pace(claim) : claim())) || !card) return false;

  const posted = await poster.post({ key: `${id} ${job.state}`, scope, channel, card: { ...card, language } });
  if (posted === 'later') {
    const again = { ...job, ...backedOff(services, job), version: version + 2 };
    await (next
      ? rows.updateMany({ where: { id, version: version + 1 }, data: again })
      : rows.createMany({ data: again }));
  } else if (posted !== 'lost') await noteOutcome(services, job, posted === 'sent' ? undefined : posted.cure);
  return true;
}

/** Those that players are waiting for come first. */
async function dueJobs(services: Services, { name }: Poster, take: number, busyChannels: string[]): Promise<Job[]> {
  const canWait = listOf(services, 'jobs').flatMap((kind) => (kind.canWait ? kind.name : []));
  const due = { platform: name, dueAt: { lte: new Date(services.clock()) }, channel: { notIn: busyChannels } };
  const read = (kind: Prisma.StringFilter, most: number): Promise<Job[]> =>
    services.database.client.job.findMany({ where: { ...due, kind }, orderBy: { dueAt: 'asc' }, take: most });
  const awaited = await read({ notIn: canWait }, take);
  return awaited.length < take ? [...awaited, ...(await read({ in: canWait }, take - awaited.length))] : awaited;
}

/** Until none is due but in a channel that has just had a post. Rejects only in an outage of the database. */
export async function runJobs(services: Services, poster: Poster, stopping?: AbortSignal): Promise<void> {
  const pace = paceOf(services, poster);
  const underWay = new Map<string, Promise<unknown>>();
  const resting = new LRUCache<string, true>({ max: SLICE_ROWS, ttl: BETWEEN_POSTS_IN_CHANNEL_MS });
  let outage: unknown;

  async function attempt(job: Job): Promise<void> {
    try {
      if (await run(services, poster, pace, job)) resting.set(job.channel, true);
    } catch (error) {
      if (isOutage(error)) throw error;
      if (error instanceof Conflict) return;
      services.onError(error);
      await services.database.client.job.updateMany({
        where: { id: job.id, version: job.version },
        data: backedOff(services, job),
      });
    }
  }

  try {
    while (!stopping?.aborted && !outage) {
      const [room, busy] = [AT_ONCE - underWay.size, [...underWay.keys(), ...resting.keys()]];
      const due = room > 0 ? await dueJobs(services, poster, room, busy) : [];
      if (due.length === 0 && room === AT_ONCE) break;
      for (const job of due) {
        if (underWay.has(job.channel)) continue;
        const done = attempt(job).catch((error: unknown) => {
          outage = error;
        });
        underWay.set(
          job.channel,
          done.finally(() => underWay.delete(job.channel)),
        );
      }
      await within(LOOK_EVERY_MS, Promise.all(underWay.values()));
    }
  } finally {
    await Promise.all(underWay.values());
  }
  if (outage) throw outage;
}
