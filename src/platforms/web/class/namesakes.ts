import { validate } from 'uuid';
import { namesIn } from '../../../features/round/queries.js';
import type { Person } from '../../../ui/card.js';
import { clipped, NAME_LENGTH } from '../../../ui/format.js';
import { type Visit, WEB_SCOPE } from '../site.js';

/** The second Ann to join is “Ann 2”, on her own page and in the teacher's CSV. */
export async function distinctName({ var: { site } }: Visit, roundId: string, { id, name }: Person): Promise<string> {
  const taken = validate(roundId) ? await namesIn(site.services, { scope: WEB_SCOPE, id: roundId }, id) : [];
  let free = name;
  for (let number = 2; taken.includes(free); number++) free = `${clipped(name, NAME_LENGTH - 4)} ${number}`;
  return free;
}
