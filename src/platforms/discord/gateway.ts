import http, { type ClientRequest, type RequestOptions } from 'node:http';
import https from 'node:https';
import { checkServerIdentity, type PeerCertificate } from 'node:tls';
import { DefaultWebSocketManagerOptions, SimpleIdentifyThrottler } from '@discordjs/ws';
import { GatewayDispatchEvents, type GatewayDispatchPayload, GatewayIntentBits } from 'discord.js';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { z } from 'zod';
import type { ProxySettings } from '../../config/proxy-settings.js';
import type { DiscordSettings } from '../../config/settings.js';
import type { Connection } from '../delivery/retrier.js';
import { proxyFor } from '../network.js';
import type { PlatformServices } from '../platform.js';
import { SNOWFLAKE } from './markdown.js';
import type { BotApi } from './rest.js';
import { Shard } from './shard.js';

/**
 * discord.js opens its sockets with no way to pass an agent, so this gives one to each WebSocket request of the
 * process. Returns the way to undo it.
 */
export function proxySockets(settings: ProxySettings): () => void {
  const undos = Object.entries({ 'ws:': http, 'wss:': https }).map(([scheme, library]) => {
    const { request } = library;
    library.request = ((options: RequestOptions, ...rest: []): ClientRequest => {
      const isSocket = (options.headers as Record<string, unknown> | undefined)?.Upgrade === 'websocket';
      const host = options.host?.includes(':') ? `[${options.host}]` : options.host;
      const proxy = isSocket && !options.agent ? proxyFor(settings, `${scheme}//${host}:${options.port}`) : undefined;
      if (!proxy) return request(options, ...rest);
      // The agent forgets a host that is an IP address, and would check the certificate against another name.
      const checked = {
        checkServerIdentity: (_: string, given: PeerCertificate) => checkServerIdentity(options.host ?? '', given),
      };
      return request({ ...options, ...checked, agent: new HttpsProxyAgent(proxy.url) }, ...rest);
    }) as typeof request;
    return () => Object.assign(library, { request });
  });
  return () => undos.forEach((undo) => void undo());
}

/** Four tries that hang, and the pauses between them, then fit in a minute. */
const GREETING_LIMIT_MS = 8000;

/** With `unavailable`, the event reports an outage. */
const removalSchema = z.object({ id: z.string().regex(SNOWFLAKE), unavailable: z.literal(false).optional() });

export interface GatewayListener {
  interaction(payload: unknown): void;
  removed(guildId: string): void;
}

/** This process's shards. Each reconnects by itself; a refusal ends them all. */
export class Gateway {
  private shards: Shard[] = [];
  private closeShards?: () => Promise<void>;

  constructor(
    private readonly settings: DiscordSettings,
    private readonly api: BotApi,
    private readonly listener: GatewayListener,
    private readonly services: PlatformServices,
  ) {}

  get isConnected(): boolean {
    return this.shards.length > 0 && this.shards.every(({ isReady }) => isReady);
  }

  async connect(stopping: AbortSignal): Promise<Connection | undefined> {
    const { api, services } = this;
    const { token, proxies } = this.settings;
    const gatewayInformation = await api.gateway();
    if (stopping.aborted) return undefined;
    const { ids, count } = this.settings.shards ?? {
      ids: [...Array(gatewayInformation.shards).keys()],
      count: gatewayInformation.shards,
    };
    const closing = new AbortController();
    const context = {
      options: {
        ...DefaultWebSocketManagerOptions,
        token,
        gatewayInformation,
        shardCount: count,
        intents: GatewayIntentBits.Guilds,
        handshakeTimeout: GREETING_LIMIT_MS,
        helloTimeout: GREETING_LIMIT_MS,
      },
      throttler: new SimpleIdentifyThrottler(gatewayInformation.session_start_limit.max_concurrency),
      api,
      services,
      stopping: closing.signal,
      onEvent: (event: GatewayDispatchPayload) => this.dispatch(event),
    };
    const shards = ids.map((id) => new Shard(id, context));
    const unproxy = proxies && proxySockets(proxies);
    this.shards = shards;
    this.closeShards = async () => {
      closing.abort();
      unproxy?.();
      await Promise.all(shards.map((shard) => shard.close()));
    };
    const runs: Promise<Error | undefined>[] = [];
    const tried = Promise.all(shards.map((shard) => new Promise<void>((onTried) => runs.push(shard.run(onTried)))));
    const ended = Promise.race(runs).finally(() => this.disconnect());
    const refusal = await Promise.race([ended, tried]);
    if (refusal instanceof Error) throw refusal;
    return { ended };
  }

  async disconnect(): Promise<void> {
    const { closeShards } = this;
    this.closeShards = undefined;
    this.shards = [];
    await closeShards?.();
  }

  private dispatch({ t: event, d: payload }: GatewayDispatchPayload): void {
    if (event === GatewayDispatchEvents.InteractionCreate) this.listener.interaction(payload);
    const guild = event === GatewayDispatchEvents.GuildDelete ? removalSchema.safeParse(payload).data : undefined;
    if (guild) this.listener.removed(guild.id);
  }
}
