// A class is known by a short code, which is its rounds' channel.

import { validate } from 'uuid';
import type { Random } from '../../../common/random.js';
import { drawOne } from '../../../common/random.js';
import { loadRound } from '../../../features/round/closing.js';
import { findRounds } from '../../../features/round/queries.js';
import type { Round } from '../../../features/round/round.js';
import { Problem } from '../problem.js';
import { type Visit, WEB_SCOPE } from '../site.js';

/** No vowels, so that no word comes up, and nothing that looks like something else from the back row. */
const LETTERS = 'bcdfghjkmnpqrstvwxz23456789';
const LENGTH = 6;
const CODE = new RegExp(`^[${LETTERS}]{${LENGTH}}$`);

export const studentPath = (code: string): string => `/c/${code}`;
export const teacherPath = (code: string): string => `/class/${code}`;

export const roundPath = ({ channel, id }: Pick<Round, 'channel' | 'id'>): string => `${teacherPath(channel)}/${id}`;

export function isClassPage(address: string): boolean {
  return /^\/(c|class)\/\w+$/.test(address);
}

function latestRound({ var: { site } }: Visit, channel: string): Promise<Round | undefined> {
  return loadRound({ ...site.services, now: site.services.clock() }, { scope: WEB_SCOPE, channel });
}

/** The same form always gets the same code, which may then be its teacher's already. */
export async function codeFor(visit: Visit, random: Random): Promise<string> {
  const code = Array.from({ length: LENGTH }, () => drawOne([...LETTERS], random)).join('');
  const taken = await latestRound(visit, code);
  return taken && !isTeacher(visit, taken) ? codeFor(visit, random) : code;
}

/** The latest under that code, or under the code in a pasted link. */
export async function roundUnder(visit: Visit, typed: string): Promise<Round | undefined> {
  const lower = typed.normalize('NFKC').toLowerCase();
  const code = (/\/(?:c|class)\/([^/?#]+)/.exec(lower)?.[1] ?? lower).replace(/[^\p{L}\p{N}]/gu, '');
  return CODE.test(code) ? latestRound(visit, code) : undefined;
}

export const NO_SUCH_CLASS = 'There is no class with that code. Check it on your teacher’s screen.';

export async function roundAt(visit: Visit, typed = visit.req.param('code') ?? ''): Promise<Round> {
  const round = await roundUnder(visit, typed);
  if (!round) throw new Problem(404, NO_SUCH_CLASS);
  return round;
}

/** The round that the address names by its id, for its teacher alone. */
export async function teachersRound(visit: Visit): Promise<Round> {
  const [{ channel }, id] = [await roundAt(visit), visit.req.param('id') ?? ''];
  const [round] = validate(id) ? await findRounds(visit.var.site.services, { scope: WEB_SCOPE, channel, id }) : [];
  if (!round || !isTeacher(visit, round))
    throw new Problem(403, 'Only the browser that opened this class can see that.');
  return round;
}

export function isTeacher({ var: { guest } }: Visit, { hostId }: Round): boolean {
  return guest !== undefined && guest.id === hostId;
}
