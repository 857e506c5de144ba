import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream, statSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { pipeline as connect, Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { z } from 'zod';
import type { Column, Row, Table } from '../drivers/driver.js';
import { BackupRefused, StoreError } from '../errors.js';

// A backup is JSON Lines: a header, one [table, row] for each row, parents first, and a trailer with the hash of the rest.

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

function damaged(how: string): BackupRefused {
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

export const STANDARD_STREAM = '-';

const CHUNK_CHARACTERS = 256 * 1024;
/** Far above any row, and keeps a file that is no backup from filling the memory. */
const LONGEST_LINE = 64 * 1024 * 1024;
const GZIP_FIRST_BYTE = 0x1f;
const PATH_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'this user may not',
  EROFS: 'its disk is read-only',
};

export function isSameFile(first: string, second: string): boolean {
  const [one, other] = [first, second].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return one !== undefined && one.dev === other?.dev && one.ino === other.ino;
}

/** Blames the file for the system's errors, and passes on the database's. */
function fileError(error: unknown, action: string): unknown {
  const { code = '', syscall } = error as NodeJS.ErrnoException;
  if (code.startsWith('Z_')) return damaged('it is cut short or altered');
  if (code in PATH_PROBLEMS) return new BackupRefused(`Cannot ${action}: ${PATH_PROBLEMS[code]}.`);
  return syscall && /^E(NOSPC|DQUOT|FBIG|IO)$/.test(code) ? new StoreError(`Cannot ${action} (${code}).`) : error;
}

/** zlib goes to another thread for each write, which costs more than a line's compression. */
async function* inChunks(lines: AsyncIterable<string>): AsyncGenerator<string> {
  let chunk = '';
  for await (const line of lines) {
    chunk += line;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

/** The file appears whole or not at all, and only its owner may read it: it holds the hidings of open games. */
export async function saveLines(file: string, lines: AsyncIterable<string>): Promise<void> {
  if (file === STANDARD_STREAM) return pipeline(inChunks(lines), createGzip(), process.stdout, { end: false });
  const draft = `${file}.${process.pid}.partial`;
  try {
    await pipeline(inChunks(lines), createGzip(), createWriteStream(draft, { flags: 'wx', mode: 0o600 }));
    const written = await open(draft, 'r+');
    await written.sync().finally(() => written.close());
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw fileError(error, `write ${file}`);
  }
}

/** Browsers and archivers unpack a .gz unasked, so both forms are read. */
async function unpacked(source: Readable): Promise<AsyncIterable<Buffer>> {
  const chunks: AsyncIterableIterator<Buffer> = source[Symbol.asyncIterator]();
  const first: Buffer = (await chunks.next()).value ?? Buffer.alloc(0);
  const whole = (async function* () {
    yield first;
    yield* chunks;
  })();
  // A failure destroys the last stream, whose reader then sees it.
  return first[0] === GZIP_FIRST_BYTE ? connect(Readable.from(whole), createGunzip(), () => {}) : whole;
}

export async function* readLines(file: string): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let rest = '';
  try {
    for await (const chunk of await unpacked(file === STANDARD_STREAM ? process.stdin : createReadStream(file))) {
      const lines = decoder.decode(chunk, { stream: true }).split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      if (rest.length > LONGEST_LINE) throw damaged('a line has no end');
      for (const line of lines) yield line.replace(/\r$/, '');
    }
  } catch (error) {
    throw fileError(error, `read ${file}`);
  }
  yield rest;
}
