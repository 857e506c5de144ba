import type { IncomingMessage, ServerResponse } from 'node:http';
import { type BufferedIncomingMessage, HTTPModuleFunctions, HTTPReceiver } from '@slack/bolt';
import type { Logger } from 'pino';
import { readBody, refuse } from '../body.js';
import { boltLogger } from './web.js';

/** Bolt answers any other body, but on this one it throws and leaves the request hanging. */
function isNull(request: BufferedIncomingMessage): boolean {
  try {
    return HTTPModuleFunctions.parseHTTPRequestBody(request) === null;
  } catch {
    return false;
  }
}

/** Bolt's HTTP receiver, which checks each request's signature and age, as one route of our listener. */
export class Endpoint {
  readonly receiver: HTTPReceiver;

  constructor(signingSecret: string, logger: Logger) {
    this.receiver = new HTTPReceiver({
      signingSecret,
      logger: boltLogger(logger),
      unhandledRequestHandler: ({ response }) => response.headersSent || refuse(response, 400),
      async processEventErrorHandler({ response }) {
        logger.warn('Ignored a malformed payload');
        if (!response.headersSent) refuse(response, 400);
        return true;
      },
    });
  }

  async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const rawBody = await readBody(request, response);
    if (!rawBody) return;
    const buffered = Object.assign(request, { rawBody });
    if (isNull(buffered)) refuse(response, 400);
    else this.receiver.requestListener(buffered, response);
  }
}
