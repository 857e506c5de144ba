import { randomUUID } from 'node:crypto';
import { within } from '../../common/clock.js';
import type { Message, Reply, Request } from '../../engine/request.js';
import { reasonOf } from '../failure.js';
import type { PlatformServices, Route } from '../platform.js';
import { type Editor, LiveCards } from './live-cards.js';
import { Redraws, type Update } from './redraws.js';
import { Retrier } from './retrier.js';

/** Half of the 3 seconds that both platforms allow: the rest is for the network, and one retry. */
const DEFER_AFTER_MS = 1500;
/** Long past the 3 seconds after which the player was shown a failure. */
const TOO_OLD_MS = 30_000;
/** No platform holds an event for this long: such an age says only that its time cannot be trusted. */
const NO_REAL_AGE_MS = 86_400_000;

/** An event's age, or 0 where that is not known. */
export function credibleAge(ageMs: number | undefined): number {
  return ageMs !== undefined && ageMs < NO_REAL_AGE_MS ? ageMs : 0;
}

/** One event, and the ways to answer it. */
export interface Exchange {
  /** Names the message that was clicked. */
  readonly messageKey?: string;
  /** Never rejects. */
  readonly request: Request | Promise<Request>;
  /** How long ago the player acted, by the platform's clock. */
  readonly ageMs: number;
  /** Whether the platform says what became of each message, the one in the acknowledgement too. */
  readonly confirms: boolean;
  /** Whether the platform still waits for an answer, where it can be asked. Never rejects. */
  isAwaited?(): Promise<boolean>;
  /** Closes the delivery of an event that will not be played. */
  drop(): Promise<void>;
  /** Gets no reply if that is not ready. Resolves to whether the first message went with the acknowledgement. */
  acknowledge(reply: Reply | undefined): Promise<boolean>;
  send(message: Message): Promise<void>;
  /** For the clicked message, or else the first one sent, if the platform lets this event edit it later. */
  editor?(messagesSent: number): Editor | undefined;
}

/** What both platforms do between an event and its answer: in time, in order, and to the end. */
export class Relay {
  readonly retrier: Retrier;
  private readonly redraws: Redraws;
  private readonly liveCards: LiveCards;
  private readonly underWay = new Set<Promise<unknown>>();
  private readonly unacknowledged = new Set<Promise<unknown>>();

  constructor(
    private readonly platform: string,
    private readonly services: PlatformServices,
  ) {
    this.retrier = new Retrier(services);
    this.redraws = new Redraws(services.clock, this.retrier.signal);
    this.liveCards = new LiveCards(services.clock, this.retrier.signal);
  }

  answer(exchange: Exchange): void {
    this.track(this.underWay, this.run(exchange));
  }

  /** For other work that a stop should wait for. */
  finish(work: Promise<unknown>): void {
    this.track(this.underWay, work);
  }

  /** Neither platform sends a removal again once it is acknowledged, so a failure is retried here. */
  handleRemoval(remove: () => Promise<void>): void {
    this.track(this.underWay, this.retrier.keepTrying('delete the data of a removed installation', remove));
  }

  async forget(scope: string): Promise<void> {
    await this.services.core.forgetScope(scope);
    this.services.logger.info({ scope }, 'Deleted the data of a removed installation');
  }

  spare(scope: string): void {
    this.services.logger.info({ scope }, 'Kept the data of an installation that was reported removed, but is there');
  }

  /** Takes one method, and nothing once the platform is stopping. */
  route(method: 'GET' | 'POST', handle: (...args: Parameters<Route>) => unknown): Route {
    return (request, response) => {
      if (request.method !== method) return void response.writeHead(405, { allow: method }).end();
      if (this.retrier.stopped) return void response.writeHead(503, { connection: 'close' }).end();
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
    this.retrier.stop();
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
    if (exchange.ageMs > TOO_OLD_MS || (exchange.isAwaited && !(await exchange.isAwaited()))) {
      this.services.logger.warn({ seconds: Math.round(exchange.ageMs / 1000) }, 'Dropped an event that came too late');
      return exchange.drop();
    }
    const ready = this.prepare(exchange);
    const acknowledging = this.acknowledge(exchange, ready, arrived);
    this.track(this.unacknowledged, acknowledging);
    const firstSent = await acknowledging;
    const { reply, update } = await ready;
    for (const message of reply.messages.slice(Number(firstSent))) {
      await (message.to === 'clicked' && update ? update.send() : this.deliver(exchange, message));
    }
    const { live, messages } = reply;
    const editor = live && exchange.editor?.(messages.length);
    if (live && editor) this.liveCards.watch(live, editor, exchange.messageKey ? undefined : messages[0].card);
    await update?.settle();
  }

  private async prepare(exchange: Exchange): Promise<{ reply: Reply; update?: Update }> {
    const reply = await this.services.core.handle(await exchange.request);
    const card = reply.messages.find(({ to }) => to === 'clicked')?.card;
    if (!card) return { reply };
    const { newer } = reply;
    const update = await this.redraws.begin({
      card,
      messageKey: exchange.messageKey ?? randomUUID(),
      mayBeIgnored: !exchange.confirms,
      isNextTurn: reply.isNextTurn,
      newer: newer && (() => newer().catch(() => undefined)),
      send: (newest) => this.deliver(exchange, { to: 'clicked', card: newest }),
    });
    return { reply, update };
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
}
