import type { Bounds } from '../../../solver/numeric/bounds.js';
import { CERTIFIED_GAP } from '../../../solver/solution.js';
import { count } from '../../../ui/format.js';
import { provenRange } from '../../../ui/value-digits.js';
import type { Html } from '../views/layout.js';

/** The script loads the page again, and puts in its new part of this `id`. Without a `share`, the bar only moves. */
export function Progress({
  id,
  title,
  words,
  share,
}: {
  id: string;
  title: string;
  words: string;
  share?: number;
}): Html {
  return (
    <section id={id} class="card" data-pending>
      <h2 id={`${id}-title`}>{title}</h2>
      <progress aria-labelledby={`${id}-title`} value={share?.toFixed(2)} />
      <p>{words}</p>
      <noscript>
        <p class="note">Reload the page to see how far it is.</p>
      </noscript>
    </section>
  );
}

/** The bar counts the digits in which the bounds agree. */
export function Solving({ id, seconds, bounds }: { id: string; seconds: number; bounds?: Bounds }): Html {
  const gap = bounds && Math.max(CERTIFIED_GAP, 1 - bounds.lower / bounds.upper);
  const news = bounds
    ? `So far the value is proven to be ${provenRange(bounds)}.`
    : 'A large board can take a minute, and waits its turn.';
  return (
    <Progress
      id={id}
      title="Solving…"
      words={`${news} ${count(seconds, 'second')}.`}
      share={gap && Math.log(gap) / Math.log(CERTIFIED_GAP)}
    />
  );
}
