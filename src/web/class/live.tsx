import type { MiddlewareHandler } from 'hono';
import { LRUCache } from 'lru-cache';
import { contestTable, countWords, type RoundFace } from '../../features/round/face.js';
import { t, type Words } from '../../words/words.js';
import { studentPath } from '../addresses.js';
import type { Env, Visit } from '../site.js';
import { type Html, shown } from '../views/words.js';
import { roundAt } from './codes.js';

/** A whole class asks for the same news, which is read once in this long. */
const FRESH_MS = 1000;

interface News {
  /** When it is later than the page's own, the page is out of date. */
  readonly step: string;
  readonly count: string;
  /** The cells of a contest's leaders. */
  readonly leaders?: readonly (readonly string[])[];
}

const keyOf = (visit: Visit): string => `${visit.var.language.tag} ${visit.req.path}`;

/** A count that is known costs less than a place in the queue, so `known` goes before the turnstile and `read` behind it. */
export function liveNews(): Record<'known' | 'read', MiddlewareHandler<Env>> {
  const lately = new LRUCache<string, News>({ max: 1000, ttl: FRESH_MS, noDeleteOnStaleGet: true });
  const reading = new Set<string>();
  return {
    async known(visit, next) {
      const key = keyOf(visit);
      const news = lately.get(key, { allowStale: reading.has(key) });
      if (news) return visit.json(news);
      reading.add(key);
      return next().finally(() => reading.delete(key));
    },
    async read(visit) {
      const round = await roundAt(visit);
      const [{ language }, view] = [visit.var, round.closedAt ? undefined : await round.view()];
      const table = view?.standings && contestTable(view);
      const leaders = table?.rows.map(({ cells }) => cells.map((cell) => language.text(cell)));
      const news = { step: round.step, count: view ? language.text(countWords(view)) : '', leaders };
      lately.set(keyOf(visit), news);
      return visit.json(news);
    },
  };
}

/** The script keeps the count fresh, and loads the page again when the class moves on. */
export function Live({ round, count }: { round: RoundFace; count?: Words }): Html {
  return (
    <>
      <p
        class="count"
        role={count ? 'status' : undefined}
        hidden={!count}
        data-live={`${studentPath(round.channel)}/live`}
        data-step={round.step}
      >
        {count && shown(count)}
      </p>
      <noscript>
        <p class="note">{shown(t('web.reload'))}</p>
      </noscript>
    </>
  );
}
