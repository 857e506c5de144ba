import { parseArguments } from '../../engine/parsing/arguments.js';
import { LOOKUP_OPTIONS, type Lookup, parseLookup } from '../../features/lookup/face.js';
import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import type { SolverError } from '../../workers/solver-error.js';
import { addressOfCommand } from '../addresses.js';
import { BoardFields, Fault, optionsIn, Submit } from '../views/fields.js';
import { type Html, Section, shown } from '../views/words.js';

/** From Lidbetter and Lin's paper, and then one for each twist. The first is the page's own board. */
export const EXAMPLES = [
  { name: t('explore.example', { number: 6 }), query: 'costs=10,9,1,1&k=2' },
  { name: t('explore.example', { number: 7 }), query: 'costs=100,10,1,0.99&k=2' },
  { name: t('explore.example', { number: 19 }), query: 'costs=100,10,1,0.99&k=2&look=single&payoff=regret' },
  { name: t('explore.example', { number: 20 }), query: 'costs=100,10,9.9,1&k=2&look=single&payoff=regret' },
  { name: t('explore.example.equal-costs'), query: 'costs=1,1&k=2' },
  { name: t('explore.example.two-boxes'), query: 'costs=10,1&k=2' },
  { name: t('explore.example.one-empty-box'), query: 'costs=100,100,1&k=2&look=single&payoff=regret' },
  { name: t('explore.example.a-walk'), query: 'costs=10,9,1,1&k=2&walk=1' },
  { name: t('explore.example.a-budget'), query: 'costs=10,9,1,1&k=2&budget=12' },
  { name: t('explore.example.looks-that-miss'), query: 'costs=3,2,1&k=1&detect=0.8' },
];

/** By the parser that reads a board in chat. */
export function lookupIn(query: URLSearchParams): Lookup {
  const given = optionsIn(query, LOOKUP_OPTIONS);
  const typed = query.get('game') ?? '';
  if (typed === '' && Object.keys(given).length === 0) return lookupIn(new URLSearchParams(EXAMPLES[0].query));
  return parseLookup('value', parseArguments({ options: LOOKUP_OPTIONS }, typed, given));
}

/** `query` fills it in. */
export function BoardForm({ query, fault }: { query: string; fault?: Refusal | SolverError }): Html {
  const smaller = fault instanceof Refusal && fault.example?.options && addressOfCommand(fault.example);
  return (
    <Section title={t('explore.board')}>
      <form action="/explore">
        {fault && (
          <Fault>
            {shown(smaller ? t('explore.try-smaller', { cause: fault.phrase, link: smaller }) : fault.phrase)}
          </Fault>
        )}
        <BoardFields specs={LOOKUP_OPTIONS} values={Object.fromEntries(new URLSearchParams(query))} />
        <div class="buttons">
          <Submit label={t('explore.solve')} isPrimary />
        </div>
      </form>
      <h3>{shown(t('explore.examples'))}</h3>
      <div class="chips">
        {EXAMPLES.map((example) => (
          <a href={`/explore?${example.query}`} aria-current={example.query === query ? 'true' : undefined}>
            {shown(example.name)}
          </a>
        ))}
      </div>
    </Section>
  );
}
