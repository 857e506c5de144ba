import { createHmac } from 'node:crypto';
import type { Action, Shown } from './bot-action.js';
import { type Answer, type Call, Chat } from './bot-chat.js';
import { messageContent, messageProblem } from './slack-rules.js';

const URL_USES = 5;
const URL_LIFE_MS = 30 * 60_000;
const FORM = 'application/x-www-form-urlencoded';
const APP_TOKEN = 'xapp-1-app-secret';
const SIGNING_SECRET = 'slack-signing-secret';

export const OAUTH_ENV = {
  SLACK_CLIENT_ID: '123.456',
  SLACK_CLIENT_SECRET: 'slack-client-secret',
  SLACK_ENCRYPTION_KEY: 'slack-encryption-secret-of-32-characters',
};

export const teamId = (space: number) => `T${String(space).padStart(8, '0')}`;
export const botToken = (installationId: string) => `xoxb-${installationId}-bot-secret`;

/** Slack on loopback. It refuses what the real one does: limits, a second acknowledgement, a spent response URL. */
export class FakeSlack extends Chat {
  readonly platform = 'slack';
  command = '/boxhunt';
  scopes = 'commands,users:read';
  /** The Grid organisation that the workspaces belong to, and whether the app is installed for all of it. */
  grid?: { id: string; orgWide: boolean };
  /** Off where one token stands in for many workspaces. */
  limitsLookUps = false;
  /** What `apps.connections.open` answers instead of an address. */
  socketError?: string;
  readonly revokedTokens = new Set<string>();
  /** Each user's Home tab. */
  readonly homes = new Map<string, Shown>();
  private readonly urlUses = new WeakMap<Action, number>();
  private readonly envelopes = new Map<string, { text: string; take(payload): void }>();

  get env() {
    const transport = this.overHttp ? { SLACK_SIGNING_SECRET: SIGNING_SECRET } : { SLACK_APP_TOKEN: APP_TOKEN };
    return { SLACK_BOT_TOKEN: botToken(teamId(1)), SLACK_API_URL: `${this.url}/api/`, ...transport };
  }

  payload({ id, player, input, createdAt }: Action) {
    const { grid } = this;
    const team = teamId(player.space);
    const channel = player.options.direct ? 'D00000001' : this.channelId(player.space, player.options.channel);
    const handle = player.options.handle ?? player.name;
    const common = { trigger_id: `${id}.1.trigger`, response_url: `${this.url}/hooks/${id}/response-secret` };
    if ('text' in input) {
      const text = input.text.replace(
        /<@[UW]\w+>|<#C.*?>|<tel:.*?>|[&<>]/g,
        (found) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[found] ?? found,
      );
      const where = { team_id: team, channel_id: channel, ...(grid && { enterprise_id: grid.id }) };
      const who = { user_id: player.id, user_name: handle };
      return {
        ...common,
        ...where,
        ...who,
        command: this.command,
        text,
        is_enterprise_install: `${grid?.orgWide ?? false}`,
      };
    }
    return {
      ...common,
      type: 'block_actions',
      user: { id: player.id, username: handle, team_id: team },
      team: grid?.orgWide ? null : { id: team },
      enterprise: grid ? { id: grid.id } : null,
      is_enterprise_install: grid?.orgWide ?? false,
      ...(input.message.id === 'home'
        ? { container: { type: 'view' }, view: { type: 'home' }, response_url: undefined }
        : {
            channel: { id: channel },
            container: {
              type: 'message',
              message_ts: input.message.id,
              channel_id: channel,
              is_ephemeral: input.message.onlyFor !== undefined,
            },
          }),
      actions: [
        {
          type: 'button',
          block_id: 'b',
          action_id: input.button.id,
          value: input.button.value,
          action_ts: `${(createdAt - this.aheadMs) / 1000}`,
        },
      ],
    };
  }

  deliver(action: Action) {
    this.actions.set(action.id, action);
    this.send(action.clicked ? 'interactive' : 'slash_commands', action.alter(this.payload(action))).then(
      (ack) => this.takeAck(action, ack),
      () => action.expire(),
    );
  }

