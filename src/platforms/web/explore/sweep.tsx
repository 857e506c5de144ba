import type { Child } from 'hono/jsx';
import type { Lookup } from '../../../features/lookup/arguments.js';
import { explorePath } from '../../../features/lookup/explore-link.js';
import type { HiderComparison } from '../../../solver/reports/hiders.js';
import { ballBoxes, valueDigits } from '../../../ui/board.js';
import type { Chart } from '../../../ui/chart.js';
import { count, price } from '../../../ui/format.js';
import { columnMiddle, LinePlot } from '../views/charts.js';
import type { Html } from '../views/layout.js';

export type SweepPoint = Lookup & HiderComparison;

const ROW_HEIGHT = 20;
const MOST_ROWS = 21;
/** More would not fit beside the grid. */
const MOST_BALLS = 4;
const MOST_NAMED = 10;

interface Sweep {
  readonly box: number;
  readonly points: readonly SweepPoint[];
  /** The point of the board itself. */
  readonly own: number;
}

function usedWords({ used, possible, rows, board }: SweepPoint): string {
  if (used === possible) return `all ${possible}`;
  const names = rows.filter(({ optimal }) => optimal > 0).map(({ hiding }) => ballBoxes(hiding));
  return `${used} of ${possible}${used <= MOST_NAMED && names.length === used && board.k <= MOST_BALLS ? `: ${names.join(', ')}` : ''}`;
}

function markers({ points, own }: Sweep): Child {
  const width = 100 / points.length;
  return points.map((_, at) => (
    <rect
      class={at === own ? 'marker chosen' : 'marker'}
      data-point={at}
      x={`${at * width}%`}
      width={`${width}%`}
      height="100%"
      rx="4"
    />
  ));
}

function plot(sweep: Sweep, series: string, valueAt: (point: SweepPoint) => number): Html {
  const points = sweep.points.map((point) => ({ label: price(point.board.costs[sweep.box]), value: valueAt(point) }));
  const alt = `${series} by the cost of box ${sweep.box + 1}. The table below has each figure.`;
  const chart: Chart = { kind: 'line', title: series, alt, series, axis: 'Cost', unit: series, points };
  return <LinePlot chart={chart}>{markers(sweep)}</LinePlot>;
}

/** A row for each hiding, with a dot wherever it is used. */
function usageGrid(sweep: Sweep): Html {
  const { points } = sweep;
  const names = points[0].rows
    .map(({ hiding }) => ballBoxes(hiding))
    .sort(new Intl.Collator('en', { numeric: true }).compare);
  return (
    <svg
      class="plot"
      role="img"
      aria-label="The hidings in use at each cost. The table below counts them."
      height={names.length * ROW_HEIGHT}
    >
      {markers(sweep)}
      {names.map((name, row) => {
        const y = (row + 0.5) * ROW_HEIGHT;
        const odds = points.map(({ rows }) => rows.find(({ hiding }) => ballBoxes(hiding) === name)?.optimal ?? 0);
        return [
          <line class="grid" x1="0" x2="100%" y1={y} y2={y} />,
          <text x="-8" y={y + 4} text-anchor="end">
            {name}
          </text>,
          odds.map(
            (chance, at) =>
              chance > 0 && (
                <circle cx={columnMiddle(at, points.length)} cy={y} r={(2.5 + 5.5 * Math.sqrt(chance)).toFixed(1)} />
              ),
          ),
        ];
      })}
    </svg>
  );
}

export function SweepCharts(sweep: Sweep): Html {
  const { box, points, own } = sweep;
  const [{ possible, board }] = points;
  const hasGrid = possible <= MOST_ROWS && board.k <= MOST_BALLS;
  const costOf = (point: SweepPoint): string => price(point.board.costs[box]);
  const wordsOf = (point: SweepPoint): string =>
    `At cost ${costOf(point)} the value is ${valueDigits(point)}, with ${point.used} of ${count(possible, 'hiding')} in use.`;
  return (
    <>
      <div class="slider">
        <label for="moved">Move the cost of box {box + 1}</label>
        <input
          id="moved"
          type="range"
          min="0"
          max={points.length - 1}
          value={own}
          aria-valuetext={wordsOf(points[own])}
          autocomplete="off"
        />
        {points.map((point, at) => (
          <p class={at === own ? 'reading chosen' : 'reading'} data-point={at} data-words={wordsOf(point)}>
            {wordsOf(point)} {at !== own && <a href={explorePath(point, { box: box + 1 })}>Open that board</a>}
          </p>
        ))}
      </div>
      <div class="pair">
        <figure>
          <h3>The value</h3>
          {plot(sweep, 'The value', ({ value }) => value)}
          <figcaption class="note">By the cost of box {box + 1}, in growing steps. Each dot is solved.</figcaption>
        </figure>
        <figure>
          <h3>The hidings in use</h3>
          {hasGrid ? usageGrid(sweep) : plot(sweep, 'Hidings in use', ({ used }) => used)}
          <figcaption class="note">
            {hasGrid ? 'At the same costs. A larger dot is a likelier hiding.' : 'How many, at the same costs.'}
          </figcaption>
        </figure>
      </div>
      <details>
        <summary>As a table</summary>
        <table>
          <thead>
            <tr>
              {['Cost', 'Value', 'Hidings in use'].map((heading) => (
                <th scope="col">{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {points.map((point) => (
              <tr>
                <th scope="row">
                  <a href={explorePath(point, { box: box + 1 })}>{costOf(point)}</a>
                </th>
                <td>{valueDigits(point)}</td>
                <td>{usedWords(point)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </details>
    </>
  );
}

export function SweepFrame({ lookup, box, children }: { lookup: Lookup; box?: number; children?: Child }): Html {
  return (
    <section id="sweep" class="card">
      <h2>As one cost moves</h2>
      <nav class="chips" aria-label="The box whose cost moves">
        {lookup.board.costs.map((_, at) => (
          <a href={`${explorePath(lookup, { box: at + 1 })}#sweep`} aria-current={at === box ? 'true' : undefined}>
            Move box {at + 1}
          </a>
        ))}
      </nav>
      {children}
    </section>
  );
}
