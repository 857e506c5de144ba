import { sum } from '../../common/vectors.js';
import type { Outcomes } from '../../grading/outcomes.js';
import type { Board } from '../../rules/board.js';
import { scoringOf } from '../../ui/board.js';
import { type Chart, type ChartPoint, roundStep } from '../../ui/chart.js';
import { addingUp, amount, chance, rounded } from '../../words/figures.js';
import { t, type Words } from '../../words/words.js';

const MAX_BARS = 10;

interface Bar {
  readonly label: Words;
  holds(payoff: number): boolean;
}

function short(figure: number): Words {
  return { figure, decimals: 0, style: 'compact' };
}

/** Ranges of a round width, each holding its lower end. */
function rangeBars(lowest: number, highest: number, areWhole: boolean): Bar[] {
  const width = roundStep(Math.max((highest - lowest) / (MAX_BARS - 1), highest / 500));
  const indexOf = (payoff: number): number => Math.floor(payoff / width + 1e-9);
  return Array.from({ length: indexOf(highest) - indexOf(lowest) + 1 }, (_, offset) => {
    const index = indexOf(lowest) + offset;
    const end = (index + 1) * width;
    const upTo = areWhole && width > 1 && highest < 900 ? end - 1 : ['<', short(end)];
    const label = [short(index * width), '–', upTo];
    return { label, holds: (payoff) => indexOf(payoff) === index };
  });
}

function barsFor(payoffs: readonly number[]): Bar[] {
  const distinct = [...new Set(payoffs)].sort((one, other) => one - other);
  if (distinct.length > MAX_BARS || new Set(distinct.map((payoff) => rounded(payoff))).size < distinct.length) {
    return rangeBars(distinct[0], distinct[distinct.length - 1], distinct.every(Number.isInteger));
  }
  return distinct.map((own) => ({ label: { figure: rounded(own), decimals: 2 }, holds: (payoff) => payoff === own }));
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
    return { label: marked ? t('review.chart.you', { label }) : label, value: 100 * share(holds), marked };
  });
  const shares = [-1, 0, 1].map((side) => share((to) => Math.sign(to - own) === side));
  const [better, same, worse] = addingUp(shares, 1, 2).map((part, at) =>
    chance(part > 0 && part < 1 ? part : shares[at]),
  );
  return {
    kind: 'bar',
    title: t('review.chart'),
    alt: t('review.chart.alt', { own: amount(own), better, same, worse, exact }),
    series: t('review.chart.series'),
    axis: t('review.chart.axis', { scoring: scoringOf(board) }),
    points,
  };
}
