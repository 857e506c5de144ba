// A chart as data, and as text. plot.ts draws it.

import { chance, price } from '../words/figures.js';
import type { Language } from '../words/language.js';
import { present, type Words } from '../words/words.js';
import { aligned } from './columns.js';

export interface ChartPoint {
  /** At most 20 characters, and unique in its chart. */
  readonly label: Words;
  readonly value: number;
  /** The reader's own bar. Its label says so too, so colour is never the only sign. */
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
  /** 1 to 20 points. */
  readonly points: readonly ChartPoint[];
  /** A level line to compare with. */
  readonly reference?: ChartPoint;
}

const BAR_CELLS = 12;

/** The least of 1, 2, 5, 10, 20, … in any decade that is no smaller than `rough`. */
export function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
}

export function pointValue({ kind, isPlain }: Chart, value: number): Words {
  if (isPlain) return price(value);
  return kind === 'bar' ? chance(value / 100) : { figure: value / 100, decimals: 1, style: 'percent' };
}

/** Fits a phone: the terminal's picture, and every platform's fallback. */
export function chartText(chart: Chart, language: Language): string {
  const points = present([...chart.points, chart.reference]);
  const highest = Math.max(...points.map(({ value }) => value), Number.MIN_VALUE);
  // Ratings are far from zero, and bars from there would all look alike.
  const floor = chart.isPlain ? 0.9 * Math.min(...points.map(({ value }) => value)) : 0;
  const rows = points.map(({ label, value, marked }) => {
    const cells = value > 0 ? Math.max(1, Math.round(((value - floor) / (highest - floor)) * BAR_CELLS)) : 0;
    return [label, [(marked ? '█' : '▒').repeat(cells), ' ', pointValue(chart, value)]].map((cell) =>
      language.text(cell),
    );
  });
  return [language.text(chart.title), ...aligned(rows, 1, 1)].join('\n');
}
