import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sum } from '../../src/common/vectors.js';
import { outcomeChart } from '../../src/features/review/outcome-chart.js';
import { chartPng, chartSvg } from '../../src/platforms/discord/picture.js';
import { card } from '../../src/ui/card.js';
import { chartText } from '../../src/ui/chart.js';
import { english } from '../../src/words/language.js';
import { expectToFit } from '../support/play/cards.js';

const BOARD = { costs: [1], k: 1, look: 'multi', payoff: 'cost' };

function evenOutcomes(payoffs) {
  return { exact: true, payoffs: payoffs.map((payoff) => ({ payoff, probability: 1 / payoffs.length })) };
}

test('the outcome chart marks the player’s bar in words, and says the same in its alt text', () => {
  const chart = outcomeChart(BOARD, evenOutcomes([2, 3, 5, 8]), 3);
  expect(chartText(chart, english).split('\n')[2]).toBe('you: 3 ████████████ 25%');
  expect(english.text(chart.alt)).toBe(
    'Beside your 3, best play does better in 25% of its games, the same in 25% and worse in 50%.',
  );
});

test('outcomes of any scale fit a chart whole', () => {
  const cents = fc.integer({ min: 0, max: 5000 });
  const property = fc.property(
    fc.uniqueArray(cents, { minLength: 1, maxLength: 40 }),
    cents,
    fc.constantFrom(1, 100, 600_000),
    fc.constantFrom(0, 2e7),
    (all, own, scale, base) => {
      const payoffOf = (amount) => Number((base + (amount * scale) / 100).toPrecision(12));
      const chart = outcomeChart(BOARD, evenOutcomes(all.map(payoffOf)), payoffOf(own));
      expectToFit(card('', [{ kind: 'chart', chart }]));
      expect(sum(chart.points.map(({ value }) => value))).toBeCloseTo(100, 6);
      expect(chart.points.filter(({ marked }) => marked)).toHaveLength(1);
      expect(chartSvg(chart, english)).not.toMatch(/NaN|Infinity/);
    },
  );
  fc.assert(property, { seed: 6, numRuns: 300 });
});

test('a picture is a PNG in which the words are drawn, as text', async () => {
  const line = {
    kind: 'line',
    alt: '',
    series: 'Result',
    axis: 'Game',
    points: [{ label: '1', value: 100 }],
    reference: { label: 'Optimal', value: 100 },
  };
  const [one, other] = await Promise.all(
    ['<b> & more', '<i> & more'].map((title) => chartPng({ ...line, title }, english)),
  );
  expect(one.subarray(1, 4).toString()).toBe('PNG');
  expect(one.equals(other)).toBe(false);
});

test('a result that best play almost never has is not called impossible', () => {
  const payoffs = [
    { payoff: 2, probability: 1 - 1e-12 },
    { payoff: 8, probability: 1e-12 },
  ];
  expect(english.text(outcomeChart(BOARD, { payoffs, exact: true }, 8).alt)).toContain(
    'better in >99% of its games, the same in <1%',
  );
});
