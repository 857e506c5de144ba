import { createRequire } from 'node:module';
import { renderAsync } from '@resvg/resvg-js';
import { LRUCache } from 'lru-cache';
import type { Chart } from '../../ui/chart.js';
import { plotCaption, plotOf, svgText } from '../../ui/plot.js';
import type { Language } from '../../words/language.js';
import type { Words } from '../../words/words.js';

const resolve = createRequire(import.meta.url).resolve;
const FONT_FILES = ['DejaVuSans.ttf', 'DejaVuSans-Bold.ttf'].map((file) => resolve(`dejavu-fonts-ttf/ttf/${file}`));
const WIDTH = 380;
// Blue and orange differ for every common kind of colour blindness; an opaque card reads the same in any theme.
const STYLE = `text { fill: #1f2328; font-size: 12px } .title, .marked text { font-weight: bold } .caption { font-size: 10px }
  rect, circle { fill: #0072b2 } .marked rect { fill: #e69f00; stroke: #1f2328 } .card { fill: #fafafa; stroke: #d0d4da }
  .grid { stroke: #d0d4da } .curve { stroke: #0072b2; stroke-width: 2.5 }
  .reference { stroke: #1f2328; stroke-width: 2; stroke-dasharray: 6 5 }`;

/** A whole class asks for the same picture, and drawing one takes megabytes. */
const lately = new LRUCache<string, Buffer>({
  max: 20,
  ignoreFetchAbort: true,
  async fetchMethod(svg) {
    const font = { fontFiles: FONT_FILES, loadSystemFonts: false, defaultFontFamily: 'DejaVu Sans' };
    return (await renderAsync(svg, { font, fitTo: { mode: 'zoom', value: 2 } })).asPng();
  },
});

export function chartSvg(chart: Chart, language: Language): string {
  const { height, shapes } = plotOf(chart, language);
  const longest = Math.max(...chart.points.map(({ label }) => language.text(label).length));
  const left = chart.kind === 'bar' ? 24 + 8 * longest : 64;
  const centred = (y: number, words: Words, look: string): string =>
    svgText('50%', y, language.text(words), `class="${look}" text-anchor="middle"`);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height + 64}"><style>${STYLE}</style>
    <rect class="card" x="0.5" y="0.5" width="${WIDTH - 1}" height="${height + 63}" rx="8"/>
    ${centred(24, chart.title, 'title')}${centred(height + 52, plotCaption(chart), 'caption')}
    <svg x="${left}" y="36" width="${WIDTH - left - 16}" height="${height}" overflow="visible">${shapes}</svg></svg>`;
}

/** The font has Latin, Greek and Cyrillic letters, and common signs. In any other script a chart is shown as text. */
export function canDraw(chart: Chart, language: Language): boolean {
  return !/[^\n -\u045f\u1e00-\u1ef9\u2000-\u2027\u202f\u2212\u2248]/.test(chartSvg(chart, language));
}

export function chartPng(chart: Chart, language: Language): Promise<Buffer> {
  return lately.forceFetch(chartSvg(chart, language));
}
