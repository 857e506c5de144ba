import { dayNumber } from '../../common/calendar.js';
import { sum } from '../../common/vectors.js';
import { commandButton } from '../../ui/buttons.js';
import { buttons, type Card, card, type Line, note, type Person, text } from '../../ui/card.js';
import type { Chart } from '../../ui/chart.js';
import { percent, shortName } from '../../ui/format.js';
import type { Listing, RankedRow } from './queries.js';
import { settlingWords } from './row.js';

export interface PlayerStanding {
  readonly listing: Listing;
  readonly row: RankedRow;
  readonly players: number;
}

/** Recent games of one mode, oldest first, on the scale of its leaderboard. */
export interface Progress {
  readonly mode: string;
  readonly scores: readonly number[];
  readonly optimal: number;
  title(games: string): string;
}

function standingLines({ listing: { leaderboard, now }, row, players }: PlayerStanding): Line[] {
  return [
    [{ bold: `${leaderboard.title}: ${leaderboard.scoreWords(row.score)}` }, ` · #${row.rank} of ${players}`],
    [leaderboard.detailWords(row.tally, row, dayNumber(now))],
    ...(row.provisional ? [[`Provisional: needs ${settlingWords(leaderboard, row.tally)}.`]] : []),
  ];
}

function progressChart({ mode, scores, optimal, title }: Progress): Chart {
  const recent = scores.length > 1 ? `last ${scores.length} ${mode} games` : `last ${mode} game`;
  const latest = percent(scores[scores.length - 1]);
  return {
    kind: 'line',
    title: title(recent),
    alt: `Against optimal play’s ${100 * optimal}%, the average is ${percent(sum(scores) / scores.length)} and the latest ${latest}. Lower is better.`,
    series: 'Result',
    axis: 'Game, oldest first',
    points: scores.map((ratio, index) => ({ label: `${index + 1}`, value: 100 * ratio })),
    reference: { label: 'Optimal', value: 100 * optimal },
  };
}

export function statsCard(player: Person, standings: readonly PlayerStanding[], progress?: Progress): Card {
  const title = `${shortName(player.name)}’s stats`;
  if (standings.length === 0) {
    return card(title, [
      text('No rated games here yet.'),
      buttons(commandButton('Play', { name: 'start' }, 'primary')),
    ]);
  }
  return card(title, [
    ...standings.map((standing) => text(...standingLines(standing))),
    progress && { kind: 'chart', chart: progressChart(progress) },
    note(['All time. Percentages leave luck out, and lower is better. More: ', { command: { name: 'leaderboard' } }]),
  ]);
}
