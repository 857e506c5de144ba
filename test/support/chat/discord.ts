import { generateKeyPairSync, sign } from 'node:crypto';
import type { Action, Shown } from './bot-action.js';
import { type Answer, type Call, Chat } from './bot-chat.js';
import { FakeGateway } from './discord-gateway.js';
import { APPLICATION_ID, channelId, guildId, interactionPayload, spaceOfChannel } from './discord-payloads.js';
import { commandsProblem, EPHEMERAL, messageContent, messageProblem, suggestionsProblem } from './discord-rules.js';

const untranslated = (commands) =>
  JSON.parse(JSON.stringify(commands), (key, value) => (key.endsWith('_localizations') ? undefined : value));
const TOKEN_LIFE_MS = 15 * 60_000;
const RESPONSE = { message: 4, thinking: 5, deferredUpdate: 6, update: 7 };
const SUGGESTIONS = 8;
const PLACEHOLDER = /^Answered in another message$/;

type Files = Map<string, Buffer>;
type Original = Pick<Shown, 'id' | 'onlyFor'> & { type?: number; thinking?: boolean };

const error = (status: number, code: number, message: string): Answer => ({ status, body: { code, message } });

async function discordBody({ headers, body }: Call): Promise<{ json; files: Files }> {
  const type = headers['content-type'] ?? '';
  const files: Files = new Map();
  if (!type.startsWith('multipart/')) return { json: body.length ? JSON.parse(String(body)) : undefined, files };
  const form = await new Response(body, { headers: { 'content-type': type } }).formData();
  for (const part of form.values()) {
    if (typeof part !== 'string') files.set(part.name, Buffer.from(await part.arrayBuffer()));
  }
  return { json: JSON.parse(form.get('payload_json') as string), files };
}

/** Discord on loopback. It refuses what the real one does: limits, a second response, a late one, a spent token. */
export class FakeDiscord extends Chat {
  readonly platform = 'discord';
  readonly token = 'MTIz.fake.discord-bot-secret';
  readonly gateway = new FakeGateway(this.token, () => this.changed());
  commands = [];
  private readonly leftGuilds = new Set<string>();
  /** The Interactions Endpoint URL of the Developer Portal. */
  endpointUrl?: string;
  /** The switch in the Developer Portal. */
  hasUserInstall = false;
  /** Delays an answer that came with the acknowledgement. */
  holdAnswer?: () => Promise<void>;
  private readonly keys = generateKeyPairSync('ed25519');
  readonly publicKey = this.keys.publicKey.export({ type: 'spki', format: 'der' }).toString('hex').slice(-64);
  private readonly originals = new WeakMap<Action, Original>();
  private readonly deliveries = new WeakMap<Action, { sent: number; failed: number }>();

  private readonly completions = new Map<string, (response) => void>();

  get env() {
    const { token, url, publicKey } = this;
    return {
      DISCORD_TOKEN: token,
      DISCORD_API_URL: `${url}/api`,
      ...(this.overHttp && { DISCORD_PUBLIC_KEY: publicKey }),
    };
  }

  payload(action: Action) {
    return interactionPayload(action, this.commands, this.people);
  }

  deliver(action: Action) {
    const payload = this.payload(action);
    const deliveries = this.deliveries.get(action) ?? { sent: 0, failed: 0 };
    deliveries.sent++;
    this.deliveries.set(action, deliveries);
    this.actions.set(payload.token, action);
    if (!this.overHttp) return this.dispatch('INTERACTION_CREATE', action.alter(payload), payload.guild_id);
    this.post(JSON.stringify(action.alter(payload)))
      .then(async (response) => {
        const body = await response.text();
        if (!response.ok) throw new Error(`HTTP ${response.status}`);
        await this.holdAnswer?.();
        if (response.status === 200) this.respond(action, JSON.parse(body), new Map());
      })
      .catch(() => ++deliveries.failed === deliveries.sent && action.expire());
  }

