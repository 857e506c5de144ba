/** A problem that the host must fix. Its message says how, and holds no secret. */
export class StoreError extends Error {
  override readonly name = 'StoreError';
}

/** A backup or restore that was asked for wrongly, or of a bad file. Nothing has changed. */
export class BackupRefused extends StoreError {}

/** Prisma: unreachable, timed out, closed, no free connection, transaction expired or in conflict. */
const PRISMA_OUTAGES = /^P(1001|1002|1008|1017|2024|2028|2034|2037)$/;
/** PostgreSQL's classes 08 (connection), 53 (resources) and 57 (shutdown, cancelled); read-only; lock and idle limits. */
const POSTGRESQL_OUTAGES = /^((08|53|57)...|25006|25P03|55P03)$/;
const SQLITE_OUTAGES = /^SQLITE_(BUSY|LOCKED|FULL|IOERR|NOMEM)/;
const SOCKET_OUTAGES = /^E(CONN(REFUSED|RESET|ABORTED)|PIPE|TIMEDOUT|NOTFOUND|AI_AGAIN|(HOST|NET)UNREACH)$/;
const ADAPTER_OUTAGES = /^(DatabaseNotReachable|ConnectionClosed|SocketTimeout|TooManyConnections)$/;
const OUTAGE_CODES = [PRISMA_OUTAGES, POSTGRESQL_OUTAGES, SQLITE_OUTAGES, SOCKET_OUTAGES, ADAPTER_OUTAGES];
/** These come with no code. */
const OUTAGE_MESSAGES =
  /^(Connection terminated|timeout exceeded when trying|timeout expired|Client has encountered a connection error|database or disk is full|database is locked|disk I\/O error)/;

type Layer = Readonly<Record<string, unknown>>;

/** Prisma wraps the adapter's error, which wraps the driver's. */
function layersOf(error: unknown, depth = 0): Layer[] {
  if (typeof error !== 'object' || error === null || depth > 8) return [];
  const layer = error as Layer;
  return [layer, ...layersOf(layer.cause ?? layer.meta ?? layer.driverAdapterError, depth + 1)];
}

/** The codes that each layer gave the error. Unlike its messages, they never quote stored data. */
export function errorCodes(error: unknown): string[] {
  const codes = layersOf(error).flatMap((layer) => [layer.code, layer.kind, layer.originalCode]);
  return [...new Set(codes.filter((code) => typeof code === 'string'))];
}

/** These may quote stored data, so they are for matching, not for logs. */
export function errorMessages(error: unknown): string[] {
  const messages = layersOf(error).flatMap((layer) => [layer.message, layer.originalMessage]);
  return messages.filter((message) => typeof message === 'string');
}

function shows(error: unknown, code: RegExp, message: RegExp): boolean {
  return errorCodes(error).some((each) => code.test(each)) || errorMessages(error).some((each) => message.test(each));
}

export function isDiskFull(error: unknown): boolean {
  return shows(error, /^(SQLITE_FULL|53100|ENOSPC|EDQUOT)$/, /^database or disk is full/);
}

export function isDamage(error: unknown): boolean {
  return shows(
    error,
    /^(SQLITE_(CORRUPT|NOTADB)|XX00[12]$)/,
    /^(database disk image is malformed|file is not a database)/,
  );
}

export function isUniqueViolation(error: unknown): boolean {
  return errorCodes(error).some((code) => code === 'P2002' || code === 'UniqueConstraintViolation');
}

/** The database undid a transaction to break a deadlock. */
export function isDeadlock(error: unknown): boolean {
  return errorCodes(error).includes('P2034') || errorCodes(error).includes('TransactionWriteConflict');
}

/** Another process held SQLite's lock for longer than we wait. */
export function isLocked(error: unknown): boolean {
  return /database is locked/.test(String(error));
}

/** The database is down, full or too busy: the same request may succeed later. */
export function isOutage(error: unknown): boolean {
  return (
    errorCodes(error).some((code) => OUTAGE_CODES.some((pattern) => pattern.test(code))) ||
    errorMessages(error).some((message) => OUTAGE_MESSAGES.test(message))
  );
}
