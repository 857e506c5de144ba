import type { Client as LibsqlClient } from '@libsql/client';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import Libsql from 'libsql';
import { LRUCache } from 'lru-cache';

const BUSY_TIMEOUT_MS = 5000;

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
  readonly #file: Libsql.Database;
  readonly #begin: string;
  readonly #prepared = new LRUCache<string, Prepared>({ max: 200 });

  constructor(path: string, begin: string) {
    this.#file = openSqlite(path);
    this.#file.exec('PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL');
    this.#begin = begin;
  }

  async execute({ sql, args }: Query): Promise<Result> {
    const { statement, columns, columnTypes } = this.#prepared.get(sql) ?? this.#prepare(sql);
    // libsql aborts the process on a value that it cannot bind.
    const values = args.map((value) => (typeof value === 'boolean' ? Number(value) : (value ?? null)));
    return columns.length > 0
      ? { columns, columnTypes, rows: statement.all(values), rowsAffected: 0 }
      : { columns, columnTypes, rows: [], rowsAffected: statement.run(values).changes };
  }

  async transaction(): Promise<OpenTransaction> {
    const file = this.#file;
    file.exec(this.#begin);
    let open = true;
    const end = (): void => {
      if (open) rollBack(file);
      open = false;
    };
    return {
      execute: async (query) => {
        if (!open || !file.inTransaction) throw new Error('The transaction has ended.');
        return this.execute(query);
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
  readonly #begin: string;

  /** A writer must lock at once: one that starts by reading cannot wait for another process, and fails. */
  constructor(path: string, writes: boolean) {
    super({ url: path });
    this.#begin = writes ? 'BEGIN IMMEDIATE' : 'BEGIN DEFERRED';
  }

  override createClient({ url }: { url: string }): LibsqlClient {
    return new Connection(url, this.#begin) as unknown as LibsqlClient;
  }
}
