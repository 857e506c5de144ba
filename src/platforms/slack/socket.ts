import { SocketModeReceiver } from '@slack/bolt';
import type { Logger } from 'pino';
import { within } from '../../common/clock.js';
import type { SlackSettings } from '../../config/settings.js';
import type { Connection } from '../delivery/retrier.js';
import { SendFailure } from '../failure.js';
import type { Network } from '../network.js';
import { boltLogger, callFailure, clientOptions } from './web.js';

const CONNECT_LIMIT_MS = 15_000;
const SOCKET_CLOSED = new SendFailure('passing', 'the socket closed');

/** Slack asks for a new connection every few hours, a little before it closes the old one. */
function asksForRefresh(message: unknown): boolean {
  if (typeof message !== 'string' || !message.includes('"disconnect"')) return false;
  try {
    const { type, reason } = JSON.parse(message);
    return type === 'disconnect' && (reason === 'warning' || reason === 'refresh_requested');
  } catch {
    return false;
  }
}

/** Bolt's Socket Mode receiver, one connection at a time. Its own reconnecting would hide a refused token. */
export class Socket {
  readonly receiver: SocketModeReceiver;
  private end?: (failure?: Error) => void;

  constructor(settings: SlackSettings, appToken: string, network: Network, logger: Logger) {
    this.receiver = new SocketModeReceiver({
      appToken,
      autoReconnectEnabled: false,
      // Bolt's own dispatcher can cut a dead socket, so it stays where there is no proxy.
      dispatcher: network.proxies && network.dispatcher,
      logger: boltLogger(logger),
      installerOptions: { clientOptions: clientOptions(settings, network, logger) },
      async processEventErrorHandler({ event }) {
        logger.warn('Ignored a malformed payload');
        await event.ack().catch(() => {});
        return false;
      },
    });
    const { client } = this.receiver;
    client.on('disconnected', () => this.end?.(SOCKET_CLOSED));
    // The client would close the old socket at once. This way it serves until the new one is open.
    const [passOn] = client.listeners('ws_message');
    client.removeAllListeners('ws_message').on('ws_message', (message, isBinary, socket) => {
      if (socket === client.websocket && asksForRefresh(message)) this.end?.();
      else passOn(message, isBinary, socket);
    });
  }

  get isConnected(): boolean {
    return this.receiver.client.websocket?.isActive() ?? false;
  }

  async connect(): Promise<Connection> {
    const { client } = this.receiver;
    const greeted = client.start().then(
      () => ({
        ended: new Promise((end) => {
          this.end = end;
        }),
      }),
      (error: unknown) => Promise.reject(error ? callFailure(error, 'SLACK_APP_TOKEN') : SOCKET_CLOSED),
    );
    const connection = await within(CONNECT_LIMIT_MS, greeted);
    if (connection) return connection;
    client.websocket?.disconnect();
    throw new SendFailure('passing', 'no greeting on the socket');
  }

  disconnect(): Promise<void> {
    return this.receiver.client.disconnect();
  }
}
