/** Why a platform did not take a request. The message is safe to log: no URL, token or content. */
export class SendFailure extends Error {
  constructor(
    /**
     * `passing`: it surely did nothing, and is worth another try. `unsure`: it may have taken effect.
     * `content`: a plainer form may do. `final`: nothing will.
     */
    readonly kind: 'passing' | 'unsure' | 'content' | 'final',
    reason: string,
    readonly retryAfterMs = 0,
  ) {
    super(reason);
  }
}

/** The platform refuses a setting, so trying again is useless. The message says what to do. */
export class SettingRefused extends Error {}

/** Libraries put URLs and request bodies in their errors, so only ours are logged in full. */
export function reasonOf(error: unknown): string {
  if (error instanceof SendFailure || error instanceof SettingRefused) return error.message;
  if (!(error instanceof Error)) return 'unknown';
  return 'code' in error ? `${error.name} ${String(error.code)}` : error.name;
}

/** Retry-After holds seconds or a date. */
function retryAfterMs(header: string | null): number {
  const wait = /^[\d.]+$/.test(header ?? '') ? 1000 * Number(header) : Date.parse(header ?? '') - Date.now();
  return Math.max(0, wait || 0);
}

/** For a 429 or 5xx. Any other than these two may be answered after the work was done. */
export function statusFailure(status: number, retryAfter: string | null): SendFailure {
  return new SendFailure(
    status === 429 || status === 503 ? 'passing' : 'unsure',
    `HTTP ${status}`,
    retryAfterMs(retryAfter),
  );
}

const NO_CONNECTION = /^(E(CONNREFUSED|NOTFOUND|AI_AGAIN|(HOST|NET)UNREACH)|UND_ERR_CONNECT_TIMEOUT)$/;
const BAD_CERTIFICATE = /CERT|^UNABLE_TO_(GET|VERIFY)/;
const PROXY_ANSWER = /^Proxy response \((\d+)\)/;

function causesOf(error: unknown, depth = 0): NodeJS.ErrnoException[] {
  if (typeof error !== 'object' || error === null || depth > 5) return [];
  return [error as Error, ...causesOf((error as Error).cause, depth + 1)];
}

/** For a request that got no answer. `proxySetting` names the proxy that it went through, if any. */
export function networkFailure(error: unknown, proxySetting?: string): SendFailure {
  const causes = causesOf(error);
  const code = causes.map((cause) => cause.code).findLast((each) => typeof each === 'string') ?? '';
  const proxyStatus = causes.map(({ message }) => PROXY_ANSWER.exec(message)?.[1]).find(Boolean);
  if (proxyStatus) {
    const cure =
      proxyStatus === '407' ? 'Check the user and password in' : 'Allow this platform in the proxy, or change';
    return new SendFailure('passing', `the proxy answered ${proxyStatus}. ${cure} ${proxySetting}`);
  }
  if (BAD_CERTIFICATE.test(code)) {
    return new SendFailure(
      'passing',
      `${code}. If a proxy signs its own certificates, name its CA file in NODE_EXTRA_CA_CERTS`,
    );
  }
  if (!NO_CONNECTION.test(code)) return new SendFailure('unsure', code || reasonOf(error));
  const cure = proxySetting ? `Check the proxy in ${proxySetting}` : 'If this machine needs a proxy, set HTTPS_PROXY';
  return new SendFailure('passing', `${code}. ${cure}`);
}
