import {
  type FetchingStrategyOptions,
  type IContextFetchingStrategy,
  type IIdentifyThrottler,
  type SessionInfo,
  WebSocketShard,
  type WebSocketShardDestroyOptions,
  WebSocketShardDestroyRecovery,
  WebSocketShardEvents,
} from '@discordjs/ws';
import { GatewayCloseCodes, type GatewayDispatchPayload } from 'discord.js';
import { within } from '../../common/clock.js';
import { Backoff } from '../delivery/retrier.js';
import { networkFailure, SendFailure, SettingRefused } from '../failure.js';
import type { PlatformServices } from '../platform.js';
import { type BotApi, TOKEN_REFUSED } from './rest.js';

const SHARDS_REFUSED =
  'Discord refused DISCORD_SHARDS. Raise the count after its slash, or remove it to run as many as Discord recommends.';
const OUTDATED = 'Discord refused the way in which this Boxhunt connects. Upgrade it.';

const REFUSALS: Record<number, string> = {
  [GatewayCloseCodes.AuthenticationFailed]: TOKEN_REFUSED,
  [GatewayCloseCodes.InvalidShard]: SHARDS_REFUSED,
  [GatewayCloseCodes.ShardingRequired]: SHARDS_REFUSED,
  [GatewayCloseCodes.InvalidAPIVersion]: OUTDATED,
  [GatewayCloseCodes.InvalidIntents]: OUTDATED,
  [GatewayCloseCodes.DisallowedIntents]: OUTDATED,
};

/** After this many failed tries in a row, the session and its resume address are given up. */
const RESUME_TRIES = 4;
const CLOSE_LIMIT_MS = 1000;
/** Closing with 1000 would end the session. */
const CLOSE_TO_RESUME = 4200;

/** discord.js's shard, for one connection only. Left to itself it reconnects twice a second, and cannot be stopped. */
class Attempt extends WebSocketShard {
  private end?: (options: WebSocketShardDestroyOptions) => void;
  readonly ended = new Promise<WebSocketShardDestroyOptions>((resolve) => {
    this.end = resolve;
  });

  get isOver(): boolean {
    return this.end === undefined;
  }

  override async destroy(options: WebSocketShardDestroyOptions = {}): Promise<void> {
    const { end } = this;
    if (!end) return;
    this.end = undefined;
    const code = options.recover === WebSocketShardDestroyRecovery.Resume ? CLOSE_TO_RESUME : 1000;
    // The shard leaves a socket open that is still connecting, or whose peer does not answer.
    // A private field, so package.json pins the version.
    const socket: (NodeJS.EventEmitter & { terminate(): void }) | null = Reflect.get(this, 'connection');
    socket?.on('error', () => {});
    await within(CLOSE_LIMIT_MS, super.destroy({ code }));
    socket?.terminate();
    end(options);
  }
}

export interface ShardContext {
  readonly options: FetchingStrategyOptions;
  readonly throttler: IIdentifyThrottler;
  readonly api: BotApi;
  readonly services: PlatformServices;
  readonly stopping: AbortSignal;
  onEvent(event: GatewayDispatchPayload): void;
}

/** Keeps one shard on the gateway, with one connection at a time. */
export class Shard {
  isReady = false;
  private attempt?: Attempt;
  private session: SessionInfo | null = null;
  private failedTries = 0;

  constructor(
    private readonly id: number,
    private readonly context: ShardContext,
  ) {}

  /** Resolves once it is stopped or refused. `onTried` hears when a try has worked, or failed for now. */
  async run(onTried: () => void): Promise<SettingRefused | undefined> {
    const { services, stopping } = this.context;
    const logger = services.logger.child({ shard: this.id });
    const backoff = new Backoff('stay on the gateway', { ...services, logger }, stopping);
    for (let isFirst = true; !stopping.aborted; isFirst = false) {
      const failure = await this.connect(isFirst, backoff, onTried).catch((error: unknown) => error);
      if (failure instanceof SettingRefused) return failure;
      onTried();
      await backoff.wait(failure);
    }
    return undefined;
  }

  async close(): Promise<void> {
    await this.attempt?.destroy();
  }

  private strategy(options: FetchingStrategyOptions): IContextFetchingStrategy {
    return {
      options,
      retrieveSessionInfo: () => this.session,
      // Whether a session is over is decided when its connection has ended.
      updateSessionInfo: (_, session) => {
        this.session = session ?? this.session;
      },
      waitForIdentify: (id, signal) => this.context.throttler.waitForIdentify(id, signal),
    };
  }

  /** Resolves when the connection has ended, to why. */
  private async connect(isFirst: boolean, backoff: Backoff, onReady: () => void): Promise<Error | undefined> {
    const { options, api, stopping, onEvent } = this.context;
    const gatewayInformation = isFirst || this.session ? options.gatewayInformation : await api.gateway();
    if (stopping.aborted) return undefined;
    const attempt = new Attempt(this.strategy({ ...options, gatewayInformation }), this.id);
    this.attempt = attempt;
    let greeted = false;
    let trouble: Error | undefined;
    const ready = (): void => {
      this.isReady = !attempt.isOver;
      this.failedTries = 0;
      onReady();
    };
    attempt
      .on(WebSocketShardEvents.Hello, () => {
        greeted = true;
      })
      .on(WebSocketShardEvents.Error, ({ error }) => {
        trouble = error;
      })
      .on(WebSocketShardEvents.Ready, ready)
      .on(WebSocketShardEvents.Resumed, ready)
      .on(WebSocketShardEvents.Dispatch, ({ data }) => onEvent(data));
    this.failedTries++;
    attempt.connect().catch(() => {});
    const { code, recover } = await backoff.during(attempt.ended);
    this.isReady = false;
    const canResume = recover === WebSocketShardDestroyRecovery.Resume || !greeted;
    if (!canResume || this.failedTries >= RESUME_TRIES) this.session = null;
    if (code !== undefined && code in REFUSALS) return new SettingRefused(REFUSALS[code]);
    const status = /^Unexpected server response: (\d+)$/.exec(trouble?.message ?? '')?.[1];
    if (status) return new SendFailure('passing', `HTTP ${status}`);
    if (trouble) return networkFailure(trouble);
    return code === undefined && greeted ? undefined : new SendFailure('passing', `close ${code}`);
  }
}
