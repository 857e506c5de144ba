/** The same on either database: a time is ISO 8601 in UTC, and a number that JSON cannot hold is its name. */
export type Value = string | number | boolean | null;
export type Row = Record<string, Value>;

export interface Column {
  readonly name: string;
  readonly type: 'text' | 'number' | 'boolean' | 'time';
  readonly required: boolean;
}

export interface Table {
  readonly name: string;
  readonly columns: readonly Column[];
}

export function quote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function columnList({ columns }: Table): string {
  return columns.map(({ name }) => quote(name)).join(', ');
}

export function selectAll(table: Table, orderBy: readonly string[] = []): string {
  const order = orderBy.length > 0 ? ` ORDER BY ${orderBy.map(quote).join(', ')}` : '';
  return `SELECT ${columnList(table)} FROM ${quote(table.name)}${order}`;
}

/** SQLite compares times as text, so they must be spelled as Prisma's adapter spells them. */
export function storedTime(iso: string): string {
  return iso.replace('Z', '+00:00');
}
