import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { startPostgres } from './database-server.js';
import { findPostgres, HOW_TO_INSTALL } from './postgres-programs.js';

declare module 'vitest' {
  interface ProvidedContext {
    /** Empty on a machine without PostgreSQL. */
    postgresUrl: string;
    scratchFolder: string;
  }
}

/** One PostgreSQL server and one scratch folder for the whole run. */
export default async function setUp(project: TestProject) {
  const server = findPostgres() || process.env.REQUIRE_POSTGRES ? await startPostgres() : undefined;
  const folder = mkdtempSync(join(tmpdir(), 'boxhunt-test-'));
  project.provide('postgresUrl', server?.url ?? '');
  project.provide('scratchFolder', folder);
  return async () => {
    await server?.remove();
    rmSync(folder, { recursive: true, force: true });
    if (!server) console.log(`The tests that need PostgreSQL were skipped: this machine has none.\n${HOW_TO_INSTALL}`);
  };
}
