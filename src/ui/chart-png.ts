import { createRequire } from 'node:module';
import { renderAsync } from '@resvg/resvg-js';
import type { Chart } from './chart.js';
import { chartSvg, FONT_FAMILY } from './chart-svg.js';

const resolve = createRequire(import.meta.url).resolve;
const FONT_FILES = ['DejaVuSans.ttf', 'DejaVuSans-Bold.ttf'].map((file) => resolve(`dejavu-fonts-ttf/ttf/${file}`));

export async function chartPng(chart: Chart): Promise<Buffer> {
  const font = { fontFiles: FONT_FILES, loadSystemFonts: false, defaultFontFamily: FONT_FAMILY };
  return (await renderAsync(chartSvg(chart), { font })).asPng();
}
