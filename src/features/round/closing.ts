import type { Moment } from '../../engine/feature.js';
import { Conflict, isOverdue } from '../../store/matches.js';
import { readSettings } from '../../store/settings.js';
import { mistakesKey } from '../../ui/podium.js';
import { entriesOf } from './entries.js';
import { changeRound, findRounds } from './queries.js';
import type { Round } from './round.js';
import { timesOf } from './round.js';

/** Fixes the results. A game that is still open can be played to its end, and changes nothing. */
export function close(moment: Moment, round: Round): Promise<Round> {
  const { id: roundId, scope, kind, deadline } = round;
  return changeRound(moment, round, async (transaction) => {
    if (kind === 'race') {
      const { removed } = await readSettings(transaction, scope);
      await transaction.seat.updateMany({ where: { roundId, userId: { in: removed } }, data: { isRemoved: true } });
    }
    const entries = await entriesOf(moment, round, transaction);
    const results = entries.flatMap(({ finish }) => finish?.result ?? []);
    const scores = timesOf(results.map((result) => (kind === 'race' ? mistakesKey(result) : result.payoff)));
    const hidden =
      kind === 'class' ? (round.hidden ?? timesOf(entries.flatMap(({ hid }) => (hid ? [hid] : [])))) : undefined;
    const how = isOverdue(round, moment.now) ? 'deadline' : 'closed';
    return { status: 'closed', hidden, outcome: { how, at: Math.min(moment.now, deadline), scores } };
  });
}

/** The newest such round, closed if its time has run out. */
export async function loadRound(moment: Moment, where: Parameters<typeof findRounds>[1]): Promise<Round | undefined> {
  const [round] = await findRounds(moment, where);
  if (!round || round.outcome || !isOverdue(round, moment.now)) return round;
  return close(moment, round).catch((error: unknown) =>
    error instanceof Conflict ? loadRound(moment, where) : Promise.reject(error),
  );
}
