import type { Duel as DuelRow } from '../../store/generated/sqlite/client.js';
import type { Recount } from '../../store/migrations/totals.js';
import { keyOfPlayer, runsOf, Totals } from '../../store/migrations/totals.js';
import type { PlayerKey } from '../../store/players.js';
import type { Duel, Outcome } from './duel.js';
import type { DuelTally } from './leaderboard.js';
import { addDuel, duelLeaderboard } from './leaderboard.js';
import { duelFromRow } from './queries.js';
import { pairMark, rateDuel, ratingAt } from './rating.js';

/** `stored` are one scope's. A forgotten player stands in with the rating that the duel recorded. */
async function addDuels(
  stored: readonly Duel[],
  byPlayer: Map<string, Totals<DuelTally>>,
  { calendars }: Recount,
): Promise<void> {
  const rated = stored.filter((duel): duel is Duel & { outcome: Required<Outcome> } => Boolean(duel.outcome?.ratings));
  for (const duel of rated.sort((one, other) => one.outcome.at - other.outcome.at)) {
    const { at, winner, ratings, pair = pairMark(duel) } = duel.outcome;
    const totals = duel.sides.map(({ player }) => {
      if (!player) return undefined;
      const key = keyOfPlayer({ scope: duel.scope, userId: player.id });
      if (!byPlayer.has(key)) byPlayer.set(key, new Totals(duelLeaderboard, calendars.get(duel.scope)));
      return byPlayer.get(key);
    });
    const before = totals.map((own, seat) => own?.lifetime ?? ratingAt(ratings[seat].before));
    for (const [seat, share] of (await rateDuel(duel, { winner, pair }, before)).entries()) {
      totals[seat]?.change(at, (tally) => addDuel(tally, share));
    }
  }
}

export async function recountDuels(tables: Recount): Promise<void> {
  const byPlayer = new Map<string, Totals<DuelTally>>();
  for await (const rows of runsOf(tables.rows<DuelRow>('Duel', ['scope', 'id']), ({ scope }) => scope)) {
    await addDuels(rows.map(duelFromRow), byPlayer, tables);
  }
  for await (const player of tables.rows<PlayerKey>('Player', [])) {
    const totals = byPlayer.get(keyOfPlayer(player));
    if (totals) await tables.addStandings(totals.rows(player));
  }
}
