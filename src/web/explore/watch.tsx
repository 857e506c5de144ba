import { LRUCache } from 'lru-cache';
import { MINUTE_MS } from '../../common/calendar.js';
import { within } from '../../common/clock.js';
import { valueDigits } from '../../features/lookup/face.js';
import { type Bounds, CERTIFIED_GAP } from '../../solver/numeric/bounds.js';
import { listed, t, type Words } from '../../words/words.js';
import { SolverError } from '../../workers/solver-error.js';
import type { Visit } from '../site.js';
import { type Html, Note, shown } from '../views/words.js';

// Work that may outlast a request. The page asks again until it is done.

const PATIENCE_MS = 1500;
/** A page that is open asks again long before this. */
const LEFT_AFTER_MS = 15_000;

export interface Work {
  /** Counts a step. Throws if nobody waits for the rest. */
  step(): void;
}

export interface Waiting {
  readonly seconds: number;
  readonly steps: number;
  readonly bounds?: Bounds;
}

interface Entry<Result> {
  readonly result: Promise<Result>;
  readonly state: { steps: number; readonly begunAt: number; wantedAt: number; bounds?: Bounds };
}

export type Watch<Result> = (
  visit: Visit,
  key: string,
  work: (job: Work) => Promise<Result>,
  provenSoFar?: () => Bounds | undefined,
) => Promise<{ result: Result } | Waiting>;

function isBusy(error: unknown): boolean {
  return error instanceof SolverError && error.reason === 'busy';
}

export function createWatch<Result>(): Watch<Result> {
  const entries = new LRUCache<string, Entry<Result>>({ max: 200, ttl: 10 * MINUTE_MS });

  function begin(key: string, work: (job: Work) => Promise<Result>): Entry<Result> {
    const state = { steps: 0, begunAt: performance.now(), wantedAt: performance.now() };
    const result = work({
      step() {
        state.steps++;
        if (performance.now() - state.wantedAt > LEFT_AFTER_MS) throw new SolverError('busy');
      },
    });
    // That a board is beyond the solver is worth keeping. Any other failure is worth another try.
    result.catch((error: unknown) => (isBusy(error) || !(error instanceof SolverError)) && entries.delete(key));
    entries.set(key, { result, state });
    return { result, state };
  }

  return async (visit, key, work, provenSoFar) => {
    const { result, state } = entries.get(key) ?? begin(key, work);
    state.wantedAt = performance.now();
    // Only once all that can be done at once has been.
    const aside = setImmediate(visit.var.stepAside);
    const ready = result.then(
      (value) => ({ result: value }),
      (error: unknown) => (isBusy(error) ? undefined : Promise.reject(error)),
    );
    const done = await within(PATIENCE_MS, ready).finally(() => clearImmediate(aside));
    state.bounds = tightest(state.bounds, provenSoFar?.());
    return (
      done ?? {
        steps: state.steps,
        bounds: state.bounds,
        seconds: Math.round((performance.now() - state.begunAt) / 1000),
      }
    );
  };
}

/** The script loads the page again, and puts in its new part of this `id`. Without a `share`, the bar only moves. */
export function Progress({
  id,
  title,
  words,
  share,
}: {
  id: string;
  title: Words;
  words: Words;
  share?: number;
}): Html {
  return (
    <section id={id} class="card" data-pending>
      <h2 id={`${id}-title`}>{shown(title)}</h2>
      <progress aria-labelledby={`${id}-title`} value={share?.toFixed(2)} />
      <p>{shown(words)}</p>
      <noscript>
        <Note words={t('web.reload')} />
      </noscript>
    </section>
  );
}

/** The best that a solve has proven. The solver's own news lapses between its steps, and may go back with a new method. */
function tightest(before: Bounds | undefined, now: Bounds | undefined): Bounds | undefined {
  return before && now
    ? { lower: Math.max(before.lower, now.lower), upper: Math.min(before.upper, now.upper) }
    : (before ?? now);
}

/** The bar counts the digits in which the bounds agree. */
export function Solving({ id, waiting: { seconds, bounds } }: { id: string; waiting: Waiting }): Html {
  const gap = bounds && Math.max(CERTIFIED_GAP, 1 - bounds.lower / bounds.upper);
  const news = bounds ? t('explore.proven', { range: valueDigits(bounds) }) : t('explore.waiting');
  const time = t('explore.seconds', { seconds });
  return (
    <Progress
      id={id}
      title={t('explore.solving')}
      words={listed([news, time], 'sentences')}
      share={gap && Math.log(gap) / Math.log(CERTIFIED_GAP)}
    />
  );
}
