import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { type WebSocket, WebSocketServer } from 'ws';
import { Action, type Content, type Shown, Watched } from './bot-action.js';

const DISCORD_EPOCH = Date.UTC(2015, 0);

export type Fault = 429 | 500 | 503 | 'silence' | 'reset' | Answer;

/** A request from the bot to the platform. */
export interface Call {
  readonly method: string;
  readonly url: URL;
  readonly headers: IncomingMessage['headers'];
  readonly body: Buffer;
}

export interface Answer {
  readonly status: number;
  readonly body?: unknown;
  readonly headers?: Record<string, string>;
}

export interface PlayerOptions {
  /** The server or workspace, from 1. */
  readonly space?: number;
  /** A direct message, with the bot on Discord and with another person on Slack. */
  readonly direct?: boolean;
  /** On Discord, through a user install: in a group DM, or in a server without the bot that shows or hides its answers. */
  readonly ownApp?: 'group' | 'shown' | 'hidden';
  /** The channel in it, from 0. */
  readonly channel?: number;
  /** On Discord, in a thread of that channel. */
  readonly inThread?: boolean;
  readonly isBot?: boolean;
  readonly locale?: string;
  /** The server or workspace that they manage. */
  readonly adminOf?: number;
  /** On Slack's Enterprise Grid. */
  readonly organisationAdminOf?: string;
  /** What Slack's payloads call the player, if not the display name. */
  readonly handle?: string;
}

export class Player {
  constructor(
    readonly chat: Chat,
    readonly id: string,
    readonly name: string,
    readonly options: PlayerOptions,
  ) {}

  get space() {
    return this.options.space ?? 1;
  }

  get mention() {
    return `<@${this.id}>`;
  }

  /** `text` follows the slash command. */
  type(text: string) {
    return new Action(this.chat, this, { text }).deliver();
  }

  /** A label matches from its start, in whole words: `Box 1` is not `Box 12`. */
  click(message: Shown, label: string | RegExp) {
    const pattern = typeof label === 'string' ? new RegExp(`^${label}(?!\\w)`) : label;
    const button = message.buttons.find((each) => !each.disabled && pattern.test(each.label));
    if (!button) throw new Error(`No button ${label} among ${message.buttons.map((b) => b.label)} in\n${message.text}`);
    return new Action(this.chat, this, { message, button }).deliver();
  }

  /** A click that reaches the bot long after it was made. */
  clickLate(message: Shown, id: string, ageMs: number) {
    return new Action(this.chat, this, { message, button: { id, label: '' } }, undefined, ageMs).deliver();
  }

  /** Sends an id that the message need not hold. */
  clickId(message: Shown, id: string) {
    const button = message.buttons?.find((each) => each.id === id) ?? { id, label: '' };
    return new Action(this.chat, this, { message, button }).deliver();
  }

  say(text: string) {
    return this.type(text).answer();
  }

  press(message: Shown, label: string | RegExp) {
    return this.click(message, label).answer();
  }
}

/** What the loopback Discord and Slack share: a server, people, messages, and faults on demand. */
export abstract class Chat extends Watched {
  abstract readonly platform: 'discord' | 'slack';
  /** What the real platform would have refused. A test ends with this empty. */
  readonly violations: string[] = [];
  /** Every version of every message. */
  readonly history: Shown[] = [];
  /** Each message as it stands now. */
  readonly messages = new Map<string, Shown>();
  readonly calls: Call[] = [];
  /** The bots' HTTP listeners, which take deliveries in turn. */
  readonly endpoints: string[] = [];
  /** What the bot has sent unasked. */
  readonly posts: (Shown & { channel: string })[] = [];
  /** Where it may not. */
  readonly closedChannels = new Set<string>();
  /** Turn it off for a long run: `history` and `calls` then stay empty. */
  recording = true;
  ackLimitMs = 3000;
  /** Whether Socket Mode sends again what a dropped connection lost, as the real one does not. */
  protected resends = false;
  refusesCharts = false;
  /** All of them, or those under one path. */
  refusesSockets: boolean | string = false;
  refusedSockets = 0;
  /** Sees each call first. It may delay the call, or fail it. */
  intercept?: (call: Call) => Fault | undefined | Promise<Fault | undefined>;
  /** Hears of each call that is left without an answer. */
  onSilence?: () => void;
  /** How far the platform's clock is ahead, for the lifetimes of tokens and response URLs. */
  aheadMs = 0;
  url = '';

