// How everyone in one place did on one day's puzzle.

import { sqltag as sql } from '@prisma/client/runtime/client';
import { LRUCache } from 'lru-cache';
import { dayName } from '../../common/calendar.js';
import { groupsOf, sum } from '../../common/vectors.js';
import type { Services, ServicesNow } from '../../engine/feature.js';
import { type Result, resultSchema } from '../../game/stored.js';
import { topBy } from '../../grading/choices.js';
import type { Board } from '../../rules/board.js';
import { countsSchema } from '../../rules/schemas.js';
import { readJson } from '../../store/json.js';
import { perDatabase } from '../../store/per-database.js';
import type { ScopeSettings } from '../../store/settings.js';
import { inSlices } from '../../store/slices.js';
import { type Finisher, type Placed, placed } from '../../ui/podium.js';
import { routeSigns, searchView } from '../../ui/search.js';

/** The first wrong move of a game. */
interface Slip {
  /** From 0. */
  readonly move: number;
  /** The moves before it, in signs. */
  readonly after?: string;
  readonly box: number;
  readonly times: number;
}

export interface DayResults {
  /** All whose game is over. */
  readonly players: number;
  /** Those who finished without a hint. */
  readonly podium: readonly Placed[];
  readonly perfect: number;
  readonly commonestSlip?: Slip;
}

interface Row extends Record<'id' | 'userId' | 'name' | 'status' | 'result' | 'moves' | 'hiding', string> {
  readonly hintedAt: number | null;
  readonly endedAt: Date;
}

/** With this many players, a day's results are read again only after `FRESH_MS`. */
const CROWD = 200;
const FRESH_MS = 30_000;

const crowdedIn = perDatabase(() => new LRUCache<string, { readAt: number; results: DayResults }>({ max: 20 }));

export function dailyEvent(day: number): string {
  return `daily:${dayName(day)}`;
}

/** The earliest of those that tie. */
function commonest(slips: readonly Omit<Slip, 'times'>[]): Slip | undefined {
  const alike = groupsOf(slips, ({ after, box }) => `${after} ${box}`);
  const [most] = topBy(alike, ({ length }) => length).sort(([one], [other]) => one.move - other.move);
  return most && { ...most[0], times: most.length };
}

/** Only what each move showed is needed, so any board of that size will do. */
function slipIn({ moves, hiding }: Row, result: Result): Omit<Slip, 'times'>[] {
  const at = result.moves.findIndex(({ mistake }) => mistake > 0);
  if (at < 0) return [];
  const [route, balls] = [moves, hiding].map((stored) => readJson(countsSchema, stored));
  const board: Board = { costs: balls.map(() => 1), k: sum(balls), look: 'multi', payoff: 'regret' };
  return [{ move: at, after: routeSigns(searchView(board, balls, route.slice(0, at))), box: route[at] }];
}

async function readResults(
  { database: { client, dialect } }: Services,
  { id: scope, removed }: ScopeSettings,
  day: number,
): Promise<DayResults> {
  const read = (last: Row | undefined, take: number): Promise<Row[]> => client.$queryRaw`
    SELECT id, "userId", name, status, result, moves, "hintedAt", "endedAt", ${dialect.json(sql`setup`)} ->> 'hiding' AS hiding
    FROM ${dialect.table('Game')} JOIN ${dialect.table('Player')} USING (scope, "userId")
    WHERE scope = ${scope} AND event = ${dailyEvent(day)} AND id > ${last?.id ?? ''} AND status <> 'playing' ORDER BY id LIMIT ${take}`;
  const finishers: (Finisher & { endedAt: number })[] = [];
  const slips: Omit<Slip, 'times'>[] = [];
  let players = 0;
  for await (const rows of inSlices(read)) {
    for (const row of rows.filter(({ userId }) => !removed.includes(userId))) {
      const [{ userId, name, status, hintedAt, endedAt }, result] = [row, readJson(resultSchema, row.result)];
      players++;
      slips.push(...slipIn(row, result));
      if (status === 'finished' && hintedAt === null)
        finishers.push({ userId, name, result, endedAt: endedAt.getTime() });
    }
  }
  const podium = placed(finishers.sort((one, other) => one.endedAt - other.endedAt));
  const perfect = podium.filter(({ result }) => result.mistakes === 0).length;
  return { players, podium, perfect, commonestSlip: commonest(slips) };
}

export async function resultsOn(services: ServicesNow, settings: ScopeSettings, day: number): Promise<DayResults> {
  const { database, now } = services;
  const kept = crowdedIn(database);
  const key = `${settings.id} ${settings.version} ${day}`;
  const known = kept.get(key);
  if (known && now - known.readAt < FRESH_MS) return known.results;
  // Others make do with the old ones while these are read.
  if (known) known.readAt = now;
  const results = await readResults(services, settings, day);
  if (results.players >= CROWD) kept.set(key, { readAt: now, results });
  else kept.delete(key);
  return results;
}
