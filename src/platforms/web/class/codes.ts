// A class is known by a short code, which is its rounds' channel.

import { randomInt } from 'node:crypto';
import { loadRound } from '../../../features/round/closing.js';
import type { Round } from '../../../features/round/round.js';
import { Problem } from '../problem.js';
import { type Visit, WEB_SCOPE } from '../site.js';

/** No vowels, so that no word comes up, and nothing that looks like something else from the back row. */
const LETTERS = 'bcdfghjkmnpqrstvwxz23456789';
const LENGTH = 6;
const CODE = new RegExp(`^[${LETTERS}]{${LENGTH}}$`);

export const studentPath = (code: string): string => `/c/${code}`;
export const teacherPath = (code: string): string => `/class/${code}`;

export function isClassPage(address: string): boolean {
  return /^\/(c|class)\/\w+$/.test(address);
}

function latestRound({ var: { site } }: Visit, channel: string): Promise<Round | undefined> {
  return loadRound({ ...site.services, now: site.services.clock() }, { scope: WEB_SCOPE, channel });
}

export async function freeCode(visit: Visit): Promise<string> {
  const code = Array.from({ length: LENGTH }, () => LETTERS[randomInt(LETTERS.length)]).join('');
  return (await latestRound(visit, code)) ? freeCode(visit) : code;
}

/** The latest under that code. */
export async function roundAt(visit: Visit, typed = visit.req.param('code') ?? ''): Promise<Round> {
  const code = typed.toLowerCase().replace(/[\s-]/g, '');
  const round = CODE.test(code) ? await latestRound(visit, code) : undefined;
  if (!round) throw new Problem(404, 'There is no class with that code. Check it on your teacher’s screen.');
  return round;
}

export function isTeacher({ var: { guest } }: Visit, { hostId }: Round): boolean {
  return guest !== undefined && guest.id === hostId;
}
