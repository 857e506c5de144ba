// What anyone may see of a round: counts while it is open, and results once it has closed.

import { LRUCache } from 'lru-cache';
import { sum } from '../../common/vectors.js';
import type { Services } from '../../engine/feature.js';
import { canErr } from '../../grading/grade.js';
import { listOdds, type WeightedHiding } from '../../solver/odds.js';
import { perDatabase } from '../../store/per-database.js';
import type { Placed } from '../../ui/podium.js';
import { type Contestant, contestantsOf, leadersOf } from './contestants.js';
import { type Entry, entriesOf, scoresOf } from './entries.js';
import type { Round } from './round.js';

export interface Report {
  /** Absent where nobody finished. */
  readonly mean?: number;
  readonly searches: number;
  /** Absent where nobody hid. */
  readonly bestReply?: number;
  readonly odds: Readonly<Record<'class' | 'optimal' | 'equalizing', readonly WeightedHiding[]>>;
}

/** What is known without asking who has joined. */
export interface RoundOutline
  extends Pick<
    Round,
    'id' | 'kind' | 'status' | 'board' | 'value' | 'upper' | 'deadline' | 'isPuzzle' | 'level' | 'week' | 'language'
  > {
  readonly host?: string;
  readonly hasChoices: boolean;
  /** How many, in a contest. */
  readonly puzzles?: number;
}

export interface RoundView extends RoundOutline {
  readonly players: number;
  readonly hidden: number;
  readonly finished: number;
  /** In a contest: the leaders, and once it has closed everyone. */
  readonly standings?: readonly Contestant[];
  readonly end?: {
    readonly how: 'closed' | 'deadline';
    readonly podium: readonly Placed[];
    readonly report?: Report;
    readonly json: readonly object[];
  };
}

/** In players. */
const RESULTS_KEPT = 40_000;

/** By a closed round's id and version. A whole crowd asks in the same moment, and one read serves them all. */
const resultsIn = perDatabase(
  () =>
    new LRUCache<string, RoundView, () => Promise<RoundView>>({
      maxSize: RESULTS_KEPT,
      ignoreFetchAbort: true,
      sizeCalculation: ({ players, end }) => 50 + players + (end?.report?.odds.equalizing.length ?? 0),
      fetchMethod: (_key, _stale, { context: read }) => read(),
    }),
);

function hiddenIn({ hidden = [] }: Round): number {
  return sum(hidden.map(([, times]) => times));
}

async function reportOf({ analyst }: Services, round: Round, entries: readonly Entry[]): Promise<Report> {
  const { id, board, odds, hidden = [] } = round;
  const payoffs = scoresOf(round) ?? entries.flatMap(({ finish }) => finish?.result.payoff ?? []);
  const hiders = hiddenIn(round);
  const hidings = hidden.map(([hiding, times]) => ({ hiding, probability: times / hiders }));
  return {
    mean: payoffs.length > 0 ? sum(payoffs) / payoffs.length : undefined,
    searches: payoffs.length,
    bestReply: hiders > 0 ? await analyst.run('par', { board, odds: { kind: 'listed', hidings } }, id) : undefined,
    odds: { class: hidings, optimal: listOdds(board, odds), equalizing: listOdds(board, { kind: 'equalizing' }) },
  };
}

export function outlineOf(round: Round): RoundOutline {
  const { id, kind, status, board, value, upper, deadline, isPuzzle, level, week, language, hostName } = round;
  const more = { host: hostName, hasChoices: canErr(round), puzzles: round.puzzles?.length };
  return { id, kind, status, board, value, upper, deadline, isPuzzle, level, week, language, ...more };
}

async function openView(services: Services, round: Round): Promise<RoundView> {
  const groups = await services.database.client.seat.groupBy({
    by: ['hasHidden', 'hasFinished'],
    where: { roundId: round.id, isRemoved: false },
    _count: true,
  });
  const who = (has?: 'hasHidden' | 'hasFinished'): number =>
    sum(groups.map((group) => (!has || group[has] ? group._count : 0)));
  const hidden = round.hidden ? hiddenIn(round) : who('hasHidden');
  return {
    ...outlineOf(round),
    players: who(),
    hidden,
    finished: who('hasFinished'),
    standings: round.puzzles && (await leadersOf(services, round)),
  };
}

async function closedContest(services: Services, round: Round, how: 'closed' | 'deadline'): Promise<RoundView> {
  const [outline, standings] = [outlineOf(round), await contestantsOf(services, round)];
  const json = standings.map(({ name, rank, played, solved, mistakes, seconds }) => ({
    player: name,
    finished: played === outline.puzzles,
    rank,
    solved,
    mistakes: rank && mistakes,
    seconds,
  }));
  const counts = { players: json.length, hidden: 0, finished: json.filter(({ finished }) => finished).length };
  return { ...outline, ...counts, standings, end: { how, podium: [], json } };
}

async function closedView(services: Services, round: Round, how: 'closed' | 'deadline'): Promise<RoundView> {
  if (round.puzzles) return closedContest(services, round, how);
  const entries = await entriesOf(services, round);
  const podium = entries.flatMap(({ userId, name, finish }) =>
    finish?.rank ? { userId, name, result: finish.result, rank: finish.rank } : [],
  );
  const report = round.kind === 'class' ? await reportOf(services, round, entries) : undefined;
  return {
    ...outlineOf(round),
    players: entries.length,
    hidden: hiddenIn(round),
    finished: entries.filter(({ finish }) => finish).length,
    end: { how, podium, report, json: entries.map(entryJson) },
  };
}

export function roundView(services: Services, round: Round): Promise<RoundView> {
  const { id, version, outcome } = round;
  if (!outcome) return openView(services, round);
  return resultsIn(services.database).forceFetch(`${id} ${version}`, {
    context: () => closedView(services, round, outcome.how),
  });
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
      puzzles: view.puzzles,
      host,
      ...counts,
      deadline: new Date(deadline).toISOString(),
      results: end?.json,
      report,
    },
  };
}

/** Beside a player's own game. */
export function briefJson({ id, kind, status, puzzles }: Pick<Round, 'id' | 'kind' | 'status' | 'puzzles'>): {
  round: object;
} {
  return { round: { id, kind, status, puzzles: puzzles?.length } };
}