  protected readonly actions = new Map<string, Action>();
  protected readonly people = new Map<string, Player>();
  private readonly idsByName = new Map<string, string>();
  private lastId = 0n;
  private turn = 0;
  private readonly recentCalls = new Map<string, number[]>();
  private readonly server = createServer({ keepAliveTimeout: 120_000 }, async (request, response) => {
    const answer = await this.serve(request).catch((error): Answer | undefined => {
      if (!request.complete) return undefined;
      this.violations.push(`Unreadable request to ${request.url}: ${error}`);
      return { status: 400 };
    });
    this.changed();
    if (!answer) return;
    const { status, body, headers } = answer;
    const isJson = typeof body === 'object';
    response.writeHead(status, { ...(isJson && { 'content-type': 'application/json' }), ...headers });
    response.end(isJson ? JSON.stringify(body) : body);
  });
  readonly sockets = new WebSocketServer({
    server: this.server,
    verifyClient: ({ req }, decide) => {
      const refuses = this.refusesSockets === true || (this.refusesSockets && req.url?.startsWith(this.refusesSockets));
      if (refuses) this.refusedSockets++;
      decide(!refuses, 503);
      this.changed();
    },
  });

  constructor(readonly overHttp: boolean) {
    super();
  }

  /** The settings that point a bot at this server. */
  abstract get env(): Record<string, string>;
  abstract deliver(action: Action): void;
  /** A signed request to a bot's listener, whatever the body. */
  abstract post(body: string, options?: { ageSeconds?: number; headers?: object }): Promise<Response>;
  /** The server or workspace removes the bot. */
  abstract removeBot(space: number): void;
  abstract channelId(space: number, channel?: number): string;
  protected abstract userId(serial: number): string;
  protected abstract answer(call: Call): Answer | Promise<Answer>;
  protected abstract connect(socket: WebSocket): void;

  async start() {
    this.sockets.on('connection', (socket) => {
      socket.on('error', () => {}).on('close', () => this.changed());
      this.connect(socket);
      this.changed();
    });
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
    return this;
  }

  async close() {
    this.dropSockets();
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }

  /** For tests that are not about speed: a busy machine then neither misses a deadline nor loses an event. */
  bePatient() {
    this.ackLimitMs = 30_000;
    this.resends = true;
  }

  dropSockets() {
    for (const socket of this.sockets.clients) socket.terminate();
  }

  /** One name is one person, in whichever server or conversation. */
  player(name: string, options: PlayerOptions = {}) {
    const id = this.idsByName.get(name) ?? this.userId(this.idsByName.size + 1);
    const player = new Player(this, id, name, options);
    this.idsByName.set(name, id);
    this.people.set(id, player);
    return player;
  }

  /** Fails the next calls that answer a command or click. */
  failNext(fault: Fault, times = 1) {
    let left = times;
    this.intercept = ({ url }) =>
      /\/(interactions|webhooks|hooks)\//.test(url.pathname) && left-- > 0 ? fault : undefined;
  }

  current({ id }: Shown) {
    return this.messages.get(id) as Shown;
  }

  now() {
    return Date.now() + this.aheadMs;
  }

  /** One of Discord's ids, which hold the time at which they were made. */
  nextId(time = Date.now()) {
    return String((BigInt(time - DISCORD_EPOCH) << 22n) + (++this.lastId % 2n ** 22n));
  }

  protected inTurn<Item>(items: readonly Item[]): Item | undefined {
    return items[this.turn++ % items.length];
  }

  /** Counts a call against one of the platform's rate limits. */
  protected count(bucket: string, most: number, seconds: number) {
    const now = performance.now();
    const recent = [...(this.recentCalls.get(bucket) ?? []).filter((time) => now - time < 1000 * seconds), now];
    this.recentCalls.set(bucket, recent);
    if (recent.length === most + 1) this.violations.push(`Over ${most} calls in ${seconds} s: ${bucket}`);
  }

  protected takePost(channel: string, space: number, content: Content) {
    const shown = { ...content, id: this.nextId(), space, channel };
    this.messages.set(shown.id, shown);
    this.posts.push(shown);
    return shown;
  }

  protected show(action: Action, message: Pick<Shown, 'id' | 'onlyFor'>, content: Content, isAnswer = true) {
    const shown = { ...content, id: message.id, onlyFor: message.onlyFor, space: action.player.space };
    this.messages.set(shown.id, shown);
    if (this.recording) this.history.push(shown);
    if (isAnswer) action.answers.push(shown);
    action.changed();
    this.changed();
    return shown;
  }

  private async serve(request: IncomingMessage): Promise<Answer | undefined> {
    const { method = '', url = '', headers } = request;
    const call = { method, url: new URL(url, this.url), headers, body: await buffer(request) };
    if (this.recording) this.calls.push(call);
    this.changed();
    const fault = await this.intercept?.(call);
    if (fault === 'silence') return void this.onSilence?.();
    if (fault === 'reset') return void request.socket.destroy();
    if (fault === 500 || fault === 503) return { status: fault, body: 'Server Error' };
    if (typeof fault === 'object') return fault;
    if (fault !== 429) return this.answer(call);
    const body = { message: 'You are being rate limited.', retry_after: 1, global: false };
    return { status: 429, body, headers: { 'retry-after': '1' } };
  }
}
