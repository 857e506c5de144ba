import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { startPostgres } from './database-server.js';

declare module 'vitest' {
  interface ProvidedContext {
    postgresUrl: string;
    scratchFolder: string;
  }
}

/** One PostgreSQL server and one scratch folder for the whole run. */
export default async function setUp(project: TestProject) {
  const server = await startPostgres();
  const folder = mkdtempSync(join(tmpdir(), 'boxhunt-test-'));
  project.provide('postgresUrl', server.url);
  project.provide('scratchFolder', folder);
  return async () => {
    await server.remove();
    rmSync(folder, { recursive: true, force: true });
  };
}
