import { sum } from '../../common/vectors.js';
import type { Outcomes } from '../../grading/outcomes.js';
import type { Board } from '../../rules/board.js';
import { payoffWords } from '../../ui/board.js';
import { type Chart, type ChartPoint, roundStep } from '../../ui/chart.js';
import { chance, listed, price } from '../../ui/format.js';

const MAX_BARS = 10;
const MARK = 'you: ';
const SHORT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });

interface Bar {
  readonly label: string;
  holds(payoff: number): boolean;
}

/** Ranges of a round width, each holding its lower end. */
function rangeBars(lowest: number, highest: number, areWhole: boolean): Bar[] {
  const width = roundStep(Math.max((highest - lowest) / (MAX_BARS - 1), highest / 500));
  const indexOf = (payoff: number): number => Math.floor(payoff / width + 1e-9);
  return Array.from({ length: indexOf(highest) - indexOf(lowest) + 1 }, (_, offset) => {
    const index = indexOf(lowest) + offset;
    const end = (index + 1) * width;
    const upTo = areWhole && width > 1 && highest < 900 ? end - 1 : `<${SHORT.format(end)}`;
    const label = `${SHORT.format(index * width)}–${upTo}`;
    return { label, holds: (payoff) => indexOf(payoff) === index };
  });
}

function barsFor(payoffs: readonly number[]): Bar[] {
  const distinct = [...new Set(payoffs)].sort((one, other) => one - other);
  const labels = distinct.map(price);
  if (distinct.length > MAX_BARS || new Set(labels).size < distinct.length) {
    return rangeBars(distinct[0], distinct[distinct.length - 1], distinct.every(Number.isInteger));
  }
  return distinct.map((own, index) => ({ label: labels[index], holds: (payoff) => payoff === own }));
}

export function outcomeChart(board: Board, { payoffs, exact }: Outcomes, ownPayoff: number): Chart {
  const own = Number(ownPayoff.toPrecision(12));
  const share = (holds: Bar['holds']): number => {
    const total = sum(payoffs.filter(({ payoff }) => holds(payoff)).map(({ probability }) => probability));
    // Rounding must neither spoil a certainty nor make one.
    return payoffs.every(({ payoff }) => holds(payoff)) ? 1 : Math.min(total, 1 - Number.EPSILON);
  };
  const points = barsFor([own, ...payoffs.map(({ payoff }) => payoff)]).map(({ label, holds }): ChartPoint => {
    const marked = holds(own);
    return { label: (marked ? MARK + label : label).slice(0, 20), value: 100 * share(holds), marked };
  });
  const shares = {
    better: share((to) => to < own),
    'the same': share((to) => to === own),
    worse: share((to) => to > own),
  };
  const parts = Object.entries(shares).flatMap(([words, part]) => (part > 0 ? `${words} in ${chance(part)}` : []));
  return {
    kind: 'bar',
    title: 'How best play’s games come out',
    alt: `Beside your ${price(own)}, best play does ${listed(parts)} of its games${exact ? '' : ' (from a sample)'}.`,
    series: 'Share of games',
    axis: payoffWords(board).name,
    points,
  };
}
