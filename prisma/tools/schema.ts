import { readFileSync } from 'node:fs';
import type { DatabaseKind } from '../../src/config/location.js';

/** One database's header, followed by the models that both share. */
export function readSchema(kind: DatabaseKind): string {
  return [`../${kind}/header.prisma`, '../models.prisma']
    .map((path) => readFileSync(new URL(path, import.meta.url), 'utf8'))
    .join('\n');
}
