import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Client as LibsqlClient } from '@libsql/client';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { Mutex, type MutexInterface, withTimeout } from 'async-mutex';
import Libsql from 'libsql';
import { LRUCache } from 'lru-cache';
import { isLocked } from '../errors.js';

const BUSY_TIMEOUT_MS = 5000;
const LONGEST_TURN_MS = 5;

/** By path. A connection that waited for another of this thread would block the very thread that it waits for. */
const writers = new Map<string, MutexInterface>();
let turnBegan: number | undefined;

/** SQLite answers at once, so a run of statements would otherwise keep every socket and timer waiting until its end. */
async function giveWay(): Promise<void> {
  if (turnBegan !== undefined && performance.now() - turnBegan > LONGEST_TURN_MS) await nextTurn();
  if (turnBegan !== undefined) return;
  turnBegan = performance.now();
  setImmediate(() => {
    turnBegan = undefined;
  });
}

export function openSqlite(path: string): Libsql.Database {
  return new Libsql(path, { timeout: BUSY_TIMEOUT_MS });
}

export function rollBack(file: Libsql.Database): void {
  // SQLite ends the transaction itself on some errors, such as a full disk.
  if (file.inTransaction) file.exec('ROLLBACK');
}

interface Query {
  readonly sql: string;
  readonly args: readonly unknown[];
}

interface Prepared {
  readonly statement: Libsql.Statement;
  readonly columns: string[];
  readonly columnTypes: string[];
}

interface Result extends Omit<Prepared, 'statement'> {
  readonly rows: unknown[];
  readonly rowsAffected: number;
}

interface OpenTransaction {
  execute(query: Query): Promise<Result>;
  commit(): Promise<void>;
  rollback(): Promise<void>;
}

/**
 * The part of libsql's client that Prisma's adapter calls, on one connection: the stock client abandons one for every
 * transaction. The adapter holds a mutex from a transaction's start to its end, so nothing else can join it.
 */
class Connection {
  readonly #path: string;
  readonly #prepared = new LRUCache<string, Prepared>({ max: 200 });
  readonly #writer: MutexInterface;
  #file: Libsql.Database;

  constructor(path: string) {
    this.#path = path;
    this.#writer = writers.get(path) ?? withTimeout(new Mutex(), BUSY_TIMEOUT_MS, new Error('database is locked'));
    writers.set(path, this.#writer);
    this.#file = this.#open();
  }

  async execute(query: Query): Promise<Result> {
    await giveWay();
    return this.#writer.isLocked() ? this.#writer.runExclusive(() => this.#run(query)) : this.#run(query);
  }

  #run({ sql, args }: Query): Result {
    // libsql aborts the process on a value that it cannot bind.
    const values = args.map((value) => (typeof value === 'boolean' ? Number(value) : (value ?? null)));
    try {
      const { statement, columns, columnTypes } = this.#prepared.get(sql) ?? this.#prepare(sql);
      return columns.length > 0
        ? { columns, columnTypes, rows: statement.all(values), rowsAffected: 0 }
        : { columns, columnTypes, rows: [], rowsAffected: statement.run(values).changes };
    } catch (error) {
      // libsql leaves a statement that met a lock running. While it runs, later writes succeed and are never committed.
      if (isLocked(error)) this.#reopen();
      throw error;
    }
  }

  async transaction(): Promise<OpenTransaction> {
    await giveWay();
    const release = await this.#writer.acquire();
    const file = this.#file;
    let open = true;
    const end = (): void => {
      release();
      if (open) rollBack(file);
      open = false;
    };
    try {
      // A transaction that starts by reading cannot wait for another process's lock, and fails.
      file.exec('BEGIN IMMEDIATE');
    } catch (error) {
      end();
      throw error;
    }
    return {
      execute: async (query) => {
        await giveWay();
        if (!open || !file.inTransaction) throw new Error('The transaction has ended.');
        return this.#run(query);
      },
      commit: async () => {
        try {
          file.exec('COMMIT');
        } finally {
          end();
        }
      },
      rollback: async () => end(),
    };
  }

  close(): void {
    this.#prepared.clear();
    this.#file.close();
  }

  #open(): Libsql.Database {
    const file = openSqlite(this.#path);
    file.exec('PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL');
    return file;
  }

  #reopen(): void {
    if (this.#file.inTransaction) return;
    const fresh = this.#open();
    this.close();
    this.#file = fresh;
  }

  #prepare(sql: string): Prepared {
    const statement = this.#file.prepare(sql).safeIntegers(true);
    const columns = statement.columns();
    if (columns.length > 0) statement.raw(true);
    const prepared = {
      statement,
      columns: columns.map(({ name }) => name),
      columnTypes: columns.map(({ type }) => type ?? ''),
    };
    this.#prepared.set(sql, prepared);
    return prepared;
  }
}

export class SqliteAdapter extends PrismaLibSql {
  override createClient({ url }: { url: string }): LibsqlClient {
    return new Connection(url) as unknown as LibsqlClient;
  }
}
