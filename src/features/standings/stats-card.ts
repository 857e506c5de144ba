import { commandButton } from '../../ui/buttons.js';
import { type Button, buttons, type Card, card, type Line, note, type Person, text } from '../../ui/card.js';
import type { Chart } from '../../ui/chart.js';
import { shortName } from '../../ui/format.js';
import type { Listing, RankedRow } from './queries.js';
import { settlingWords } from './row.js';

export interface PlayerStanding {
  readonly listing: Listing;
  readonly row: RankedRow;
  readonly players: number;
}

function standingLines({ listing: { leaderboard, today }, row, players }: PlayerStanding): Line[] {
  return [
    [{ bold: `${leaderboard.title}: ${leaderboard.scoreWords(row.score)}` }, ` · #${row.rank} of ${players}`],
    [leaderboard.detailWords(row.tally, row, today)],
    ...(row.provisional ? [[`Provisional: needs ${settlingWords(leaderboard, row.tally)}.`]] : []),
  ];
}

export function statsCard(
  player: Person,
  standings: readonly PlayerStanding[],
  chart?: Chart,
  others: readonly Button[] = [],
): Card {
  const title = `${shortName(player.name)}’s stats`;
  if (standings.length === 0) {
    return card(title, [text('No rated games here yet.'), buttons(commandButton('Play', { name: 'play' }, 'primary'))]);
  }
  return card(title, [
    ...standings.map((standing) => text(...standingLines(standing))),
    chart && { kind: 'chart', chart },
    buttons(...others),
    note(['All time. Percentages leave luck out, and lower is better. More: ', { command: { name: 'leaderboard' } }]),
  ]);
}

export function removedCard(player: Person): Card {
  return card(`${shortName(player.name)}’s stats`, [
    text('An admin has taken this player off the leaderboards. Their games are kept.'),
  ]);
}
