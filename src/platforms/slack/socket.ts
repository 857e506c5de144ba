import { SocketModeReceiver } from '@slack/bolt';
import type { Logger } from 'pino';
import type { SlackSettings } from '../platform.js';
import type { Persistence } from '../retry.js';
import { boltLogger, callFailure, clientOptions } from './web.js';

/** Bolt's Socket Mode receiver, made to outlast an outage of any length. */
export class Socket {
  readonly receiver: SocketModeReceiver;
  private readonly open: () => Promise<unknown>;

  constructor(
    settings: SlackSettings,
    appToken: string,
    private readonly persistence: Persistence,
    logger: Logger,
  ) {
    this.receiver = new SocketModeReceiver({
      appToken,
      logger: boltLogger(logger),
      installerOptions: { clientOptions: clientOptions(settings, logger) },
      async processEventErrorHandler({ event }) {
        logger.warn('Ignored a malformed payload');
        await event.ack().catch(() => {});
        return false;
      },
    });
    const { client } = this.receiver;
    const start = client.start.bind(client);
    this.open = () => start().catch((error: unknown) => Promise.reject(callFailure(error, 'SLACK_APP_TOKEN')));
    // The client reconnects by calling this from an event handler, where a rejection would end the process.
    client.start = async () => {
      await persistence.keepTrying('reconnect to Socket Mode', this.open);
      return { ok: true };
    };
  }

  get isConnected(): boolean {
    return this.receiver.client.websocket?.isActive() ?? false;
  }

  connect(): Promise<void> {
    return this.persistence.begin('connect to Socket Mode', this.open);
  }

  disconnect(): Promise<void> {
    return this.receiver.client.disconnect();
  }
}
