import type { Child } from 'hono/jsx';
import { normalized } from '../../common/vectors.js';
import {
  type BestPlay,
  type Choice,
  canPlay,
  equalizingWords,
  fractionWords,
  gameWords,
  HIDE_ON_IT,
  HOW_TO_HIDE,
  HOW_TO_SEARCH,
  isDrawable,
  type Lookup,
  lookupQuery,
  methodWords,
  type Outcome,
  pathText,
  valueDigits,
  valueLine,
} from '../../features/lookup/face.js';
import { isSearchOver, payoffAt } from '../../rules/search.js';
import type { HiderComparison } from '../../solver/reports/hiders.js';
import type { ValueReport } from '../../solver/reports/value.js';
import { boardOptions, firstHidings, payoffValues, plainBoard } from '../../ui/board.js';
import { commandButton, type Hidings } from '../../ui/card.js';
import { newsWords } from '../../ui/search.js';
import { addingUp, chance } from '../../words/figures.js';
import { listed, present, t } from '../../words/words.js';
import { BoardView } from '../views/board.js';
import { Buttons } from '../views/card.js';
import { PressForm } from '../views/fields.js';
import { type Html, Note, Section, shown } from '../views/words.js';

const MOST_ROWS = 15;

export const WHAT_NEXT = t('explore.what-next');

export function ValueView({ report, from }: { report: ValueReport; from: string }): Html {
  const { board, order, value } = report;
  const options = boardOptions(board);
  const ways = [
    commandButton(t('lookup.play'), { name: 'start', options }, 'primary'),
    commandButton(HIDE_ON_IT, { name: 'hide', options }),
  ];
  return (
    <Section id="value" title={value === null ? t('explore.bounds') : t('explore.value')}>
      <p class={value === null ? 'big range' : 'big'}>{shown(valueDigits(report))}</p>
      <p>{shown(listed(present([valueLine(report), fractionWords(report), gameWords(board, order)]), 'sentences'))}</p>
      {canPlay(board, order) && (
        <PressForm from={from}>
          <Buttons buttons={ways} />
        </PressForm>
      )}
      <h3>{shown(t('explore.proof'))}</h3>
      <p>{shown(methodWords(report))}</p>
    </Section>
  );
}

function hidingsOf({ rows, possible }: HiderComparison): Hidings {
  const headings = [t('common.optimal'), t('explore.equalizing')];
  const both = rows.map(({ hiding, optimal, equalizing }) => ({ hiding, odds: [optimal, equalizing] }));
  return firstHidings({ headings, rows: both, decimals: 1 }, MOST_ROWS, possible);
}

export function HiderView({
  report,
  play: { hiders, hiding, conjecture },
}: {
  report: ValueReport;
  play: BestPlay;
}): Html {
  const { board } = report;
  const uses = t('explore.hider', hiders);
  return (
    <Section title={HOW_TO_HIDE}>
      {hiders.rows.length > 0 && isDrawable(board)
        ? [<p>{shown(uses)}</p>, <BoardView board={plainBoard(board, hidingsOf(hiders))} />]
        : hiding.map((line) => <p>{shown(line)}</p>)}
      {hiders.possible > 1 && <Note words={equalizingWords(report)} />}
      {conjecture && <p>{shown(conjecture)}</p>}
    </Section>
  );
}

function outcomeView(lookup: Lookup, outcome: Outcome): Html {
  const { path, position } = outcome;
  return (
    <li>
      <p>{shown(newsWords({ ...path[path.length - 1], after: position }))}</p>
      {restView(lookup, outcome)}
    </li>
  );
}

function choiceView(lookup: Lookup, { branches, others }: Choice, isUnfolded: boolean): Child {
  if (branches.length === 0) return <Note words={t('explore.never')} />;
  const exact = normalized([...branches.map((branch) => branch.chance), others.chance]);
  // What rounds to nothing still happens.
  const odds = addingUp(exact, 1, 3).map((share, at) => chance(share || Math.min(exact[at], 1e-9), 1));
  return [
    ...branches.map(({ box, outcomes }, at) => (
      <details open={isUnfolded && at === 0}>
        <summary>
          {shown(t('explore.open-box', { box: box + 1 }))} <span class="odds">{shown(odds[at])}</span>
        </summary>
        <ul>{outcomes.map((outcome) => outcomeView(lookup, outcome))}</ul>
      </details>
    )),
    others.boxes > 0 && (
      <Note words={t('explore.other-boxes', { count: others.boxes, chance: odds[branches.length] })} />
    ),
  ];
}

/** The script follows a link for the reader as soon as it is unfolded. */
export function restView(lookup: Lookup, { path, position, next }: Outcome): Child {
  const { board } = lookup;
  if (isSearchOver(board, position))
    return (
      <Note words={t('explore.end', { paid: t('hide.her-payoff', payoffValues(board, payoffAt(board, position))) })} />
    );
  if (next) return choiceView(lookup, next, path.length === 0);
  return (
    <a
      data-unfold
      rel="nofollow"
      class="alone"
      href={`/explore/tree?${lookupQuery(lookup, { after: pathText(path) })}`}
    >
      {shown(WHAT_NEXT)}
    </a>
  );
}

export function SearcherView({ lookup, play: { searching, tree } }: { lookup: Lookup; play: BestPlay }): Html {
  return (
    <Section title={HOW_TO_SEARCH}>
      <div class="text">
        {searching.map((line) => (
          <p>{shown(line)}</p>
        ))}
      </div>
      <Note words={t('explore.tree')} />
      <div class="tree">{restView(lookup, tree)}</div>
    </Section>
  );
}
