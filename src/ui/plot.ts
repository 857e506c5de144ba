// The one drawing of a chart. Across, it goes by shares of its width, and a style sheet colours it: the page's, or the picture's.

import { range } from '../common/vectors.js';
import type { Language } from '../words/language.js';
import { present, t, type Words } from '../words/words.js';
import { type Chart, pointValue, roundStep } from './chart.js';

const LINE = { top: 12, bottom: 162, height: 190 };
const BAR_ROW = 24;
const MOST_LABELS = 6;

export interface Plot {
  readonly height: number;
  /** SVG. Labels stand left of its origin. */
  readonly shapes: string;
}

export function svgText(x: string | number, y: number, words: string, more = ''): string {
  return `<text x="${x}" y="${y}" ${more}>${words.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)}</text>`;
}

/** Bars lie on their side, so that long labels stay large enough for a phone. */
function bars(chart: Chart, language: Language): Plot {
  const { points, reference } = chart;
  const highest = Math.max(...present([...points, reference]).map(({ value }) => value), Number.MIN_VALUE);
  const widthOf = (value: number): string => `${value > 0 ? Math.max(1, (80 * value) / highest).toFixed(1) : 0}%`;
  const rows = points.map(({ label, value, marked }, row) => {
    const y = row * BAR_ROW;
    return `<g class="${marked ? 'marked' : ''}">${[
      svgText(-8, y + 14, language.text(label), 'text-anchor="end"'),
      `<rect y="${y}" width="${widthOf(value)}" height="${BAR_ROW - 5}" rx="3"/>`,
      // The figures keep clear of a line.
      svgText(widthOf(reference ? highest : value), y + 14, language.text(pointValue(chart, value)), 'dx="6"'),
    ].join('')}</g>`;
  });
  const [height, x] = [rows.length * BAR_ROW, reference && widthOf(reference.value)];
  const level = x ? `<line class="reference" x1="${x}" x2="${x}" y1="-4" y2="${height}"/>` : '';
  return { height, shapes: rows.join('') + level };
}

/** Round levels from below the values to above them. */
function gridLevels(values: readonly number[], leastSpan: number): number[] {
  const [lowest, highest] = [Math.min(...values), Math.max(...values)];
  const step = roundStep(Math.max(highest - lowest, leastSpan) / 4);
  const first = Math.max(0, Math.ceil(lowest / step) - 1);
  return range(Math.floor(highest / step) + 2 - first).map((index) => (first + index) * step);
}

function line(chart: Chart, language: Language): Plot {
  const { points, reference, isPlain } = chart;
  const values = present([...points, reference]).map(({ value }) => value);
  const levels = gridLevels(values, isPlain ? Math.max(...values) / 100 || 1 : 2);
  const [floor, ceiling] = [levels[0], levels[levels.length - 1]];
  const yOf = (value: number): number =>
    Math.round(LINE.bottom - ((value - floor) / (ceiling - floor)) * (LINE.bottom - LINE.top));
  const xOf = (at: number): string => `${((100 * (at + 0.5)) / points.length).toFixed(2)}%`;
  const level = (value: number, look: string): string =>
    `<line class="${look}" x1="0" x2="100%" y1="${yOf(value)}" y2="${yOf(value)}"/>`;
  const labelEvery = Math.ceil(points.length / MOST_LABELS);
  const shapes = present([
    ...levels.flatMap((value) => [
      level(value, 'grid'),
      svgText(-8, yOf(value) + 4, language.text(pointValue(chart, value)), 'text-anchor="end"'),
    ]),
    reference && level(reference.value, 'reference'),
    ...points.flatMap(({ label, value }, at) => [
      at > 0 &&
        `<line class="curve" x1="${xOf(at - 1)}" y1="${yOf(points[at - 1].value)}" x2="${xOf(at)}" y2="${yOf(value)}"/>`,
      `<circle cx="${xOf(at)}" cy="${yOf(value)}" r="3.5"/>`,
      at % labelEvery === 0 && svgText(xOf(at), LINE.bottom + 20, language.text(label), 'text-anchor="middle"'),
    ]),
  ]);
  return { height: LINE.height, shapes: shapes.join('') };
}

export function plotOf(chart: Chart, language: Language): Plot {
  return (chart.kind === 'bar' ? bars : line)(chart, language);
}

export function plotCaption({ axis, reference }: Chart): Words {
  return reference ? t('common.chart-with-level', { axis, level: reference.label }) : axis;
}
