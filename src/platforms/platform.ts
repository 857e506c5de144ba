import type { IncomingMessage, ServerResponse } from 'node:http';
import type { HttpBindings } from '@hono/node-server';
import type { Handler } from 'hono';
import type { Logger } from 'pino';
import type { Clock } from '../common/clock.js';
import type { Services } from '../engine/feature.js';
import type { Poster } from '../engine/jobs.js';
import type { Core } from '../engine/request.js';
import type { Installations } from '../store/secrets.js';

/** Answers every request itself, whatever its method, and never throws. */
export type Route = (request: IncomingMessage, response: ServerResponse) => void;

export interface Platform {
  readonly name: string;
  /** By exact path, for the process's one HTTP listener. */
  readonly routes: Readonly<Record<string, Route>>;
  /** For every other path. The listener then counts as open to anyone. */
  readonly pages?: Handler<{ Bindings: HttpBindings }>;
  /** Rejects only when the platform refuses the settings. Through an outage it resolves, and keeps trying. */
  start(): Promise<void>;
  /** Takes no new work, and finishes what is under way, deliveries included. */
  stop(): Promise<void>;
  /** Whether events can reach this process now. */
  isHealthy(): boolean;
  /** Where the bot can speak unasked. */
  readonly post?: Poster['post'];
  readonly postsPerSecond?: number;
}

export interface Observer {
  /** `seconds` runs from the event's arrival. */
  acknowledged(platform: string, seconds: number): void;
  /** A message was given up on, after its retries. */
  deliveryFailed(platform: string): void;
}

export interface Engine {
  readonly core: Core;
  readonly services: Services;
}

export interface PlatformServices {
  readonly core: Core;
  readonly logger: Logger;
  readonly observer: Observer;
  readonly clock: Clock;
  readonly installations: Installations;
}

/** One line of `boxhunt doctor`. A failed check's `detail` says how to fix it. */
export interface Check {
  readonly name: string;
  readonly ok: boolean;
  readonly detail: string;
}
