import { LRUCache } from 'lru-cache';
import { countWords } from '../../../features/round/cards.js';
import type { Round } from '../../../features/round/round.js';
import { roundView } from '../../../features/round/view.js';
import type { Visit } from '../site.js';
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
function stepOf({ id, version }: Round): string {
  return `${id} ${version}`;
}

export function liveNews(): (visit: Visit) => Promise<Response> {
  const known = new LRUCache<string, News>({ max: 1000, ttl: FRESH_MS });
  async function read(visit: Visit, code: string): Promise<News> {
    const round = await roundAt(visit);
    const news = {
      step: stepOf(round),
      count: round.outcome ? '' : countWords(await roundView(visit.var.site.services, round)),
    };
    known.set(code, news);
    return news;
  }
  return async (visit) => {
    const code = visit.req.param('code') ?? '';
    return visit.json(known.get(code) ?? (await read(visit, code)));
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
