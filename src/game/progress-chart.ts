import { sum } from '../common/vectors.js';
import type { Chart } from '../ui/chart.js';
import { percent } from '../ui/format.js';
import type { EndedGame } from './game.js';
import { shareOf } from './shares.js';

/** Draws games on the scale of their leaderboard, on which best play scores `optimal`. */
export function progressChart(
  optimal: number,
  title: (games: string) => string,
): (games: readonly EndedGame[]) => Chart {
  return (games) => {
    const scores = games.map((game) => optimal + shareOf(game).excess);
    const mode = games[0].mode.name;
    const latest = percent(scores[scores.length - 1]);
    return {
      kind: 'line',
      title: title(scores.length > 1 ? `last ${scores.length} ${mode} games` : `last ${mode} game`),
      alt: `Against optimal play’s ${100 * optimal}%, the average is ${percent(sum(scores) / scores.length)} and the latest ${latest}. Lower is better.`,
      series: 'Result',
      axis: 'Game, oldest first',
      points: scores.map((ratio, index) => ({ label: `${index + 1}`, value: 100 * ratio })),
      reference: { label: 'Optimal', value: 100 * optimal },
    };
  };
}
