// Tools for adding up leaderboards afresh inside the transaction of a migration, where Prisma cannot be used.

import { ALL_TIME, type Calendar, periodKeys } from '../../common/calendar.js';
import type { Row, Session, Table } from '../drivers/driver.js';
import type { PlayerKey } from '../players.js';
import { settingsFromRow } from '../settings.js';
import { type Counts, readTally, type Scoring, standingColumns } from '../tallies.js';
import { tablesAfter } from './catalog.js';
import { readMigrations } from './history.js';

/** One player's tallies on one leaderboard, by period. */
export class Totals<Tally extends Counts> {
  private readonly byPeriod = new Map<string, Tally>();

  constructor(
    private readonly scoring: Scoring<Tally>,
    private readonly calendar?: Calendar,
  ) {}

  get lifetime(): Tally {
    return this.byPeriod.get(ALL_TIME) ?? readTally(this.scoring);
  }

  change(time: number, change: (tally: Tally) => Tally): void {
    for (const key of periodKeys(time, this.calendar)) {
      this.byPeriod.set(key, change(this.byPeriod.get(key) ?? readTally(this.scoring)));
    }
  }

  rows({ scope, userId }: PlayerKey): Row[] {
    return [...this.byPeriod].map(([period, tally]) => ({
      scope,
      userId,
      leaderboard: this.scoring.name,
      period,
      ...standingColumns(this.scoring, tally),
    }));
  }
}

/** The newest tables, without the standings that are to be added. */
export interface Recount {
  /** In the form that Prisma gives. */
  rows<Typed>(table: string, orderBy: string[]): AsyncIterable<Typed>;
  /** By scope. */
  readonly calendars: ReadonlyMap<string, Calendar>;
  addStandings(rows: readonly Row[]): Promise<void>;
}

/** In the form that Prisma gives. */
async function* typedRows<Typed>(session: Session, table: Table, orderBy: string[]): AsyncGenerator<Typed> {
  const times = table.columns.filter(({ type }) => type === 'time').map(({ name }) => name);
  for await (const row of session.rows(table, orderBy)) {
    const dates = times.map((name) => [name, row[name] === null ? null : new Date(String(row[name]))]);
    yield { ...row, ...Object.fromEntries(dates) };
  }
}

export async function* runsOf<Item>(items: AsyncIterable<Item>, keyOf: (item: Item) => string): AsyncGenerator<Item[]> {
  let run: Item[] = [];
  for await (const item of items) {
    if (run.length > 0 && keyOf(run[0]) !== keyOf(item)) {
      yield run;
      run = [];
    }
    run.push(item);
  }
  if (run.length > 0) yield run;
}

export function keyOfPlayer({ scope, userId }: PlayerKey): string {
  return JSON.stringify([scope, userId]);
}

export async function beginRecount(session: Session, keepsStandings = false): Promise<Recount> {
  const tables = Object.fromEntries(tablesAfter(readMigrations('sqlite')).map((table) => [table.name, table]));
  if (!keepsStandings) await session.empty(tables.Standing);
  const calendars = new Map<string, Calendar>();
  for await (const row of typedRows<{ id: string }>(session, tables.Settings, []))
    calendars.set(row.id, settingsFromRow(row));
  return {
    calendars,
    rows: (table, orderBy) => typedRows(session, tables[table], orderBy),
    addStandings: (rows) => session.insert(tables.Standing, rows),
  };
}
