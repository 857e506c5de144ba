import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DATABASE_KINDS } from '../../src/config/location.js';
import { readSchema } from './schema.js';

const folder = fileURLToPath(new URL('../../src/store/generated', import.meta.url));
const prisma = createRequire(import.meta.url).resolve('prisma/build/index.js');

mkdirSync(folder, { recursive: true });
for (const kind of DATABASE_KINDS) {
  const schema = join(folder, `${kind}.prisma`);
  writeFileSync(schema, readSchema(kind));
  execFileSync(process.execPath, [prisma, 'generate', '--no-hints', '--schema', schema], {
    // Generating never runs the native schema engine, but downloads it unless told of an existing file.
    env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
}
