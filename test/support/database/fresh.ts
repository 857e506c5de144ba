import { randomUUID } from 'node:crypto';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { describe, inject, test } from 'vitest';
import { DATABASE_KINDS, type DatabaseKind } from '../../../src/config/location.js';
import { query } from './server.js';

/** It starts a process, or plays or solves for half a second or more, so the quick run skips it. */
export const slowTest = test.skipIf(inject('isQuick'));
export const lacksPostgres = inject('postgresUrl') === '';

export const postgresTest = test.skipIf(lacksPostgres);

export function onEachDatabase(suite: (kind: DatabaseKind) => void) {
  for (const kind of DATABASE_KINDS)
    describe.skipIf(kind === 'postgresql' && lacksPostgres)(`on ${kind}`, () => suite(kind));
}

/** An empty folder, removed when the run ends. */
export function freshFolder(): string {
  return mkdtempSync(join(inject('scratchFolder'), 'case-'));
}

/** An empty database, not yet migrated, removed when the run ends. */
export async function freshDatabaseUrl(kind: DatabaseKind): Promise<string> {
  if (kind === 'sqlite') return `file:${join(freshFolder(), 'boxhunt.db')}`;
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await query(inject('postgresUrl'), `CREATE DATABASE ${name}`);
  return new URL(name, inject('postgresUrl')).href;
}
