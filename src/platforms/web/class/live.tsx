import type { MiddlewareHandler } from 'hono';
import { LRUCache } from 'lru-cache';
import { countWords } from '../../../features/round/cards.js';
import type { Round } from '../../../features/round/round.js';
import { roundStatus } from '../../../features/round/round.js';
import { roundView } from '../../../features/round/view.js';
import type { Env } from '../site.js';
import type { Html } from '../views/layout.js';
import { roundAt, studentPath } from './codes.js';

/** A whole class asks for the same news, which is read once in this long. */
const FRESH_MS = 1000;

interface News {
  /** When it is later than the page's own, the page is out of date. */
  readonly step: string;
  readonly count: string;
}

/** Ids sort by time. */
function stepOf({ id, status }: Round): string {
  return `${id} ${roundStatus.options.indexOf(status)}`;
}

/** A count that is known costs less than a place in the queue, so `known` goes before the turnstile and `read` behind it. */
export function liveNews(): Record<'known' | 'read', MiddlewareHandler<Env>> {
  const lately = new LRUCache<string, News>({ max: 1000, ttl: FRESH_MS, noDeleteOnStaleGet: true });
  const reading = new Set<string>();
  return {
    async known(visit, next) {
      const { path } = visit.req;
      const news = lately.get(path, { allowStale: reading.has(path) });
      if (news) return visit.json(news);
      reading.add(path);
      return next().finally(() => reading.delete(path));
    },
    async read(visit) {
      const round = await roundAt(visit);
      const count = round.outcome ? '' : countWords(await roundView(visit.var.site.services, round));
      const news = { step: stepOf(round), count };
      lately.set(visit.req.path, news);
      return visit.json(news);
    },
  };
}

/** The script keeps the count fresh, and loads the page again when the class moves on. */
export function Live({ round, count }: { round: Round; count?: string }): Html {
  return (
    <>
      <p
        class="count"
        role={count ? 'status' : undefined}
        hidden={!count}
        data-live={`${studentPath(round.channel)}/live`}
        data-step={stepOf(round)}
      >
        {count}
      </p>
      <noscript>
        <p class="note">Reload the page to see what is new.</p>
      </noscript>
    </>
  );
}
