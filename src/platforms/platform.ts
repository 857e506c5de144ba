import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Logger } from 'pino';
import type { Core } from '../commands/request.js';
import type { Installations } from '../store/installations.js';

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

export interface PlatformServices {
  readonly core: Core;
  readonly logger: Logger;
  readonly observer: Observer;
}

export interface SlackServices extends PlatformServices {
  readonly installations: Installations;
}

/** One line of `boxhunt doctor`. A failed check's `detail` says how to mend it. */
export interface Check {
  readonly name: string;
  readonly ok: boolean;
  readonly detail: string;
}
