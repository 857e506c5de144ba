// What anyone may see of a round: counts while it is open, and results once it has closed.

import { sum } from '../../common/vectors.js';
import type { Services } from '../../engine/feature.js';
import { hasEnded } from '../../game/game.js';
import { namedGames } from '../../game/queries.js';
import type { Grade } from '../../grading/grade.js';
import { canErr } from '../../grading/grade.js';
import type { Hiding } from '../../rules/position.js';
import { listOdds, type WeightedHiding } from '../../solver/odds.js';
import { placed } from '../../ui/podium.js';
import { oddsOfClass } from './closing.js';
import type { Round } from './round.js';
import { sittersOf } from './seats.js';

export interface Entry {
  readonly userId: string;
  readonly name: string;
  /** In a class. */
  readonly hid?: Hiding;
  /** For a game that counts. A class has no ranks. */
  readonly finish?: {
    readonly result: Grade;
    readonly hiding: Hiding;
    readonly moves: readonly number[];
    readonly rank?: number;
  };
}

export interface Report {
  /** Absent where nobody finished. */
  readonly mean?: number;
  /** Absent where nobody hid. */
  readonly bestReply?: number;
  readonly odds: Readonly<Record<'class' | 'optimal' | 'equalizing', readonly WeightedHiding[]>>;
}

export interface RoundView
  extends Pick<Round, 'id' | 'kind' | 'status' | 'board' | 'value' | 'upper' | 'deadline' | 'isPuzzle'> {
  readonly host?: string;
  readonly hasChoices: boolean;
  readonly players: number;
  readonly hidden: number;
  readonly finished: number;
  readonly end?: { readonly how: 'closed' | 'deadline'; readonly entries: readonly Entry[]; readonly report?: Report };
}

/** The best first, and those who did not finish last. */
export async function entriesOf(services: Services, round: Round): Promise<Entry[]> {
  const games = await namedGames(services, { scope: round.scope, event: round.id });
  const counted = new Set(round.outcome?.counted ?? games.map(({ id }) => id));
  const done = games.flatMap((game) =>
    hasEnded(game) && game.status === 'finished' && counted.has(game.id) ? game : [],
  );
  const sitters = round.kind === 'class' ? await sittersOf(services, round) : [];
  const finishers = round.kind === 'class' ? done.map((game) => ({ ...game, rank: undefined })) : placed(done);
  const entries = new Map<string, Entry>();
  for (const { userId, name, result, setup, moves, rank } of finishers) {
    entries.set(userId, { userId, name, finish: { result, hiding: setup.hiding, moves, rank } });
  }
  for (const { userId, name } of games) entries.set(userId, { userId, name, ...entries.get(userId) });
  for (const { userId, name, hiding } of sitters)
    entries.set(userId, { userId, name, ...entries.get(userId), hid: hiding });
  return [...entries.values()];
}

function reportOf({ board, odds, hidings = [], outcome }: Round, entries: readonly Entry[]): Report {
  const payoffs = entries.flatMap(({ finish }) => finish?.result.payoff ?? []);
  return {
    mean: payoffs.length > 0 ? sum(payoffs) / payoffs.length : undefined,
    bestReply: outcome?.bestReply,
    odds: {
      class: oddsOfClass(hidings),
      optimal: listOdds(board, odds),
      equalizing: listOdds(board, { kind: 'equalizing' }),
    },
  };
}

async function countsOf(
  { database: { client } }: Services,
  round: Round,
): Promise<Pick<RoundView, 'players' | 'hidden' | 'finished'>> {
  if (round.status === 'hiding') {
    const seats = await client.seat.findMany({ where: { roundId: round.id }, select: { hasHidden: true } });
    return { players: seats.length, hidden: seats.filter(({ hasHidden }) => hasHidden).length, finished: 0 };
  }
  const groups = await client.game.groupBy({
    by: ['status'],
    where: { scope: round.scope, event: round.id },
    _count: true,
  });
  const finished = groups.find(({ status }) => status === 'finished')?._count ?? 0;
  return { players: sum(groups.map(({ _count }) => _count)), hidden: round.hidings?.length ?? 0, finished };
}

export async function roundView(services: Services, round: Round): Promise<RoundView> {
  const { id, scope, kind, status, board, value, upper, deadline, isPuzzle, hostId, outcome } = round;
  const host = hostId && (await services.database.client.player.findFirst({ where: { scope, userId: hostId } }))?.name;
  const open = { id, kind, status, board, value, upper, deadline, isPuzzle, host, hasChoices: canErr(round) };
  if (!outcome) return { ...open, ...(await countsOf(services, round)) };
  const entries = await entriesOf(services, round);
  return {
    ...{ ...open, players: entries.length, hidden: round.hidings?.length ?? 0 },
    finished: entries.filter(({ finish }) => finish).length,
    end: { how: outcome.how, entries, report: kind === 'class' ? reportOf(round, entries) : undefined },
  };
}

function entryJson({ name, hid, finish }: Entry): object {
  const { payoff, mistakes, luck } = finish?.result ?? {};
  return {
    player: name,
    finished: finish !== undefined,
    payoff,
    hid,
    ...(finish?.rank && { rank: finish.rank, mistakes, luck }),
  };
}

/** Scripts rely on it: fields may be added, and none may change. */
export function roundJson(view: RoundView): { round: object } {
  const { id, kind, status, board, host, players, hidden, finished, deadline, value, upper, end } = view;
  const report = end?.report && {
    value,
    upper,
    mean: end.report.mean ?? null,
    bestReply: end.report.bestReply ?? null,
    odds: end.report.odds,
  };
  const counts = { players, finished, ...(kind === 'class' && { hidden }) };
  return {
    round: {
      id,
      kind,
      status,
      board,
      host,
      ...counts,
      deadline: new Date(deadline).toISOString(),
      results: end?.entries.map(entryJson),
      report,
    },
  };
}

/** Beside a player's own game. */
export function briefJson({ id, kind, status }: Pick<Round, 'id' | 'kind' | 'status'>): { round: object } {
  return { round: { id, kind, status } };
}
