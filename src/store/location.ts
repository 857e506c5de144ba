import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const DATABASE_KINDS = ['sqlite', 'postgresql'] as const;
export type DatabaseKind = (typeof DATABASE_KINDS)[number];

export type Location =
  | { readonly kind: 'sqlite'; readonly path: string }
  | { readonly kind: 'postgresql'; readonly url: string; readonly schema: string };

/** `file:PATH` takes the path as typed; `file://…` is a URL, with percent escapes. */
export function parseLocation(url: string): Location | undefined {
  try {
    if (/^file:\/\/./i.test(url)) return { kind: 'sqlite', path: fileURLToPath(url) };
    if (/^file:[^?:]([^?]*)$/i.test(url)) return { kind: 'sqlite', path: resolve(url.slice('file:'.length)) };
    if (!/^postgres(ql)?:\/\//i.test(url)) return undefined;
    return { kind: 'postgresql', url, schema: new URL(url).searchParams.get('schema') || 'public' };
  } catch {
    return undefined;
  }
}

/** Names the database without its credentials. */
export function describeDatabase(url: string): string {
  const location = parseLocation(url);
  if (!location) return 'no database';
  if (location.kind === 'sqlite') return `SQLite at ${location.path}`;
  const { host, pathname } = new URL(location.url);
  return `PostgreSQL at ${host}${pathname}`;
}
