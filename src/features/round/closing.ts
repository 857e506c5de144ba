import type { Moment, Services } from '../../engine/feature.js';
import { Conflict, isOverdue } from '../../store/matches.js';
import { readSettings } from '../../store/settings.js';
import { mistakesKey } from '../../ui/podium.js';
import type { Entry } from './entries.js';
import { entriesOf } from './entries.js';
import { changeRound, findRounds } from './queries.js';
import type { Round, Times } from './round.js';
import { timesOf } from './round.js';

function scoresIn({ kind }: Round, entries: readonly Entry[]): Times<number> {
  const results = entries.flatMap(({ finish }) => finish?.result ?? []);
  return timesOf(results.map((result) => (kind === 'race' ? mistakesKey(result) : result.payoff)));
}

/** Fixes the results. A game that is still open can be played to its end, and changes nothing. */
export function close(moment: Moment, round: Round): Promise<Round> {
  const { id: roundId, scope, kind, deadline } = round;
  return changeRound(moment, round, async (transaction) => {
    if (kind === 'race') {
      const { removed } = await readSettings(transaction, scope);
      await transaction.seat.updateMany({ where: { roundId, userId: { in: removed } }, data: { isRemoved: true } });
    }
    const entries = await entriesOf(moment, round, transaction);
    const scores = scoresIn(round, entries);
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

/** Takes a player out of the counts, the ranks and the average, or puts them back. The host may do so after the close too. */
export async function setRemoved(services: Services, round: Round, id: string, isRemoved: boolean): Promise<void> {
  try {
    await changeRound(services, round, async (transaction) => {
      await transaction.seat.updateMany({ where: { id, roundId: round.id }, data: { isRemoved } });
      const { outcome } = round;
      return outcome
        ? { outcome: { ...outcome, scores: scoresIn(round, await entriesOf(services, round, transaction)) } }
        : {};
    });
  } catch (error) {
    if (!(error instanceof Conflict)) throw error;
    for (const newer of await findRounds(services, { id: round.id })) await setRemoved(services, newer, id, isRemoved);
  }
}
