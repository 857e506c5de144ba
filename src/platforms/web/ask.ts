import { v4 as uuid } from 'uuid';
import type { Input, Reply, Request } from '../../engine/request.js';
import { makeButtonId } from '../../ui/buttons.js';
import { type Visit, WEB_SCOPE } from './site.js';

/** A guest has no way to name a rival, and the web has no admin to change settings. */
const OFFERS = [
  ...['play', 'start', 'ranked', 'daily', 'share', 'hide', 'round'],
  ...['open', 'place', 'hint', 'resign', 'resume', 'review', 'leaderboard', 'stats', 'help', 'forget'],
];

export function typed(text: string, options?: Record<string, string>): Input {
  return { kind: 'typed', text, options };
}

export function click(...id: Parameters<typeof makeButtonId>): Input {
  return { kind: 'click', buttonId: makeButtonId(...id) };
}

/** Without a `channel`, which is a class's code, the guest is alone and can open no round. */
export function ask(visit: Visit, input: Input, channel?: string): Promise<Reply> {
  const { site, guest } = visit.var;
  const request: Request = {
    ...{ realm: WEB_SCOPE, scope: WEB_SCOPE, channel, isAlone: channel === undefined, isPrivate: true },
    ...{ offers: OFFERS, isAdmin: false, hasNoAdmins: true, input },
    // Someone who only looks owns nothing.
    player: guest ?? { id: uuid(), name: 'Visitor', nameIsGuess: true },
  };
  return site.core.handle(request);
}
