import { isDeepStrictEqual } from 'node:util';
import type { Message, Reply, Request } from '../commands/request.js';
import type { Card } from '../views/card.js';
import { Lanes, type Release } from './lanes.js';
import type { PlatformName, Route, Services } from './platform.js';
import { Persistence, reasonOf, within } from './retry.js';

/** Half of the 3 seconds that both platforms allow: the rest is for the network, and one retry. */
const DEFER_AFTER_MS = 1500;
const CATCH_UP_ROUNDS = 2;

/** One event, and the ways to answer it. */
export interface Exchange {
  /** Names the message that was clicked. */
  readonly messageKey?: string;
  /** Never rejects. */
  readonly request: Request | Promise<Request>;
  /** Gets no reply if that is not ready. Resolves to whether the first message went with the acknowledgement. */
  acknowledge(reply: Reply | undefined): Promise<boolean>;
  send(message: Message): Promise<void>;
}

/** What both platforms do between an event and its answer: in time, in order, and to the end. */
export class Relay {
  readonly persistence: Persistence;
  private readonly lanes = new Lanes();
  private readonly underWay = new Set<Promise<unknown>>();
  private readonly unacknowledged = new Set<Promise<unknown>>();

  constructor(
    private readonly platform: PlatformName,
    private readonly services: Services,
  ) {
    this.persistence = new Persistence(services.logger);
  }

  answer(exchange: Exchange): void {
    this.track(this.underWay, this.run(exchange));
  }

  /** Neither platform sends a removal again once it is acknowledged, so a failure is retried here. */
  handleRemoval(remove: () => Promise<void>): void {
    this.track(this.underWay, this.persistence.keepTrying('delete the data of a removed installation', remove));
  }

  async forget(scope: string): Promise<void> {
    await this.services.core.forgetScope(scope);
    this.services.logger.info({ scope }, 'Deleted the data of a removed installation');
  }

  /** Takes one method, and nothing once the platform is stopping. */
  route(method: 'GET' | 'POST', handle: (...args: Parameters<Route>) => unknown): Route {
    return (request, response) => {
      if (request.method !== method) return void response.writeHead(405, { allow: method }).end();
      if (this.persistence.stopped) return void response.writeHead(503, { connection: 'close' }).end();
      const closed = new Promise((resolve) => response.once('close', resolve));
      // Bounded, so that a sender who never finishes a body cannot hold up a shutdown.
      this.track(this.unacknowledged, within(2 * DEFER_AFTER_MS, closed));
      (async () => handle(request, response))().catch((error: unknown) => {
        this.services.logger.error({ reason: reasonOf(error) }, 'Could not handle a request');
        if (!response.headersSent) response.writeHead(500);
        response.end();
      });
    };
  }

  /** Acknowledgements may need the connection, so it closes after them; deliveries do not. */
  async stop(disconnect: () => Promise<unknown>): Promise<void> {
    this.persistence.stop();
    await Promise.allSettled(this.unacknowledged);
    await within(DEFER_AFTER_MS, disconnect());
    while (this.underWay.size > 0) await Promise.allSettled(this.underWay);
  }

  private track(work: Set<Promise<unknown>>, task: Promise<unknown>): void {
    const tracked = task
      .catch((error: unknown) => this.services.logger.error({ reason: reasonOf(error) }, 'Could not answer an event'))
      .finally(() => work.delete(tracked));
    work.add(tracked);
  }

  private async run(exchange: Exchange): Promise<void> {
    const arrived = performance.now();
    const ready = this.prepare(exchange);
    const acknowledging = this.acknowledge(exchange, ready, arrived);
    this.track(this.unacknowledged, acknowledging);
    const firstSent = await acknowledging;
    const { reply, release } = await ready;
    try {
      for (const [index, message] of reply.messages.entries()) {
        if (index > 0 || !firstSent) await this.deliver(exchange, message);
        if (message.to !== 'clicked') continue;
        await this.catchUp(exchange, reply, message.card);
        release?.();
      }
    } finally {
      release?.();
    }
  }

  private async prepare({ request, messageKey }: Exchange): Promise<{ reply: Reply; release?: Release }> {
    const reply = await this.services.core.handle(await request);
    const updates = messageKey !== undefined && reply.messages.some(({ to }) => to === 'clicked');
    return { reply, release: updates ? await this.lanes.enter(messageKey) : undefined };
  }

  private async acknowledge(exchange: Exchange, ready: Promise<{ reply: Reply }>, arrived: number): Promise<boolean> {
    const reply = (await within(DEFER_AFTER_MS, ready).catch(() => undefined))?.reply;
    try {
      const firstSent = await exchange.acknowledge(reply);
      if (reply?.outcome !== 'repeated') {
        this.services.observer.acknowledged(this.platform, (performance.now() - arrived) / 1000);
      }
      return firstSent;
    } catch (error) {
      // It may have got through all the same, so the answer is still tried.
      this.services.logger.warn({ reason: reasonOf(error) }, 'Could not acknowledge an event');
      return false;
    }
  }

  private async deliver(exchange: Exchange, message: Message): Promise<void> {
    try {
      await exchange.send(message);
    } catch (error) {
      this.services.observer.deliveryFailed(this.platform);
      this.services.logger.warn({ reason: reasonOf(error), to: message.to }, 'Could not deliver a message');
    }
  }

  /** Our update may have landed on a later one, from this replica or another. */
  private async catchUp(exchange: Exchange, reply: Reply, sent: Card): Promise<void> {
    let shown = sent;
    for (let round = 0; round < CATCH_UP_ROUNDS; round++) {
      const card = await reply.newer?.().catch(() => undefined);
      if (!card || isDeepStrictEqual(card, shown)) return;
      await this.deliver(exchange, { to: 'clicked', card });
      shown = card;
    }
  }
}
