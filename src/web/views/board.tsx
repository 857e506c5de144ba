// The board on a page: a crate for each box, and the hidings in the same columns. board.css opens the latest.

import type { Child } from 'hono/jsx';
import { range } from '../../common/vectors.js';
import type { Hiding } from '../../rules/position.js';
import type { BoardBlock, Box, Hidings } from '../../ui/card.js';
import { ballSigns, isRuledOut, oddsCells } from '../../ui/columns.js';
import { price } from '../../words/figures.js';
import { type Maybe, present, t, type Words } from '../../words/words.js';
import { type Html, shown, useText } from './words.js';

const MOST_DRAWN_BALLS = 3;

function ballsView({ balls, unfound = 0 }: Box): Child {
  if (balls > MOST_DRAWN_BALLS) return <i>{balls}⚽</i>;
  return range(balls).map((ball) => <i class={ball >= balls - unfound ? 'unfound' : undefined}>⚽</i>);
}

function stateWords({ balls, unfound = 0, state }: Box): Maybe<Words> {
  if (balls === 0) return state === 'empty' && t('web.box.empty');
  return t('web.box.balls', { balls, unfound, state });
}

function Tile({ board: { boxes, buttons, facts = [], shows }, at }: { board: BoardBlock; at: number }): Html {
  const [box, button] = [boxes[at], buttons?.[at]];
  const look = present(['box', box.state, shows, box.balls > 0 && 'full', box.isLatest && 'latest']).join(' ');
  const state = stateWords(box);
  const face = [
    <span class="name">{shown(t('web.box', { box: at + 1 }))}</span>,
    <span class="crate" aria-hidden="true">
      <span>{ballsView(box)}</span>
    </span>,
    [' ', <span class="cost">{shown(t('web.box.cost', { cost: price(box.cost) }))}</span>],
    facts.map(
      ({ label, cells }) =>
        cells[at] !== undefined && [
          ' ',
          <small>
            {shown(label)} <b>{shown(cells[at])}</b>
          </small>,
        ],
    ),
    state && <span class="unseen"> {shown(state)}</span>,
  ];
  if (!button) return <div class={look}>{face}</div>;
  return (
    <button type="submit" name="button" value={button.id} disabled={button.disabled} class={look}>
      {face}
    </button>
  );
}

interface BoardProps {
  readonly board: BoardBlock;
  /** In place of a hiding's odds. */
  field?(hiding: Hiding): Child;
}

function HidingTable({ board, hidings, field }: BoardProps & { hidings: Hidings }): Html {
  const { boxes, shows } = board;
  const { headings, rows, rest } = hidings;
  const highest = Math.max(...rows.flatMap(({ odds }) => odds), ...(rest?.odds ?? []));
  const oddsView = (odds: readonly number[]): Child =>
    oddsCells(hidings, odds).map((cell, at) => (
      <th scope="row">
        {shown(cell)}
        <svg aria-hidden="true">
          <rect width={`${((100 * odds[at]) / highest).toFixed(0)}%`} height="100%" rx="2" />
        </svg>
      </th>
    ));
  const ballsCell = (balls: number): Child =>
    balls === 0 ? (
      <td class="none" />
    ) : (
      <td>
        <span aria-hidden="true">{ballSigns(balls)}</span>
        <span class="unseen">{balls}</span>
      </td>
    );
  return (
    <table>
      <thead>
        <tr>
          {headings.map((heading) => (
            <th scope="col" class="heading">
              {shown(heading)}
            </th>
          ))}
          {boxes.map(({ cost }, at) => (
            <th scope="col">
              {shows ? (
                <Tile board={board} at={at} />
              ) : (
                <span class="plain-box">
                  <small>{shown(t('web.box', { box: at + 1 }))}</small> {shown(price(cost))}
                </span>
              )}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr class={isRuledOut(row) ? 'out' : undefined}>
            {field ? <td>{field(row.hiding)}</td> : oddsView(row.odds)}
            {row.hiding.map(ballsCell)}
          </tr>
        ))}
        {rest && (
          <tr>
            {oddsView(rest.odds)}
            <td colspan={boxes.length} class="note">
              {shown(t('board.others', rest))}
            </td>
          </tr>
        )}
      </tbody>
    </table>
  );
}

export function BoardView({ board, field }: BoardProps): Html {
  const { boxes, hidings, buttons } = board;
  const isWide = boxes.some(({ cost }) => `${cost}`.length > 4);
  if (!hidings)
    return (
      <div class={isWide ? 'board boxes wide' : 'board boxes'}>
        {boxes.map((_, at) => (
          <Tile board={board} at={at} />
        ))}
      </div>
    );
  // A wide board scrolls, which a keyboard must be able to do.
  const reach = !buttons && boxes.length > 4 && { tabindex: 0, role: 'group', 'aria-label': useText(t('web.hidings')) };
  return (
    <div class="board hidings" {...reach}>
      <HidingTable board={board} hidings={hidings} field={field} />
    </div>
  );
}
