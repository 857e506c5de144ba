import { createPublicKey, type KeyObject, verify } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { InteractionResponseType, InteractionType } from 'discord.js';
import type { CommandSpec } from '../../engine/request.js';
import { readBody, refuse } from '../body.js';
import { completionFor } from './autocomplete.js';
import type { FirstResponse, Responder } from './exchange.js';
import { type Interaction, parseInteraction } from './interaction.js';

/** Discord names no limit. This is Slack's. */
const MAX_AGE_SECONDS = 300;
/** By then the other delivery has answered or deferred, and Discord still waits. */
const STAND_ASIDE_MS = 2000;

function isAuthentic({ headers }: IncomingMessage, body: Buffer, key: KeyObject): boolean {
  const { 'x-signature-ed25519': signature, 'x-signature-timestamp': timestamp } = headers;
  if (typeof signature !== 'string' || typeof timestamp !== 'string') return false;
  const isFresh = Math.abs(Date.now() / 1000 - Number(timestamp)) <= MAX_AGE_SECONDS;
  return isFresh && verify(null, Buffer.concat([Buffer.from(timestamp), body]), key, Buffer.from(signature, 'hex'));
}

function parseJson(body: Buffer): { type?: unknown } | null {
  try {
    return JSON.parse(body.toString());
  } catch {
    return null;
  }
}

function sendJson(response: ServerResponse, body: FirstResponse): void {
  response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}

function inlineResponder(response: ServerResponse): Responder {
  const arrived = performance.now();
  return {
    confirms: false,
    async respond(first) {
      sendJson(response, first);
      return true;
    },
    async standAside({ messageId }) {
      // Any response to a command would make a message, so that gets "accepted" instead.
      if (messageId === undefined) return void response.writeHead(202).end();
      await sleep(Math.max(0, arrived + STAND_ASIDE_MS - performance.now()));
      sendJson(response, { type: InteractionResponseType.DeferredMessageUpdate });
    },
  };
}

/** Discord's HTTP interactions endpoint, which discord.js does not provide. */
export function interactionsEndpoint(
  publicKey: string,
  commands: readonly CommandSpec[],
  answer: (interaction: Interaction, responder: Responder) => void,
): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  const x = Buffer.from(publicKey, 'hex').toString('base64url');
  const key = createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x } });
  return async (request, response) => {
    const responder = inlineResponder(response);
    const body = await readBody(request, response);
    if (!body) return;
    if (!isAuthentic(request, body, key)) return refuse(response, 401);
    const payload = parseJson(body);
    if (payload?.type === InteractionType.Ping) return sendJson(response, { type: InteractionResponseType.Pong });
    const completion = completionFor(payload, commands);
    if (completion) return sendJson(response, completion.response);
    const interaction = parseInteraction(payload);
    return interaction ? answer(interaction, responder) : refuse(response, 400);
  };
}
