import { expect } from 'vitest';
import { renderCard } from '../../../src/platforms/terminal/render.js';
import { PHONE_COLUMNS } from '../../../src/ui/columns.js';
import { english } from '../../../src/words/language.js';

/** The limits that `Card` and `Chart` promise the platforms. */
export function expectToFit(card) {
  const buttons = card.blocks.flatMap((block) => block.buttons ?? []);
  const words = { ...card, blocks: card.blocks.filter(({ kind }) => !['buttons', 'chart', 'file'].includes(kind)) };
  const shown = renderCard(words, { colour: false, prefix: '/search ', columns: PHONE_COLUMNS });
  expect(card.blocks.length).toBeLessThanOrEqual(8);
  expect(shown.length).toBeLessThanOrEqual(3000);
  expect(buttons.length).toBeLessThanOrEqual(24);
  expect(new Set(buttons.map(({ id }) => id)).size).toBe(buttons.length);
  expect(buttons.filter(({ id, label }) => id.length > 100 || english.text(label).length > 75)).toEqual([]);
  for (const { chart } of card.blocks.filter(({ kind }) => kind === 'chart')) {
    const labels = chart.points.map(({ label }) => english.text(label).slice(0, 20));
    expect(english.text(chart.title).length).toBeLessThanOrEqual(50);
    expect(labels.length).toBeLessThanOrEqual(20);
    expect([...new Set(labels)].filter((label) => label.length <= 20)).toEqual(labels);
    expect(chart.points.filter(({ value }) => !Number.isFinite(value))).toEqual([]);
  }
}
