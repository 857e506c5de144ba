import { dayNumber } from '../common/calendar.js';
import { sum } from '../common/vectors.js';
import type { EndedGame } from '../game/game.js';
import { shareOf } from '../game/shares.js';
import type { Leaderboard } from '../game/tallies.js';
import type { RankedRow } from '../store/standings.js';
import { commandButton } from '../ui/buttons.js';
import { buttons, type Card, card, type Line, note, type Person, text } from '../ui/card.js';
import type { Chart } from '../ui/chart.js';
import { percent, shortName } from '../ui/format.js';
import { detailWords, LEADERBOARD_NAMES, scoreWords, settlingWords } from './standing.js';

export interface PlayerStanding {
  readonly leaderboard: Leaderboard;
  readonly row: RankedRow;
  readonly players: number;
}

function standingLines({ leaderboard, row, players }: PlayerStanding, now: number): Line[] {
  return [
    [{ bold: `${LEADERBOARD_NAMES[leaderboard]}: ${scoreWords(leaderboard, row)}` }, ` · #${row.rank} of ${players}`],
    [detailWords(leaderboard, row, dayNumber(now))],
    ...(row.provisional ? [[`Provisional: needs ${settlingWords(leaderboard, row.tally)}.`]] : []),
  ];
}

/** `games` are rated, of one mode, and oldest first. */
function progressChart(games: readonly EndedGame[]): Chart {
  const { mode } = games[0];
  // On the scale of that mode's leaderboard.
  const optimal = mode === 'daily' ? 0 : 1;
  const ratios = games.map((game) => optimal + shareOf(game).excess);
  const recent = games.length > 1 ? `last ${games.length} ${mode} games` : `last ${mode} game`;
  const latest = percent(ratios[ratios.length - 1]);
  return {
    kind: 'line',
    title: mode === 'daily' ? `Mistakes in the ${recent}` : `The ${recent}, without luck`,
    alt: `Against optimal play’s ${100 * optimal}%, the average is ${percent(sum(ratios) / ratios.length)} and the latest ${latest}. Lower is better.`,
    series: 'Result',
    axis: 'Game, oldest first',
    points: ratios.map((ratio, index) => ({ label: `${index + 1}`, value: 100 * ratio })),
    reference: { label: 'Optimal', value: 100 * optimal },
  };
}

export function statsCard(
  player: Person,
  standings: readonly PlayerStanding[],
  recent: readonly EndedGame[],
  now: number,
): Card {
  const title = `${shortName(player.name)}’s stats`;
  if (standings.length === 0) {
    return card(title, [
      text('No rated games here yet.'),
      buttons(commandButton('Play', { name: 'start' }, 'primary')),
    ]);
  }
  return card(title, [
    ...standings.map((standing) => text(...standingLines(standing, now))),
    recent.length > 0 && { kind: 'chart', chart: progressChart(recent) },
    note(['All time. Percentages leave luck out, and lower is better. More: ', { command: { name: 'leaderboard' } }]),
  ]);
}
