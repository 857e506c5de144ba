import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { scratchRoot } from '../environment.js';
import { findPostgres, HOW_TO_INSTALL } from './programs.js';
import { startPostgres } from './server.js';

declare module 'vitest' {
  interface ProvidedContext {
    /** Empty on a machine without PostgreSQL. */
    postgresUrl: string;
    scratchFolder: string;
    isQuick: boolean;
  }
}

/** One PostgreSQL server and one scratch folder for the whole run. */
export default async function setUp(project: TestProject) {
  const { isQuick } = project.getProvidedContext();
  const server = !isQuick && (findPostgres() || process.env.REQUIRE_POSTGRES) ? await startPostgres() : undefined;
  const folder = mkdtempSync(join(scratchRoot(), 'boxhunt-test-'));
  project.provide('postgresUrl', server?.url ?? '');
  project.provide('scratchFolder', folder);
  return async () => {
    await server?.remove();
    rmSync(folder, { recursive: true, force: true });
    if (!server && !isQuick)
      console.log(`The tests that need PostgreSQL were skipped: this machine has none.\n${HOW_TO_INSTALL}`);
  };
}
