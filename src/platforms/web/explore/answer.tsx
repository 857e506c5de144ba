import { sum } from '../../../common/vectors.js';
import type { Lookup } from '../../../features/lookup/arguments.js';
import { canPlay, gameWords } from '../../../features/lookup/board-words.js';
import { equalizingWords, methodWords, valueLine } from '../../../features/lookup/value-card.js';
import type { Board } from '../../../rules/board.js';
import type { HiderComparison } from '../../../solver/reports/hiders.js';
import type { ValueReport } from '../../../solver/reports/value.js';
import { ballBoxes, boardOptions } from '../../../ui/board.js';
import { commandButton } from '../../../ui/buttons.js';
import { count, percent } from '../../../ui/format.js';
import { provenRange, provenValue } from '../../../ui/value-digits.js';
import { Buttons, PressForm } from '../views/buttons.js';
import { type BarRow, Bars } from '../views/charts.js';
import type { Html } from '../views/layout.js';
import { lineView } from '../views/lines.js';
import type { BestPlay } from './study.js';
import { restView } from './tree.js';

const MOST_ROWS = 15;
/** Past this many, a list of each ball's box is too long to read. */
const MOST_LISTED_BALLS = 10;

export function ValueView({ report, from }: { report: ValueReport; from: string }): Html {
  const { board, order, value } = report;
  const options = boardOptions(board);
  const ways = [
    commandButton('Play this board', { name: 'start', options }, 'primary'),
    commandButton('Hide on it', { name: 'hide', options }),
  ];
  return (
    <section id="value" class="card">
      <h2>{value === null ? 'Proven bounds on the value' : 'The value'}</h2>
      <p class={value === null ? 'figure range' : 'figure'}>
        {value === null ? provenRange(report) : provenValue(report)}
      </p>
      <p>
        {lineView(valueLine(report))} {gameWords(board, order)}
      </p>
      {canPlay(board, order) && (
        <PressForm from={from}>
          <Buttons buttons={ways} />
        </PressForm>
      )}
      <h3>How it is proven</h3>
      <p>{methodWords(report)}</p>
    </section>
  );
}

/** Only a hiding that is not used reads as never. */
function oddsCell(value: number): BarRow['cells'][number] {
  return { value, words: value === 0 ? 'never' : value < 0.0005 ? '<0.1%' : percent(value) };
}

function isListedByBox({ k, costs }: Board): boolean {
  return k > MOST_LISTED_BALLS && k > costs.length;
}

function oddsRows(board: Board, { rows, possible, used }: HiderComparison): BarRow[] {
  const shown = possible > MOST_ROWS + 1 ? rows.slice(0, MOST_ROWS) : rows;
  const listed = shown.map(({ hiding, optimal, equalizing }) => ({
    label: isListedByBox(board) ? hiding.join(', ') : ballBoxes(hiding),
    cells: [optimal, equalizing].map(oddsCell),
  }));
  if (shown.length === possible) return listed;
  const rest = (side: number): number =>
    Math.max(Number.EPSILON, 1 - sum(listed.map(({ cells }) => cells[side].value)));
  const usesOthers = shown.filter(({ optimal }) => optimal > 0).length < used;
  return [
    ...listed,
    { label: count(possible - shown.length, 'other'), cells: [usesOthers ? rest(0) : 0, rest(1)].map(oddsCell) },
  ];
}

export function HiderView({ report, play: { hiders, hiding } }: { report: ValueReport; play: BestPlay }): Html {
  const { board } = report;
  return (
    <section class="card">
      <h2>How to hide</h2>
      {hiders.rows.length > 0 ? (
        <>
          <p>
            The optimal Hider uses{' '}
            <strong>
              {hiders.used} of {count(hiders.possible, 'hiding')}
            </strong>
            , and draws one with these odds.{' '}
            {board.k > 1 &&
              (isListedByBox(board) ? 'A row gives the balls in each box.' : 'A row names the box of each ball.')}
          </p>
          <Bars
            headings={[isListedByBox(board) ? 'By box' : 'Boxes', 'Optimal', 'Equalizing']}
            rows={oddsRows(board, hiders)}
          />
        </>
      ) : (
        hiding.map((line) => <p>{line}</p>)
      )}
      {hiders.possible > 1 && <p class="note">{equalizingWords(report)}</p>}
    </section>
  );
}

export function SearcherView({ lookup, play: { searching, tree } }: { lookup: Lookup; play: BestPlay }): Html {
  return (
    <section class="card">
      <h2>How to search</h2>
      <div class="text">
        {searching.map((line) => (
          <p>{line}</p>
        ))}
      </div>
      <p class="note">She draws lots with these odds. Unfold a box to see what she does next.</p>
      <div class="tree">{restView(lookup, tree)}</div>
    </section>
  );
}
