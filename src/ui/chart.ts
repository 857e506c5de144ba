// A chart as data, and as text. plot.ts draws it.

import { chance, price } from '../words/figures.js';
import type { Language } from '../words/language.js';
import { present, type Words } from '../words/words.js';
import type { Block } from './card.js';
import { aligned } from './columns.js';

export interface ChartPoint {
  /** At most 20 characters, and unique in its chart. */
  readonly label: Words;
  readonly value: number;
  /** The reader's own bar, or one that crosses the line. Its label or its length says so too, so colour is never the only sign. */
  readonly marked?: boolean;
}

/** Within the limits of Slack's chart block. Holds no user's text: the picture's font has no emoji or CJK. */
export interface Chart {
  readonly kind: 'bar' | 'line';
  /** At most 50 characters. */
  readonly title: Words;
  /** What the chart shows, in a sentence or two. */
  readonly alt: Words;
  /** What the values measure, in at most 20 characters. */
  readonly series: Words;
  /** What the labels measure, in at most 20 characters. */
  readonly axis: Words;
  /** The values are plain numbers, and not percentages. */
  readonly isPlain?: boolean;
  /** It changes with every click, so a chat draws it in text, which needs no upload. */
  readonly isLive?: boolean;
  /** 1 to 20 points. */
  readonly points: readonly ChartPoint[];
  /** A level line to compare with. */
  readonly reference?: ChartPoint;
}

const BAR_CELLS = 12;
const CELLS_ACROSS_LINE = 16;

/** The least of 1, 2, 5, 10, 20, … in any decade that is no smaller than `rough`. */
export function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
}

export function pointValue({ kind, isPlain }: Chart, value: number): Words {
  if (isPlain) return price(value);
  return kind === 'bar' ? chance(value / 100) : { figure: value / 100, decimals: 1, style: 'percent' };
}

/** A bar that crosses the line by however little is seen to. */
function barsAcrossLine(chart: Chart, line: number): Words[][] {
  const highest = Math.max(line, ...chart.points.map(({ value }) => value), Number.MIN_VALUE);
  const cellsOf = (value: number): number => Math.round((value / highest) * CELLS_ACROSS_LINE);
  const before = cellsOf(line);
  const past = (value: number): number => (value > line ? Math.max(1, cellsOf(value) - before) : 0);
  return chart.points.map(({ label, value }) => [
    label,
    `${'▒'.repeat(Math.min(before, cellsOf(value))).padEnd(before)}│${'█'.repeat(past(value))}`,
    pointValue(chart, value),
  ]);
}

function plainBars(chart: Chart): Words[][] {
  const points = present([...chart.points, chart.reference]);
  const highest = Math.max(...points.map(({ value }) => value), Number.MIN_VALUE);
  // Ratings are far from zero, and bars from there would all look alike.
  const floor = chart.isPlain ? 0.9 * Math.min(...points.map(({ value }) => value)) : 0;
  return points.map(({ label, value, marked }) => {
    const cells = value > 0 ? Math.max(1, Math.round(((value - floor) / (highest - floor)) * BAR_CELLS)) : 0;
    return [label, [(marked ? '█' : '▒').repeat(cells), ' ', pointValue(chart, value)]];
  });
}

/** Fits a phone: the terminal's picture, and every platform's fallback. */
export function chartText(chart: Chart, language: Language): string {
  const { kind, title, reference } = chart;
  const rows = kind === 'bar' && reference ? barsAcrossLine(chart, reference.value) : plainBars(chart);
  const cells = rows.map((row) => row.map((cell) => language.text(cell)));
  return [language.text(title), ...aligned(cells, 1, 1)].join('\n');
}

export function needsPicture(block: Block): block is Extract<Block, { kind: 'chart' }> {
  return block.kind === 'chart' && !block.chart.isLive;
}
