import type { Child } from 'hono/jsx';
import type { Lookup } from '../../../features/lookup/arguments.js';
import { lookupQuery } from '../../../features/lookup/explore-link.js';
import { type Choice, type Outcome, pathText } from '../../../features/lookup/tree.js';
import { isSearchOver, payoffAt } from '../../../rules/search.js';
import { payoffAmount, payoffWords } from '../../../ui/board.js';
import { chance, count } from '../../../ui/format.js';
import { newsWords } from '../../../ui/search.js';
import type { Html } from '../views/layout.js';

function outcomeView(lookup: Lookup, outcome: Outcome): Html {
  const { path, position } = outcome;
  const step = path[path.length - 1];
  return (
    <li>
      <p>
        <span aria-hidden="true">{step.foundBall ? '⚽ ' : '❌ '}</span>
        {newsWords({ ...step, after: position })}
      </p>
      {restView(lookup, outcome)}
    </li>
  );
}

function choiceView(lookup: Lookup, { branches, others }: Choice, isUnfolded: boolean): Child {
  if (branches.length === 0) return <p class="note">Her search never comes to this.</p>;
  return [
    ...branches.map(({ box, chance: odds, outcomes }, at) => (
      <details open={isUnfolded && at === 0}>
        <summary>
          Open box {box + 1} <span class="odds">{chance(odds)}</span>
        </summary>
        <ul>{outcomes.map((outcome) => outcomeView(lookup, outcome))}</ul>
      </details>
    )),
    others.boxes > 0 && (
      <p class="note">
        {count(others.boxes, 'other box', 'other boxes')}: {chance(others.chance)} together
      </p>
    ),
  ];
}

/** The script follows a link for the reader as soon as it is unfolded. */
export function restView(lookup: Lookup, { path, position, next }: Outcome): Child {
  const { board } = lookup;
  if (isSearchOver(board, position)) {
    return (
      <p class="note">
        The end. She {payoffWords(board).had} {payoffAmount(board, payoffAt(board, position))}.
      </p>
    );
  }
  if (next) return choiceView(lookup, next, path.length === 0);
  return (
    <a data-unfold rel="nofollow" href={`/explore/tree?${lookupQuery(lookup, { after: pathText(path) })}`}>
      What next?
    </a>
  );
}
