import type { Sql } from '@prisma/client/runtime/client';
import type { Prisma, PrismaClient } from '../generated/sqlite/client.js';
import type { Migration } from '../migrations/history.js';

/** The same on either database: a time is ISO 8601 in UTC, and a number that JSON cannot hold is its name. */
export type Value = string | number | boolean | null;
export type Row = Record<string, Value>;

export interface Column {
  readonly name: string;
  readonly type: 'text' | 'number' | 'boolean' | 'time';
  readonly required: boolean;
}

export interface Table {
  readonly name: string;
  readonly columns: readonly Column[];
}

export function quote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function columnList({ columns }: Table): string {
  return columns.map(({ name }) => quote(name)).join(', ');
}

export function selectAll(table: Table, orderBy: readonly string[] = []): string {
  const order = orderBy.length > 0 ? ` ORDER BY ${orderBy.map(quote).join(', ')}` : '';
  return `SELECT ${columnList(table)} FROM ${quote(table.name)}${order}`;
}

/** SQLite compares times as text, so they must be spelled as Prisma's adapter spells them. */
export function storedTime(iso: string): string {
  return iso.replace('Z', '+00:00');
}

/** Both clients come from one models file, so SQLite's types stand for both. */
export type Client = PrismaClient;
export type Transaction = Prisma.TransactionClient;

/** One transaction on whole tables. It bypasses Prisma, whose client knows only the newest models. */
export interface Session {
  pending(migrations: readonly Migration[]): Promise<Migration[]>;
  apply(migrations: readonly Migration[]): Promise<void>;
  rows(table: Table, orderBy?: readonly string[]): AsyncIterable<Row>;
  insert(table: Table, rows: readonly Row[]): Promise<void>;
  /** Keeps others from writing to the table until the session ends. */
  isEmpty(table: Table): Promise<boolean>;
  empty(table: Table): Promise<void>;
  drop(tableName: string): Promise<void>;
}

/** Adds up every leaderboard afresh, or `only` the kinds of standing that are new. The features know how, so it is passed in. */
export type Rebuild = (session: Session, only?: readonly Added[]) => Promise<void>;

/** A kind of standing that an earlier release did not keep. */
export type Added = 'records' | 'periods';

/** Names that a transaction holds from its start. Any number may share one, unless another has it `alone`. */
export interface Locks {
  readonly shared?: string;
  readonly alone?: string;
}

/** The SQL that differs between the databases, for what Prisma's models cannot say. */
export interface Dialect {
  table(name: Prisma.ModelName): Sql;
  /** A text column, so that `->>` reads it. */
  json(column: Sql): Sql;
  /** The rows of a JSON array of objects, with these columns. */
  rowsIn(table: Prisma.ModelName, columns: readonly string[], json: string): Sql;
  /** What a transaction must run first, if anything. */
  opening(locks: Locks): Sql | undefined;
}

/** What differs between the databases. */
export interface Driver {
  /** Rejects if a migration or a game would fail. Changes nothing. Only a `thorough` one reads all of a large file. */
  check(migrations: readonly Migration[], thorough?: boolean): Promise<void>;
  /** Changes nothing. */
  pending(migrations: readonly Migration[]): Promise<Migration[]>;
  /** All or nothing, and once however many processes call it together. Returns what this call applied. */
  migrate(migrations: readonly Migration[], rebuild: Rebuild): Promise<Migration[]>;
  /** One snapshot, of any length, which holds up no writer. */
  read<T>(work: (session: Session) => Promise<T>): Promise<T>;
  /** All or nothing, under the migration lock. */
  write<T>(work: (session: Session) => Promise<T>): Promise<T>;
  /** After any other call. */
  connect(): Client;
  readonly dialect: Dialect;
}
