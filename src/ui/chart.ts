export interface ChartPoint {
  /** At most 20 characters, and unique in its chart. */
  readonly label: string;
  readonly value: number;
  /** The reader's own bar. Its label says so too, so colour is never the only sign. */
  readonly marked?: boolean;
}

/** Within the limits of Slack's chart block. Holds no user's text: the picture's font has no emoji or CJK. */
export interface Chart {
  readonly kind: 'bar' | 'line';
  /** At most 50 characters. */
  readonly title: string;
  /** What the chart shows, in a sentence or two. */
  readonly alt: string;
  /** The name of the points' series, at most 20 characters. */
  readonly series: string;
  /** What the labels measure, at most 20 characters. */
  readonly axis: string;
  /** What the values are, if not percentages. */
  readonly unit?: string;
  /** 1 to 20 points. */
  readonly points: readonly ChartPoint[];
  /** For bars: up to two more series, each with a value for every point. */
  readonly beside?: readonly { readonly series: string; readonly values: readonly number[] }[];
  /** A level line to compare with. */
  readonly reference?: { readonly label: string; readonly value: number };
}

/** The least of 1, 2, 5, 10, 20, … in any decade that is no smaller than `rough`. */
export function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
}

/** Round levels from below the values to above them. */
export function gridLevels(values: readonly number[], leastSpan = 2): number[] {
  const [lowest, highest] = [Math.min(...values), Math.max(...values)];
  const step = roundStep(Math.max(highest - lowest, leastSpan) / 4);
  const first = Math.max(0, Math.ceil(lowest / step) - 1);
  return Array.from({ length: Math.floor(highest / step) + 2 - first }, (_, index) => (first + index) * step);
}

const BAR_CELLS = 12;

export function roundPercent(value: number): string {
  return value > 0 && value < 0.5 ? '<1' : `${Math.round(value)}`;
}

export function seriesOf({ series, points, beside = [] }: Chart): NonNullable<Chart['beside']> {
  return [{ series, values: points.map(({ value }) => value) }, ...beside];
}

/** Several series have no room for bars. */
function tableText(chart: Chart): string {
  const columns = [
    [chart.axis, ...chart.points.map(({ label }) => label)],
    ...seriesOf(chart).map(({ series, values }) => [series, ...values.map((value) => `${roundPercent(value)}%`)]),
  ].map((cells) => cells.map((cell) => cell.padStart(Math.max(...cells.map(({ length }) => length)))));
  return [chart.title, ...columns[0].map((_, row) => columns.map((cells) => cells[row]).join(' '))].join('\n');
}

/** The chart as fixed-width text that fits a phone: the terminal's picture, and every platform's fallback. */
export function chartText(chart: Chart): string {
  if (chart.beside) return tableText(chart);
  const points: readonly ChartPoint[] = chart.reference ? [...chart.points, chart.reference] : chart.points;
  const labelWidth = Math.max(...points.map(({ label }) => label.length));
  const highest = Math.max(...points.map(({ value }) => value), Number.MIN_VALUE);
  // Ratings are far from zero, and bars from there would all look alike.
  const floor = chart.unit ? 0.9 * Math.min(...points.map(({ value }) => value)) : 0;
  const rows = points.map(({ label, value, marked }) => {
    const cells = value > 0 ? Math.max(1, Math.round(((value - floor) / (highest - floor)) * BAR_CELLS)) : 0;
    return `${label.padStart(labelWidth)} ${(marked ? '█' : '▒').repeat(cells)} ${roundPercent(value)}${chart.unit ? '' : '%'}`;
  });
  return [chart.title, ...rows].join('\n');
}
