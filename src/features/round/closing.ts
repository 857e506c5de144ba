import type { Moment } from '../../engine/feature.js';
import type { Hiding } from '../../rules/position.js';
import type { WeightedHiding } from '../../solver/odds.js';
import { Conflict, isOverdue } from '../../store/matches.js';
import { findRounds, saveRound } from './queries.js';
import type { Round } from './round.js';
import { hidingsOf, sittersOf } from './seats.js';

/** How often each hiding was chosen. */
export function oddsOfClass(hidings: readonly Hiding[]): WeightedHiding[] {
  const counts = new Map<string, { hiding: Hiding; times: number }>();
  for (const hiding of hidings) counts.set(`${hiding}`, { hiding, times: (counts.get(`${hiding}`)?.times ?? 0) + 1 });
  return [...counts.values()].map(({ hiding, times }) => ({ hiding, probability: times / hidings.length }));
}

/** Fixes the results. A game that is still open can be played to its end, and changes nothing. */
export async function close(moment: Moment, round: Round): Promise<Round> {
  const { database, analyst, now } = moment;
  const { id, scope, board, deadline } = round;
  const at = Math.min(now, deadline);
  const hidings = round.kind === 'class' ? (round.hidings ?? hidingsOf(await sittersOf(moment, round))) : undefined;
  const odds = hidings?.length ? ({ kind: 'listed', hidings: oddsOfClass(hidings) } as const) : undefined;
  const bestReply = odds && (await analyst.run('par', { board, odds }, id));
  const where = { scope, event: id, status: 'finished', endedAt: { lt: new Date(deadline) } };
  const counted = (await database.client.game.findMany({ where, select: { id: true } })).map((game) => game.id);
  const how = isOverdue(round, now) ? 'deadline' : 'closed';
  return saveRound(database.client, { ...round, status: 'closed', hidings, outcome: { how, at, counted, bestReply } });
}

/** The newest such round, closed if its time has run out. */
export async function loadRound(moment: Moment, where: Parameters<typeof findRounds>[1]): Promise<Round | undefined> {
  const [round] = await findRounds(moment, where);
  if (!round || round.outcome || !isOverdue(round, moment.now)) return round;
  return close(moment, round).catch((error: unknown) =>
    error instanceof Conflict ? loadRound(moment, where) : Promise.reject(error),
  );
}