  /** What the client lists while `value` is being typed into an option. */
  async suggest(subcommand: string, option: string, value: string): Promise<{ name: string; value: string }[]> {
    const [command] = this.commands;
    const { options } = command.options.find(({ name }) => name === subcommand);
    if (!options.find(({ name }) => name === option).autocomplete) throw new Error(`"${option}" has no autocomplete`);
    const id = this.nextId();
    const focused = { type: 3, name: option, value, focused: true };
    const data = { name: command.name, type: 1, options: [{ type: 1, name: subcommand, options: [focused] }] };
    const payload = { id, token: `interaction-secret-${id}`, application_id: APPLICATION_ID, type: 4, data };
    const response = await (this.overHttp
      ? (await this.post(JSON.stringify(payload))).json()
      : new Promise((resolve) => {
          this.completions.set(payload.token, resolve);
          this.dispatch('INTERACTION_CREATE', payload);
        }));
    const problem = response.type === SUGGESTIONS ? suggestionsProblem(response.data) : 'not suggestions';
    if (problem) this.violations.push(problem);
    return response.data.choices;
  }

  dispatch(event: string, payload: unknown, guild?: string) {
    this.gateway.dispatch(this.inTurn(this.gateway.sessionsFor(guild)), event, payload);
  }

  post(body: string, { ageSeconds = 0, headers = {} } = {}) {
    const timestamp = String(Math.floor(Date.now() / 1000) - ageSeconds);
    const signature = sign(null, Buffer.from(timestamp + body), this.keys.privateKey).toString('hex');
    const signed = { 'x-signature-timestamp': timestamp, 'x-signature-ed25519': signature };
    return fetch(`${this.inTurn(this.endpoints)}/discord/interactions`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...signed, ...headers },
      body,
    });
  }

  removeBot(space: number) {
    this.leftGuilds.add(guildId(space));
    this.dispatch('GUILD_DELETE', { id: guildId(space) }, guildId(space));
  }

  channelId = channelId;

  protected userId(serial: number) {
    return String(800_000_000_000_000_000n + BigInt(serial));
  }

  protected connect(socket) {
    this.gateway.connect(socket, this.url.replace('http', 'ws'));
  }

  protected async answer(call: Call): Promise<Answer> {
    const { json, files } = await discordBody(call);
    const path = decodeURIComponent(call.url.pathname).replace('/api/v10/', '');
    const [resource, id, token] = path.split('/');
    if (resource !== 'interactions' && resource !== 'webhooks') {
      const isBot = call.headers.authorization === `Bot ${this.token}`;
      if (!isBot) return error(401, 0, '401: Unauthorized');
      this.count('the bot', 50, 1);
      return resource === 'channels'
        ? this.channelRoute(call.method, id, json, files)
        : this.botRoute(`${call.method} ${path}`, json, call.url.searchParams);
    }
    const complete = this.completions.get(token);
    if (complete) {
      complete(json);
      return { status: 204 };
    }
    const action = this.actions.get(token);
    if (resource === 'interactions') {
      return action?.id === id ? this.respond(action, json, files) : this.refuse(404, 10062, 'Unknown interaction');
    }
    if (!action || id !== APPLICATION_ID) return this.refuse(404, 10015, 'Unknown Webhook');
    if (this.now() - action.createdAt > TOKEN_LIFE_MS) return this.refuse(401, 50027, 'Invalid Webhook Token');
    const original = this.originals.get(action);
    if (!original) return error(404, 10015, 'Unknown Webhook');
    if (call.method !== 'POST' && !path.endsWith('/messages/@original')) return this.refuse(404, 0, `No route ${path}`);
    if (call.method === 'DELETE')
      return this.messages.delete(original.id) ? { status: 204 } : error(404, 10008, 'Gone');
    // A follow-up takes the place of a "thinking" message, and keeps its audience.
    return this.write(
      action,
      call.method === 'PATCH' || original.thinking ? original : this.fresh(action, json),
      json,
      files,
    );
  }

  private channelRoute(method: string, id: string, json, files: Files): Answer {
    const space = spaceOfChannel(id);
    if (method === 'GET') return { status: 200, body: { id, type: 0, guild_id: guildId(space) } };
    if (this.closedChannels.has(id)) return error(403, 50013, 'Missing Permissions');
    this.count(`posts in ${id}`, 5, 5);
    const { nonce, enforce_nonce, ...message } = json;
    const problem = nonce?.length > 25 ? 'nonce' : messageProblem(message, files);
    if (problem) return this.refuse(400, 50035, `Invalid Form Body: ${problem}`);
    const repeated = enforce_nonce && this.posts.find(({ raw }) => raw.nonce === nonce);
    const content = messageContent(json, files, (user) => this.people.get(user)?.name ?? 'unknown-user');
    return { status: 200, body: { id: (repeated || this.takePost(id, space, content)).id } };
  }

  private botRoute(route: string, json, query: URLSearchParams): Answer {
    const ok = (body) => ({ status: 200, body });
    const guild = /^GET guilds\/(\d+)$/.exec(route)?.[1];
    if (guild) return this.leftGuilds.has(guild) ? error(404, 10004, 'Unknown Guild') : ok({ id: guild });
    switch (route) {
      case 'GET gateway/bot': {
        const limit = { total: 1000, remaining: this.gateway.loginsLeft, reset_after: 14_400_000, max_concurrency: 16 };
        return ok({
          url: this.url.replace('http', 'ws'),
          shards: this.gateway.recommendedShards,
          session_start_limit: limit,
        });
      }
      case 'GET applications/@me':
        return ok({
          id: APPLICATION_ID,
          name: 'Boxhunt',
          verify_key: this.publicKey,
          integration_types_config: { 0: {}, ...(this.hasUserInstall && { 1: {} }) },
          interactions_endpoint_url: this.endpointUrl ?? null,
        });
      case `GET applications/${APPLICATION_ID}/commands`:
        return ok(query.get('with_localizations') ? this.commands : untranslated(this.commands));
      case `POST applications/${APPLICATION_ID}/commands`: {
        const isOff = !this.hasUserInstall && (json.integration_types.includes(1) || json.contexts.includes(2));
        const problem = isOff ? 'user installs are off' : commandsProblem([json]);
        if (problem) return this.refuse(400, 50035, `Invalid Form Body: ${problem}`);
        // Discord adds fields of its own, and drops those that are false or empty.
        const stored = JSON.parse(JSON.stringify(json), (_, value) =>
          value === false || value?.length === 0 ? undefined : value,
        );
        const command = { ...stored, id: this.nextId(), version: '1', nsfw: false };
        this.commands = [
          command,
          ...this.commands.filter(({ name, type }) => name !== json.name || type !== json.type),
        ];
        return ok(command);
      }
      default:
        return this.refuse(404, 0, `No route ${route}`);
    }
  }

  private respond(action: Action, { type, data }, files: Files): Answer {
    if (action.expired) return error(404, 10062, 'Unknown interaction');
    if (this.originals.has(action)) {
      // A retry or a second delivery is refused too, but is no fault of the bot's.
      const raced = this.originals.get(action)?.type === type || this.deliveries.get(action)?.sent !== 1;
      const message = 'Interaction has already been acknowledged.';
      return raced ? error(400, 40060, message) : this.refuse(400, 40060, message);
    }
    const isUpdate = type === RESPONSE.update || type === RESPONSE.deferredUpdate;
    const original: Original | undefined = isUpdate
      ? action.clicked && { ...action.clicked }
      : this.fresh(action, data);
    const badDeferral = type === RESPONSE.thinking && (data?.flags ?? 0) & ~EPHEMERAL;
    if (!original || badDeferral || !Object.values(RESPONSE).includes(type)) {
      return this.refuse(400, 50035, `Invalid Form Body: response type ${type}`);
    }
    if (type === RESPONSE.message || type === RESPONSE.update) {
      const written = this.write(action, original, data, files);
      if (written.status !== 200) return written;
    }
    Object.assign(original, { type, thinking: type === RESPONSE.thinking });
    this.originals.set(action, original);
    action.acknowledge();
    return { status: 204 };
  }

  private fresh(action: Action, body): Original {
    return { id: this.nextId(), onlyFor: body?.flags & EPHEMERAL ? action.player.id : undefined };
  }

  private write(action: Action, message: Original, body, files: Files): Answer {
    const problem = messageProblem(body, files);
    if (problem) return this.refuse(400, 50035, `Invalid Form Body: ${problem}`);
    if (this.refusesCharts && files.size > 0) return error(413, 40005, 'Request entity too large');
    const content = messageContent(body, files, (id) => this.people.get(id)?.name ?? 'unknown-user');
    message.thinking = false;
    this.show(action, message, content, !PLACEHOLDER.test(content.text));
    return { status: 200, body: { id: message.id } };
  }

  private refuse(status: number, code: number, message: string): Answer {
    this.violations.push(message);
    return error(status, code, message);
  }
}
