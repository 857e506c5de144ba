import { Refusal } from '../../../common/refusal.js';
import { parseArguments } from '../../../engine/parsing/arguments.js';
import { LOOKUP_OPTIONS, type Lookup, parseLookup } from '../../../features/lookup/arguments.js';
import { addressOfCommand } from '../addresses.js';
import { BoardFields, optionsIn, type Values } from '../views/fields.js';
import type { Html } from '../views/layout.js';
import { EXAMPLES, FIRST_EXAMPLE } from './examples.js';

/** By the parser that reads a board in chat. */
export function lookupIn(query: URLSearchParams): Lookup {
  const given = optionsIn(query, LOOKUP_OPTIONS);
  if (Object.keys(given).length === 0) return lookupIn(new URLSearchParams(FIRST_EXAMPLE));
  return parseLookup('value', parseArguments({ options: LOOKUP_OPTIONS }, '', given));
}

export function BoardForm({ values, fault }: { values: Values; fault?: Error }): Html {
  const smaller = fault instanceof Refusal && fault.example?.options && addressOfCommand(fault.example);
  return (
    <section class="card">
      <h2>The board</h2>
      <form action="/explore">
        {fault && (
          <p class="notice" role="alert">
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
    </section>
  );
}

export function Examples({ shown }: { shown?: string }): Html {
  return (
    <section class="card">
      {Object.entries(EXAMPLES).map(([title, examples]) => [
        <h2>{title}</h2>,
        <div class="chips">
          {examples.map(({ name, point, query }) => (
            <a href={`/explore?${query}`} aria-current={query === shown ? 'true' : undefined}>
              <strong>{name}</strong> {point}
            </a>
          ))}
        </div>,
      ])}
      <p class="note">Lidbetter and Lin, “Searching for Multiple Objects in Multiple Locations”, arXiv 1710.05332.</p>
    </section>
  );
}
