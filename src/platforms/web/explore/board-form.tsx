import { Refusal } from '../../../common/refusal.js';
import { parseArguments } from '../../../engine/parsing/arguments.js';
import { LOOKUP_OPTIONS, type Lookup, parseLookup } from '../../../features/lookup/arguments.js';
import { addressOfCommand } from '../addresses.js';
import { BoardFields, optionsIn } from '../views/fields.js';
import type { Html } from '../views/layout.js';
import { EXAMPLES } from './examples.js';

/** By the parser that reads a board in chat. */
export function lookupIn(query: URLSearchParams): Lookup {
  const given = optionsIn(query, LOOKUP_OPTIONS);
  const typed = query.get('game') ?? '';
  if (typed === '' && Object.keys(given).length === 0) return lookupIn(new URLSearchParams(EXAMPLES[0].query));
  return parseLookup('value', parseArguments({ options: LOOKUP_OPTIONS }, typed, given));
}

/** `shown` is the query that fills it in. */
export function BoardForm({ shown, fault }: { shown: string; fault?: Error }): Html {
  const values = Object.fromEntries(new URLSearchParams(shown));
  const smaller = fault instanceof Refusal && fault.example?.options && addressOfCommand(fault.example);
  return (
    <section class="card">
      <h2>The board</h2>
      <form action="/explore">
        {fault && (
          <p class="notice" role="alert" tabindex={-1} autofocus>
            {fault.message} {smaller && <a href={smaller}>Try one that works.</a>}
          </p>
        )}
        <BoardFields specs={LOOKUP_OPTIONS} values={values} />
        <div class="buttons">
          <button type="submit" class="button primary">
            Solve
          </button>
        </div>
      </form>
      <h3>From Lidbetter and Lin’s paper, and with a twist</h3>
      <div class="chips">
        {EXAMPLES.map(({ name, query }) => (
          <a href={`/explore?${query}`} aria-current={query === shown ? 'true' : undefined}>
            {name}
          </a>
        ))}
      </div>
    </section>
  );
}
