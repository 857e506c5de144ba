import type { WebSocket } from 'ws';
import { APPLICATION_ID } from './discord-payloads.js';

const OP = { dispatch: 0, heartbeat: 1, identify: 2, resume: 6, invalidSession: 9, hello: 10, heartbeatAck: 11 };
const CLOSE = { badToken: 4004, shardingRequired: 4011, privilegedIntents: 4014 };
const PRIVILEGED_INTENTS = (1 << 1) | (1 << 8) | (1 << 15);
const REPLAYABLE_EVENTS = 100;

interface Session {
  readonly id: string;
  readonly shard: [number, number];
  socket: WebSocket;
  sequence: number;
  readonly sent: { s: number }[];
}

/** Discord's gateway: sessions, shards, and the replay of missed events on a resume. */
export class FakeGateway {
  recommendedShards = 1;
  requiredShards = 1;
  loginsLeft = 999;
  readonly sessions: Session[] = [];

  constructor(
    private readonly token: string,
    private readonly changed: () => void,
  ) {}

  connect(socket: WebSocket, url: string) {
    const send = (packet) => socket.send(JSON.stringify(packet));
    send({ op: OP.hello, d: { heartbeat_interval: 41_250 } });
    socket.on('message', (data) => {
      const { op, d } = JSON.parse(String(data));
      if (op === OP.heartbeat) send({ op: OP.heartbeatAck });
      if (op === OP.identify) this.identify(socket, url, d);
      if (op === OP.resume) {
        const session = this.sessions.find(({ id }) => id === d.session_id);
        if (!session) return send({ op: OP.invalidSession, d: false });
        session.socket = socket;
        for (const packet of session.sent.filter(({ s }) => s > d.seq)) send(packet);
        this.dispatch(session, 'RESUMED', {});
      }
      this.changed();
    });
  }

  /** The connected sessions on a server's shard, or else the last one, which may yet resume. DMs go to shard 0. */
  sessionsFor(guildId = '0') {
    const owners = this.sessions.filter(({ shard: [id, count] }) => Number(BigInt(guildId) >> 22n) % count === id);
    const connected = owners.filter(({ socket }) => socket.readyState === socket.OPEN);
    return connected.length > 0 ? connected : owners.slice(-1);
  }

  dispatch(session: Session | undefined, event: string, payload: unknown) {
    if (!session) return;
    const packet = { op: OP.dispatch, t: event, s: ++session.sequence, d: payload };
    if (session.sent.push(packet) > REPLAYABLE_EVENTS) session.sent.shift();
    session.socket.send(JSON.stringify(packet), () => {});
  }

  private identify(socket: WebSocket, url: string, { token, intents, shard = [0, 1] }) {
    if (token !== this.token) return socket.close(CLOSE.badToken);
    if (intents & PRIVILEGED_INTENTS) return socket.close(CLOSE.privilegedIntents);
    if (shard[1] < this.requiredShards) return socket.close(CLOSE.shardingRequired);
    const session = { id: `session${this.sessions.length}`, shard, socket, sequence: 0, sent: [] } as Session;
    this.sessions.push(session);
    this.dispatch(session, 'READY', {
      v: 10,
      user: { id: APPLICATION_ID, username: 'Boxhunt', discriminator: '0', bot: true },
      application: { id: APPLICATION_ID, flags: 0 },
      guilds: [],
      session_id: session.id,
      resume_gateway_url: `${url}/resume`,
      shard,
    });
  }
}
