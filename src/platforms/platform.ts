import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Logger } from 'pino';
import type { Core } from '../commands/request.js';
import type { Installations } from '../store/installations.js';
import type { ProxySettings } from './proxy.js';

export type PlatformName = 'discord' | 'slack';

/** Answers every request itself, whatever its method, and never throws. */
export type Route = (request: IncomingMessage, response: ServerResponse) => void;

export interface Platform {
  readonly name: PlatformName;
  /** By exact path, for the process's one HTTP listener. */
  readonly routes: Readonly<Record<string, Route>>;
  /** Rejects only when the platform refuses the settings. Through an outage it resolves, and keeps trying. */
  start(): Promise<void>;
  /** Takes no new work, and finishes what is under way, deliveries included. */
  stop(): Promise<void>;
  /** Whether events can reach this process now. */
  isHealthy(): boolean;
}

export interface Observer {
  /** `seconds` runs from the event's arrival. */
  acknowledged(platform: PlatformName, seconds: number): void;
  /** A message was given up on, after its retries. */
  deliveryFailed(platform: PlatformName): void;
}

export interface Services {
  readonly core: Core;
  readonly logger: Logger;
  readonly observer: Observer;
}

export interface SlackServices extends Services {
  readonly installations: Installations;
}

export interface DiscordSettings {
  readonly token: string;
  /** With it, interactions come over HTTP instead of the gateway. */
  readonly publicKey?: string;
  readonly apiUrl?: string;
  readonly proxies?: ProxySettings;
  /** The gateway shards that this process owns. Without it, all of as many as Discord recommends. */
  readonly shards?: { readonly ids: readonly number[]; readonly count: number };
}

export interface SlackOAuth {
  readonly clientId: string;
  readonly clientSecret: string;
  /** Encrypts stored tokens and signs the OAuth state. The same on every replica. */
  readonly encryptionKey: string;
}

export interface SlackSettings {
  /** With its slash. Only for the manifest, and for a button that does not say which name it was made under. */
  readonly command: string;
  readonly apiUrl?: string;
  readonly proxies?: ProxySettings;
  readonly transport: { readonly appToken: string } | { readonly signingSecret: string };
  readonly access: { readonly botToken: string } | { readonly oauth: SlackOAuth };
}

/** One line of `boxhunt doctor`. A failed check's `detail` says how to mend it. */
export interface Check {
  readonly name: string;
  readonly ok: boolean;
  readonly detail: string;
}