  /** Resolves to the body of the acknowledgement. */
  async send(type: 'slash_commands' | 'interactive' | 'events_api', payload) {
    if (!this.overHttp) {
      const envelope_id = this.nextId();
      const text = JSON.stringify({ type, envelope_id, payload, accepts_response_payload: type !== 'events_api' });
      this.inTurn([...this.sockets.clients].filter((each) => each.readyState === each.OPEN))?.send(text);
      return new Promise((take) => this.envelopes.set(envelope_id, { text, take }));
    }
    const form = type === 'interactive' ? { payload: JSON.stringify(payload) } : payload;
    const response = await (type === 'events_api'
      ? this.post(JSON.stringify(payload))
      : this.post(String(new URLSearchParams(form)), { headers: { 'content-type': FORM } }));
    const body = await response.text();
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    return body ? JSON.parse(body) : {};
  }

  post(body: string, { ageSeconds = 0, headers = {} } = {}) {
    const timestamp = String(Math.floor(Date.now() / 1000) - ageSeconds);
    const signature = `v0=${createHmac('sha256', SIGNING_SECRET).update(`v0:${timestamp}:${body}`).digest('hex')}`;
    const signed = { 'x-slack-request-timestamp': timestamp, 'x-slack-signature': signature };
    return fetch(`${this.inTurn(this.endpoints)}/slack/events`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...signed, ...headers },
      body,
    });
  }

  sendEvent(space: number, event: object, at = Date.now()) {
    const owner = { team_id: this.grid?.orgWide ? undefined : teamId(space), enterprise_id: this.grid?.id };
    const times = { event_id: `Ev${this.nextId()}`, event_time: Math.floor(at / 1000) };
    return this.send('events_api', {
      type: 'event_callback',
      ...owner,
      ...times,
      event: { ...event, event_ts: `${at / 1000}` },
    });
  }

  removeBot(space: number) {
    this.revokedTokens.add(botToken(this.grid?.orgWide ? this.grid.id : teamId(space)));
    void this.sendEvent(space, { type: 'tokens_revoked', tokens: { bot: ['UBOT'] } });
    void this.sendEvent(space, { type: 'app_uninstalled' });
  }

  /** Slack asks for a new connection every few hours. */
  refreshSockets() {
    for (const socket of this.sockets.clients)
      socket.send(JSON.stringify({ type: 'disconnect', reason: 'refresh_requested' }));
  }

  get connections() {
    return this.sockets.clients.size;
  }

  channelId(space: number, channel = 0) {
    return `C${teamId(space).slice(1)}${channel || ''}`;
  }

  protected userId(serial: number) {
    return `${this.grid ? 'W' : 'U'}${String(serial).padStart(8, '0')}`;
  }

  protected connect(socket) {
    socket.send(JSON.stringify({ type: 'hello' }));
    if (this.resends && this.connections === 1) for (const { text } of this.envelopes.values()) socket.send(text);
    socket.on('message', (data) => {
      const { envelope_id, payload } = JSON.parse(String(data));
      const envelope = this.envelopes.get(envelope_id);
      this.envelopes.delete(envelope_id);
      if (envelope) envelope.take(payload);
      else this.violations.push('An envelope was acknowledged twice');
    });
  }

  protected answer(call: Call): Answer {
    const [, root, name] = call.url.pathname.split('/');
    if (root === 'hooks') return this.hook(this.actions.get(name), JSON.parse(String(call.body)));
    const form = Object.fromEntries(new URLSearchParams(String(call.body)));
    if (form.token) this.violations.push(`${name} has a token in its body`);
    const outcome = this.method(name, call.headers.authorization?.replace(/^\w+ /, ''), form);
    const body = typeof outcome === 'string' ? { ok: false, error: outcome } : { ok: true, ...outcome };
    return { status: 200, body, headers: { 'x-oauth-scopes': this.scopes } };
  }

  /** A Web API method's result, or its error code. */
  private method(name: string, token: string | undefined, form): object | string {
    if (name === 'apps.connections.open')
      return token === APP_TOKEN ? (this.socketError ?? { url: this.url.replace('http', 'ws') }) : 'invalid_auth';
    if (name === 'oauth.v2.access') return this.grant(form);
    if (!/^xoxb-\w+-bot-secret$/.test(token ?? '')) return 'invalid_auth';
    if (this.revokedTokens.has(token)) return 'account_inactive';
    if (name === 'auth.test')
      return {
        team: 'Test workspace',
        team_id: token.split('-')[1],
        user_id: 'UBOT',
        bot_id: 'B1',
        url: 'https://test.example/',
      };
    if (name === 'views.publish') return this.publish(form);
    if (name === 'chat.postMessage' && this.scopes.includes('chat:write')) return this.postMessage(form);
    if (name !== 'users.info') {
      this.violations.push(`${name} needs a scope that the app lacks`);
      return 'missing_scope';
    }
    if (!this.scopes.includes('users:read')) return 'missing_scope';
    if (this.limitsLookUps) this.count(`users.info for ${token}`, 100, 60);
    const person = this.people.get(form.user);
    if (!person) return 'user_not_found';
    const { isBot = false, adminOf, organisationAdminOf } = person.options;
    const rights = { is_bot: isBot, is_admin: adminOf !== undefined, team_id: teamId(adminOf ?? person.space) };
    return {
      user: {
        ...rights,
        enterprise_user: organisationAdminOf && { enterprise_id: organisationAdminOf, is_admin: true },
        profile: { display_name: person.name },
        ...(form.include_locale === 'true' && { locale: person.options.locale ?? 'en-GB' }),
      },
    };
  }

  private read(body) {
    const problem = messageProblem(body);
    if (problem) this.violations.push(problem);
    return messageContent(body, (id) => this.people.get(id)?.name ?? 'unknown-user');
  }

  private postMessage({ channel, text, blocks }) {
    if (this.closedChannels.has(channel)) return 'not_in_channel';
    this.count(`posts in ${channel}`, 1, 1);
    return {
      ts: this.takePost(channel, Number(channel.slice(1, 9)), this.read({ text, blocks: JSON.parse(blocks) })).id,
    };
  }

  private publish({ user_id, view }) {
    const { type, blocks } = JSON.parse(view);
    if (type !== 'home') return 'invalid_arguments';
    this.homes.set(user_id, { ...this.read({ text: 'Home', blocks }), id: 'home', onlyFor: user_id, space: 0 });
    return {};
  }

  /** The code is the number of the workspace that installs the app. */
  private grant({ code, client_secret }) {
    if (client_secret !== OAUTH_ENV.SLACK_CLIENT_SECRET) return 'bad_client_secret';
    if (!/^\d+$/.test(code)) return 'invalid_code';
    const { grid } = this;
    return {
      app_id: 'A1',
      authed_user: { id: 'UADMIN' },
      scope: this.scopes,
      token_type: 'bot',
      access_token: botToken(grid?.orgWide ? grid.id : teamId(code)),
      bot_user_id: 'UBOT',
      team: grid?.orgWide ? null : { id: teamId(code) },
      enterprise: grid ? { id: grid.id } : null,
      is_enterprise_install: grid?.orgWide ?? false,
    };
  }

  private takeAck(action: Action, ack) {
    if (action.expired) return;
    if (ack?.response_type === 'in_channel') this.violations.push('An in_channel acknowledgement shows what was typed');
    if (ack?.text)
      this.show(action, { id: this.nextId(), onlyFor: action.player.id }, messageContent(ack, String), false);
    action.acknowledge();
  }

  private hook(action: Action | undefined, body): Answer {
    const refuse = (status: number, code: string, detail = ''): Answer => {
      this.violations.push(`${code} ${detail}`.trim());
      return { status, body: code };
    };
    if (!action || this.now() - action.createdAt > URL_LIFE_MS) return refuse(404, 'expired_url');
    const uses = (this.urlUses.get(action) ?? 0) + 1;
    this.urlUses.set(action, uses);
    if (uses > URL_USES * Math.max(1, action.deliveries)) return refuse(404, 'used_url');
    // Replicas that each got a delivery cannot know of each other's uses, so this is no fault of theirs.
    if (uses > URL_USES) return { status: 404, body: 'used_url' };
    const problem = messageProblem(body);
    if (problem) return refuse(400, 'invalid_blocks', problem);
    const content = messageContent(body, (id) => this.people.get(id)?.name ?? 'unknown-user');
    if (this.refusesCharts && content.chart) return { status: 400, body: 'invalid_blocks' };
    // After a click, a message replaces the clicked one unless it says otherwise.
    const replaced = body.replace_original === false ? undefined : action.clicked;
    const onlyFor = body.response_type === 'in_channel' ? undefined : action.player.id;
    this.show(action, replaced ?? { id: this.nextId(), onlyFor }, content);
    return { status: 200, body: 'ok' };
  }
}
