import { createRequire } from 'node:module';
import { renderAsync } from '@resvg/resvg-js';
import { LRUCache } from 'lru-cache';
import type { Chart } from './chart.js';
import { chartSvg, FONT_FAMILY } from './chart-svg.js';

const resolve = createRequire(import.meta.url).resolve;
const FONT_FILES = ['DejaVuSans.ttf', 'DejaVuSans-Bold.ttf'].map((file) => resolve(`dejavu-fonts-ttf/ttf/${file}`));

/** A whole class asks for the same picture, and drawing one takes megabytes. */
const lately = new LRUCache<string, Buffer>({
  max: 20,
  ignoreFetchAbort: true,
  async fetchMethod(svg) {
    const font = { fontFiles: FONT_FILES, loadSystemFonts: false, defaultFontFamily: FONT_FAMILY };
    return (await renderAsync(svg, { font })).asPng();
  },
});

export function chartPng(chart: Chart): Promise<Buffer> {
  return lately.forceFetch(chartSvg(chart));
}
