import { type Chart, gridLevels, roundPercent, seriesOf } from './chart.js';

export const FONT_FAMILY = 'DejaVu Sans';

const WIDTH = 720;
const PLOT = { left: 100, right: WIDTH - 36, top: 90, bottom: 350 };
const ROW_HEIGHT = 38;
const THIN_BAR = 22;
// Blue and orange differ for every common kind of colour blindness; an opaque card reads the same in any theme.
const COLOURS = { card: '#fafafa', ink: '#1f2328', faint: '#d0d4da', plain: '#0072b2', marked: '#e69f00' };

interface Drawing {
  readonly height: number;
  readonly shapes: readonly string[];
}

function label(x: number, y: number, words: string, anchor = 'start', bold = false, size = 21): string {
  const escaped = words.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" text-anchor="${anchor}" font-size="${size}" font-weight="${bold ? 700 : 400}">${escaped}</text>`;
}

function level(y: number, stroke: string): string {
  return `<line x1="${PLOT.left}" x2="${PLOT.right}" y1="${y}" y2="${y}" ${stroke}/>`;
}

/** Bars lie on their side, so that long labels stay large enough for a phone. */
function bars({ points, axis, series }: Chart): Drawing {
  const left = 40 + 13 * Math.max(axis.length, ...points.map((point) => point.label.length));
  const highest = Math.max(...points.map(({ value }) => value), Number.MIN_VALUE);
  const rows = points.flatMap(({ label: words, value, marked }, row) => {
    const y = 104 + row * ROW_HEIGHT;
    const width = value > 0 ? Math.max(3, (value / highest) * (WIDTH - left - 110)) : 0;
    const paint = marked
      ? `fill="${COLOURS.marked}" stroke="${COLOURS.ink}" stroke-width="3"`
      : `fill="${COLOURS.plain}"`;
    return [
      label(left - 12, y + 22, words, 'end', marked),
      `<rect x="${left}" y="${y}" width="${width}" height="28" rx="3" ${paint}/>`,
      label(left + width + 10, y + 22, `${roundPercent(value)}%`, 'start', marked),
    ];
  });
  const headings = [label(left - 12, 88, axis, 'end', false, 18), label(left, 88, series, 'start', false, 18)];
  return { height: 124 + points.length * ROW_HEIGHT, shapes: [...headings, ...rows] };
}

/** The series differ in lightness too, and keep the legend's order in each group. */
function groupedBars(chart: Chart): Drawing {
  const all = seriesOf(chart);
  const paints = [
    `fill="${COLOURS.plain}"`,
    `fill="${COLOURS.marked}"`,
    `fill="${COLOURS.faint}" stroke="${COLOURS.ink}"`,
  ];
  const left = 40 + 13 * Math.max(chart.axis.length, ...chart.points.map((point) => point.label.length));
  const highest = Math.max(...all.flatMap(({ values }) => values), Number.MIN_VALUE);
  const groupHeight = all.length * THIN_BAR + 16;
  const legend = all.flatMap(({ series }, at) => [
    `<rect x="${left + 160 * at}" y="68" width="22" height="22" rx="3" ${paints[at]}/>`,
    label(left + 160 * at + 30, 87, series),
  ]);
  const groups = chart.points.flatMap((point, row) => [
    label(left - 12, 110 + (row + 0.5) * groupHeight, point.label, 'end', true),
    ...all.flatMap(({ values }, at) => {
      const y = 110 + row * groupHeight + at * THIN_BAR;
      const width = values[row] > 0 ? Math.max(3, (values[row] / highest) * (WIDTH - left - 110)) : 0;
      return [
        `<rect x="${left}" y="${y}" width="${width}" height="${THIN_BAR - 3}" rx="3" ${paints[at]}/>`,
        label(left + width + 8, y + 16, `${roundPercent(values[row])}%`, 'start', false, 19),
      ];
    }),
  ]);
  const shapes = [label(left - 12, 87, chart.axis, 'end', false, 18), ...legend, ...groups];
  return { height: 120 + chart.points.length * groupHeight, shapes };
}

function line({ points, reference, axis, series, unit }: Chart): Drawing {
  const levels = gridLevels([...points, ...(reference ? [reference] : [])].map(({ value }) => value));
  const [floor, ceiling] = [levels[0], levels[levels.length - 1]];
  const yOf = (value: number): number => PLOT.bottom - ((value - floor) / (ceiling - floor)) * (PLOT.bottom - PLOT.top);
  const xOf = (index: number): number => PLOT.left + ((index + 0.5) / points.length) * (PLOT.right - PLOT.left);
  const dashes = `stroke="${COLOURS.ink}" stroke-width="3" stroke-dasharray="10 7"`;
  const solid = `stroke="${COLOURS.plain}" stroke-width="4" fill="none"`;
  const labelEvery = Math.ceil(points.length / 10);
  const shapes = [
    ...levels.flatMap((value) => [
      level(yOf(value), `stroke="${COLOURS.faint}"`),
      label(PLOT.left - 10, yOf(value) + 7, `${Number(value.toFixed(1))}${unit ? '' : '%'}`, 'end', false, 19),
    ]),
    `<polyline points="${points.map(({ value }, index) => `${xOf(index)},${yOf(value)}`).join(' ')}" ${solid}/>`,
    ...points.flatMap((point, index) => [
      `<circle cx="${xOf(index)}" cy="${yOf(point.value)}" r="6" fill="${COLOURS.plain}"/>`,
      (points.length - 1 - index) % labelEvery === 0
        ? label(xOf(index), PLOT.bottom + 28, point.label, 'middle', false, 19)
        : '',
    ]),
    label((PLOT.left + PLOT.right) / 2, PLOT.bottom + 58, axis, 'middle', false, 19),
    `<path d="M${PLOT.left} 68h40" ${solid}/>`,
    label(PLOT.left + 50, 75, series, 'start', false, 19),
    ...(reference
      ? [
          level(yOf(reference.value), dashes),
          `<path d="M420 68h44" ${dashes}/>`,
          label(474, 75, reference.label, 'start', false, 19),
        ]
      : []),
  ];
  return { height: PLOT.bottom + 80, shapes };
}

export function chartSvg(chart: Chart): string {
  const { height, shapes } = chart.beside ? groupedBars(chart) : chart.kind === 'bar' ? bars(chart) : line(chart);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="${FONT_FAMILY}" fill="${COLOURS.ink}">`,
    `<rect x="1" y="1" width="${WIDTH - 2}" height="${height - 2}" rx="14" fill="${COLOURS.card}" stroke="${COLOURS.faint}" stroke-width="2"/>`,
    label(WIDTH / 2, 42, chart.title, 'middle', true, 23),
    ...shapes,
    '</svg>',
  ].join('');
}
