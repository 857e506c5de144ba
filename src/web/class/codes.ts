// A class is known by a short code, which is its rounds' channel.

import { validate } from 'uuid';
import { drawOne, type Random } from '../../common/random.js';
import { lookAtRound, type RoundFace, resultsCard } from '../../features/round/face.js';
import type { Card } from '../../ui/card.js';
import { t } from '../../words/words.js';
import { teacherPath } from '../addresses.js';
import { Problem, type Visit, WEB_SCOPE } from '../site.js';
import { withButtons } from '../views/card.js';

/** No vowels, so that no word comes up, and nothing that looks like something else from the back row. */
const LETTERS = 'bcdfghjkmnpqrstvwxz23456789';
const LENGTH = 6;
const CODE = new RegExp(`^[${LETTERS}]{${LENGTH}}$`);

export function roundPath({ channel, id }: RoundFace): string {
  return `${teacherPath(channel)}/${id}`;
}

function latestRound({ var: { site } }: Visit, channel: string): Promise<RoundFace | undefined> {
  return lookAtRound(site.services, { scope: WEB_SCOPE, channel });
}

/** The same form always gets the same code, which may then be its teacher's already. */
export async function codeFor(visit: Visit, random: Random): Promise<string> {
  const code = Array.from({ length: LENGTH }, () => drawOne([...LETTERS], random)).join('');
  const taken = await latestRound(visit, code);
  return taken && !isTeacher(visit, taken) ? codeFor(visit, random) : code;
}

/** The latest under that code, or under the code in a pasted link. */
export async function roundUnder(visit: Visit, typed: string): Promise<RoundFace | undefined> {
  const lower = typed.normalize('NFKC').toLowerCase();
  const code = (/\/(?:c|class)\/([^/?#]+)/.exec(lower)?.[1] ?? lower).replace(/[^\p{L}\p{N}]/gu, '');
  return CODE.test(code) ? latestRound(visit, code) : undefined;
}

export const NO_SUCH_CLASS = t('class.no-such-code');

export async function roundAt(visit: Visit, typed = visit.req.param('code') ?? ''): Promise<RoundFace> {
  const round = await roundUnder(visit, typed);
  if (!round) throw new Problem(404, NO_SUCH_CLASS);
  return round;
}

/** The round that the address names by its id, for its teacher alone. */
export async function teachersRound(visit: Visit): Promise<RoundFace> {
  const [{ channel }, id] = [await roundAt(visit), visit.req.param('id') ?? ''];
  const round = validate(id) && (await lookAtRound(visit.var.site.services, { scope: WEB_SCOPE, channel, id }));
  if (!round || !isTeacher(visit, round)) throw new Problem(403, t('class.teacher-only'));
  return round;
}

export function isTeacher({ var: { guest } }: Visit, round: RoundFace): boolean {
  return round.isHost(guest?.id);
}

/** For a closed round. Without “New round”: here only the teacher opens one. */
export async function resultsOf({ var: { guest } }: Visit, round: RoundFace): Promise<Card> {
  return withButtons(resultsCard(await round.view(), '', guest?.id), ({ typed }) => typed.name !== 'round');
}
