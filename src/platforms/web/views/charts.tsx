// Drawn in shares of their width and in the page's colours, so that their text stays readable at any size.

import type { Child } from 'hono/jsx';
import { type Chart, gridLevels, roundPercent, seriesOf } from '../../../ui/chart.js';
import { price } from '../../../ui/format.js';
import type { Html } from './layout.js';

const PLOT = { top: 12, bottom: 162, height: 190 };
const MOST_LABELS = 6;

export interface BarRow {
  readonly label: string;
  readonly isMarked?: boolean;
  readonly cells: readonly { readonly value: number; readonly words: string }[];
}

/** A real table, so that a screen reader gets every figure. */
export function Bars({ headings, rows }: { headings: readonly string[]; rows: readonly BarRow[] }): Html {
  const highest = Math.max(...rows.flatMap(({ cells }) => cells.map(({ value }) => value)), Number.MIN_VALUE);
  return (
    <table class="bars">
      <thead>
        <tr>
          {headings.map((heading) => (
            <th scope="col">{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ label, isMarked, cells }) => (
          <tr class={isMarked ? 'marked' : undefined}>
            <th scope="row">{label}</th>
            {cells.map(({ value, words }) => (
              <td>
                {words}
                <svg aria-hidden="true">
                  <rect
                    width={`${value > 0 ? Math.max(1.5, (100 * value) / highest).toFixed(1) : 0}%`}
                    height="100%"
                    rx="3"
                  />
                </svg>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** The middle of one of several equal columns. */
export function columnMiddle(index: number, columns: number): string {
  return `${((100 * (index + 0.5)) / columns).toFixed(2)}%`;
}

export function LinePlot({ chart, children }: { chart: Chart; children?: Child }): Html {
  const { points, reference, unit, alt } = chart;
  const values = [...points, ...(reference ? [reference] : [])].map(({ value }) => value);
  const levels = gridLevels(values, unit ? Math.max(...values) / 100 || 1 : undefined);
  const [floor, ceiling] = [levels[0], levels[levels.length - 1]];
  const yOf = (value: number): number =>
    Math.round(PLOT.bottom - ((value - floor) / (ceiling - floor)) * (PLOT.bottom - PLOT.top));
  const xOf = (index: number): string => columnMiddle(index, points.length);
  const level = (value: number, look: string): Html => (
    <line class={look} x1="0" x2="100%" y1={yOf(value)} y2={yOf(value)} />
  );
  const labelEvery = Math.ceil(points.length / MOST_LABELS);
  return (
    <svg class="plot" role="img" aria-label={alt} height={PLOT.height}>
      {children}
      {levels.map((value) => [
        level(value, 'grid'),
        <text x="-8" y={yOf(value) + 4} text-anchor="end">{`${price(value)}${unit ? '' : '%'}`}</text>,
      ])}
      {reference && level(reference.value, 'reference')}
      {points.map(({ label, value }, at) => [
        at > 0 && <line class="curve" x1={xOf(at - 1)} y1={yOf(points[at - 1].value)} x2={xOf(at)} y2={yOf(value)} />,
        <circle cx={xOf(at)} cy={yOf(value)} r="3.5" />,
        at % labelEvery === 0 && (
          <text x={xOf(at)} y={PLOT.bottom + 20} text-anchor="middle">
            {label}
          </text>
        ),
      ])}
    </svg>
  );
}

export function ChartView({ chart }: { chart: Chart }): Html {
  const { kind, title, alt, axis, series, points, reference } = chart;
  const all = seriesOf(chart);
  const rows = points.map(({ label, marked }, at) => ({
    ...{ label, isMarked: marked },
    cells: all.map(({ values }) => ({ value: values[at], words: `${roundPercent(values[at])}%` })),
  }));
  return (
    <figure>
      <h2>{title}</h2>
      {kind === 'line' ? (
        <LinePlot chart={chart} />
      ) : (
        <Bars headings={[axis, ...all.map((each) => each.series)]} rows={rows} />
      )}
      <figcaption class="note">
        {kind === 'line'
          ? `${series}, by ${axis.toLowerCase()}.${reference ? ` Dashed: ${reference.label}.` : ''}`
          : alt}
      </figcaption>
    </figure>
  );
}
