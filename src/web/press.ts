import { z } from 'zod';
import type { Reply } from '../engine/request.js';
import { lookAtRound, type RoundFace } from '../features/round/face.js';
import { parseButtonId } from '../ui/card.js';
import type { Person } from '../words/words.js';
import { isClassPage, localAddress, matchPath, studentPath } from './addresses.js';
import { admit, redirectGuest } from './guests.js';
import { showShare } from './play.js';
import { ask, type Visit, WEB_SCOPE } from './site.js';
import { showReply } from './views/page.js';

const aboutSchema = z.object({
  game: z.object({ objection: z.string().optional() }).optional(),
  round: z.object({ id: z.string() }).optional(),
  menu: z.object({}).optional(),
  forgotten: z.boolean().optional(),
});

type About = z.output<typeof aboutSchema>;

function pageOf({ match }: Reply, { menu }: About, from: string, round?: RoundFace): string | undefined {
  if ((match || round) && isClassPage(from)) return from;
  if (round) return studentPath(round.channel);
  return match ? matchPath(match.kind, match.id) : menu && '/';
}

/** A hint, or a coach's objection, is said once and not stored, so no later page could show it. */
function isAllStored({ messages }: Reply, { game }: About): boolean {
  return messages.length === 1 && !game?.objection;
}

/** “Ann 2” becomes her nickname, so that two Anns do not swap names in the next round. */
async function keepSeatName(visit: Visit, round: RoundFace, guest: Person): Promise<void> {
  const { site } = visit.var;
  const name = (await round.playerIn(guest.id))?.name;
  if (name === undefined || name === guest.name) return;
  visit.header('set-cookie', undefined);
  await site.cookie.write(visit, { ...guest, name });
}

/** Answers by sending the browser to the match's own address, so that a reload repeats nothing. */
export async function press(visit: Visit): Promise<Response> {
  const { site, form, caller } = visit.var;
  const buttonId = form.get('button') ?? '';
  const from = localAddress(form.get('from'));
  const { action, fields } = parseButtonId(buttonId);
  const begins = site.core.mayBegin(buttonId);
  const guest = await admit(visit);
  if (begins) await site.allowances.spend('games', caller);

  const reply = await ask(visit, { kind: 'click', buttonId });
  if (reply.outcome !== 'done') return showReply(visit, reply, { address: from, back: from });
  if (reply.toCopy) return showShare(visit, reply.toCopy, from);
  const about = aboutSchema.parse(reply.data ?? {});
  if (about.forgotten) {
    visit.header('set-cookie', undefined);
    site.cookie.remove(visit);
    visit.set('guest', undefined);
    return showReply(visit, reply, { address: '/', back: '/' });
  }
  const isJoin = action === 'round' && fields[1] === 'join';
  const round =
    about.round && (isJoin || begins || !isClassPage(from))
      ? await lookAtRound(site.services, { scope: WEB_SCOPE, id: about.round.id })
      : undefined;
  if (round && isJoin) await keepSeatName(visit, round, guest);
  const address = about.round && !round ? from : pageOf(reply, about, begins ? '/' : from, round);
  if (address && isAllStored(reply, about))
    return isClassPage(address) ? redirectGuest(visit, address) : visit.redirect(address, 303);
  return showReply(visit, reply, {
    address: address ?? from,
    back: address || reply.messages[0].to === 'clicked' ? undefined : from,
  });
}
