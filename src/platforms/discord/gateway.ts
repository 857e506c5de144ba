import {
  Client,
  DiscordjsErrorCodes,
  Events,
  GatewayCloseCodes,
  GatewayDispatchEvents,
  GatewayIntentBits,
} from 'discord.js';
import type { Logger } from 'pino';
import { z } from 'zod';
import type { DiscordSettings } from '../platform.js';
import { type Persistence, reasonOf, SendFailure, SettingRefused } from '../retry.js';
import { restOptions, sendFailure, TOKEN_REFUSED } from './rest.js';

const SHARDS_REFUSED =
  'Discord refused DISCORD_SHARDS. Raise the count after its slash, or remove it to run as many as Discord recommends.';

const REFUSALS: Record<number, string> = {
  [GatewayCloseCodes.AuthenticationFailed]: TOKEN_REFUSED,
  [GatewayCloseCodes.InvalidShard]: SHARDS_REFUSED,
  [GatewayCloseCodes.ShardingRequired]: SHARDS_REFUSED,
};

/** With `unavailable`, the event reports an outage. */
const removalSchema = z.object({ id: z.string(), unavailable: z.literal(false).optional() });

export interface GatewayListener {
  interaction(payload: unknown): void;
  removed(guildId: string): void;
}

/** discord.js connects the shards and resumes them. This starts it again when it gives up. */
export class Gateway {
  private client?: Client;
  private readonly readyShards = new Set<number>();

  constructor(
    private readonly settings: DiscordSettings,
    private readonly listener: GatewayListener,
    private readonly persistence: Persistence,
    private readonly logger: Logger,
  ) {}

  get applicationId(): string | undefined {
    return this.client?.application?.id;
  }

  get isConnected(): boolean {
    return this.readyShards.size > 0 && this.readyShards.size === this.client?.ws.shards.size;
  }

  async connect(): Promise<void> {
    await this.disconnect();
    const { shards, token } = this.settings;
    const client = new Client({
      intents: [GatewayIntentBits.Guilds],
      rest: restOptions(this.settings),
      waitGuildTimeout: 0,
      ...(shards ? { shards: shards.ids, shardCount: shards.count } : { shards: 'auto' }),
    });
    this.client = client;
    let givenUp: Error | undefined;
    client.on(Events.Raw, (packet, shard) => this.dispatch(client, packet, shard));
    client.on(Events.ShardReconnecting, (shard) => client === this.client && this.readyShards.delete(shard));
    client.on(Events.ShardError, (error) => this.logger.warn({ reason: reasonOf(error) }, 'Gateway error'));
    client.once(Events.ShardDisconnect, ({ code }) => {
      givenUp = code in REFUSALS ? new SettingRefused(REFUSALS[code]) : new SendFailure('passing', `close ${code}`);
    });
    try {
      await client.login(token);
    } catch (error) {
      const badToken = error instanceof Error && 'code' in error && error.code === DiscordjsErrorCodes.TokenInvalid;
      throw badToken ? new SettingRefused(TOKEN_REFUSED) : (givenUp ?? sendFailure(error));
    }
    client.once(Events.ShardDisconnect, () => {
      this.readyShards.clear();
      void this.persistence.keepTrying('stay on the gateway', () => this.connect(), givenUp);
    });
  }

  async disconnect(): Promise<void> {
    const { client } = this;
    this.client = undefined;
    this.readyShards.clear();
    await client?.destroy();
  }

  private dispatch(client: Client, packet: { t: string | null; d: unknown }, shard: number): void {
    const { t: event, d: payload } = packet;
    if (event === GatewayDispatchEvents.Ready || event === GatewayDispatchEvents.Resumed) {
      if (client === this.client) this.readyShards.add(shard);
      return;
    }
    // Unnamed, the event is skipped by discord.js, which would cache every server, member and message in it.
    packet.t = null;
    if (event === GatewayDispatchEvents.InteractionCreate) this.listener.interaction(payload);
    if (event === GatewayDispatchEvents.GuildDelete) {
      const guild = removalSchema.safeParse(payload).data;
      if (guild) this.listener.removed(guild.id);
    }
  }
}
