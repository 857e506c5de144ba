// A backup is JSON Lines: a header, one [table, row] for each row, parents first, and a trailer with the hash of the rest.
import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { Column, Row, Table } from '../drivers/tables.js';
import { BackupRefused } from '../errors.js';

const FORMAT = 'boxhunt-backup';
const VERSION = 1;

export type Entry = readonly [table: Table, row: Row];

export async function* makeBackupLines(migration: string, entries: AsyncIterable<Entry>): AsyncGenerator<string> {
  const hash = createHash('sha256');
  const hashed = (value: unknown): string => {
    const line = `${JSON.stringify(value)}\n`;
    hash.update(line);
    return line;
  };
  yield hashed({ format: FORMAT, version: VERSION, migration, createdAt: new Date() });
  for await (const [table, row] of entries) yield hashed([table.name, row]);
  yield `${JSON.stringify({ sha256: hash.digest('hex') })}\n`;
}

const headerSchema = z.object({ format: z.literal(FORMAT), version: z.number(), migration: z.string().catch('') });
const trailerSchema = z.object({ sha256: z.string() });

const VALUES: Record<Column['type'], z.ZodType<Row[string]>> = {
  text: z.string(),
  number: z.union([z.number(), z.enum(['Infinity', '-Infinity'])]),
  boolean: z.boolean(),
  time: z.iso.datetime({ precision: 3 }),
};

function rowSchema({ columns }: Table): z.ZodType<Row> {
  const shape = columns.map(({ name, type, required }) => [name, required ? VALUES[type] : VALUES[type].nullable()]);
  return z.strictObject(Object.fromEntries(shape)) as z.ZodType<Row>;
}

function parseJson(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

export function damaged(how: string): BackupRefused {
  return new BackupRefused(`The backup is damaged: ${how}. Nothing was restored. Use another copy.`);
}

export interface ParsedBackup {
  /** The last one that the database had run. */
  readonly migration: string;
  /** Throws before it ends unless the backup was whole. */
  entries(tables: readonly Table[]): AsyncIterable<Entry>;
}

export async function parseBackupLines(lines: AsyncIterable<string>): Promise<ParsedBackup> {
  const reader = lines[Symbol.asyncIterator]();
  const first: string = (await reader.next()).value ?? '';
  const header = headerSchema.safeParse(parseJson(first)).data;
  if (!header) throw new BackupRefused('That is not a Boxhunt backup. Give a file that `boxhunt backup` wrote.');
  if (header.version > VERSION) throw new BackupRefused('A newer Boxhunt wrote this backup. Upgrade, then restore it.');
  return {
    migration: header.migration,
    async *entries(tables) {
      const known = new Map(tables.map((table) => [table.name, { table, schema: rowSchema(table) }]));
      const hash = createHash('sha256').update(`${first}\n`);
      let number = 1;
      let ended = false;
      for await (const line of { [Symbol.asyncIterator]: () => reader }) {
        number++;
        if (line.trim() === '') continue;
        if (ended) throw damaged(`line ${number} comes after its end`);
        const entry = parseJson(line);
        if (Array.isArray(entry)) {
          const kind = known.get(entry[0]);
          const row = kind?.schema.safeParse(entry[1]).data;
          if (!kind || !row) throw damaged(`line ${number} is not a row of any table`);
          hash.update(`${line}\n`);
          yield [kind.table, row];
        } else {
          const trailer = trailerSchema.safeParse(entry).data;
          if (!trailer) throw damaged(`line ${number} cannot be read`);
          if (trailer.sha256 !== hash.digest('hex')) throw damaged('its checksum does not match');
          ended = true;
        }
      }
      if (!ended) throw damaged('its end is missing');
    },
  };
}
