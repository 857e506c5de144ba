import { BadInput } from '../common/bad-input.js';
import { tidy, type Variables } from './env-file.js';

export interface ProxyServer {
  readonly url: string;
  /** The setting that names it. */
  readonly setting: string;
}

export interface ProxySettings {
  readonly http?: ProxyServer;
  readonly https?: ProxyServer;
  /** NO_PROXY's entries: `*`, hosts with or without a port, and address ranges. */
  readonly exceptions: readonly string[];
}

/** Other programs read these in either case, and prefer the lower. */
export const PROXY_NAMES = ['HTTPS_PROXY', 'HTTP_PROXY', 'NO_PROXY'].flatMap((name) => [name.toLowerCase(), name]);

function given(variables: Variables, name: string): [setting: string, value: string] | undefined {
  return [name.toLowerCase(), name]
    .map((setting): [string, string] => [setting, tidy(variables[setting] ?? '')])
    .find(([, value]) => value !== '');
}

function proxyIn(variables: Variables, name: string): ProxyServer | undefined {
  const [setting, value] = given(variables, name) ?? [];
  if (!setting || !value) return undefined;
  const url = value.includes('://') ? value : `http://${value}`;
  if (/^https?:/i.test(url) && URL.canParse(url) && !/%(?![\da-f]{2})/i.test(url)) return { url, setting };
  throw new BadInput(
    `${setting} must be an http or https proxy such as http://USER:PASSWORD@HOST:3128, with any % in the password written as %25.`,
  );
}

export function proxySettings(variables: Variables): ProxySettings | undefined {
  const [https, http] = [proxyIn(variables, 'HTTPS_PROXY'), proxyIn(variables, 'HTTP_PROXY')];
  const exceptions =
    given(variables, 'NO_PROXY')?.[1]
      .toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  return https || http ? { http, https, exceptions } : undefined;
}
