import { z } from 'zod';
import type { Reply } from '../../../engine/request.js';
import { findRounds } from '../../../features/round/queries.js';
import { findSeats } from '../../../features/round/seats.js';
import { parseButtonId } from '../../../ui/buttons.js';
import type { Person } from '../../../ui/card.js';
import { localAddress } from '../addresses.js';
import { ask } from '../ask.js';
import { isClassPage, studentPath } from '../class/codes.js';
import { admit, redirectGuest } from '../guests/admit.js';
import { type Visit, WEB_SCOPE } from '../site.js';
import { showReply } from '../views/replies.js';
import { showShare } from './share.js';

/** The buttons that may store a new match. */
const BEGINS = ['run', 'again', 'hideagain'];

const match = z.object({ id: z.string(), objection: z.string().optional() }).optional();
const aboutSchema = z.object({
  game: match,
  hideout: match,
  round: match,
  menu: z.object({}).optional(),
  forgotten: z.boolean().optional(),
});

type About = z.output<typeof aboutSchema>;

async function pageOf(visit: Visit, { game, hideout, round, menu }: About, from: string): Promise<string | undefined> {
  if ((game || round) && isClassPage(from)) return from;
  const [stored] = round ? await findRounds(visit.var.site.services, { scope: WEB_SCOPE, id: round.id }) : [];
  if (stored) return studentPath(stored.channel);
  return (game && `/game/${game.id}`) ?? (hideout && `/hide/${hideout.id}`) ?? (menu && '/');
}

/** A hint, or a coach's objection, is said once and not stored, so no later page could show it. */
function isAllStored({ messages }: Reply, { game }: About): boolean {
  return messages.length === 1 && !game?.objection;
}

/** “Ann 2” becomes her nickname, so that two Anns do not swap names in the next round. */
async function keepSeatName(visit: Visit, roundId: string, guest: Person): Promise<void> {
  const { site } = visit.var;
  const name = (await findSeats(site.services, { roundId, userId: guest.id })).at(0)?.name;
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
  const begins = BEGINS.includes(action);
  const guest = await admit(visit);
  if (begins) await site.allowances.spend('games', caller);

  const reply = await ask(visit, { kind: 'click', buttonId });
  if (reply.outcome !== 'done') return showReply(visit, reply, { address: from, back: from });
  if (action === 'share') return showShare(visit, reply.messages[0].card, from);
  const about = aboutSchema.parse(reply.data ?? {});
  if (about.forgotten) {
    visit.header('set-cookie', undefined);
    site.cookie.remove(visit);
    visit.set('guest', undefined);
    return showReply(visit, reply, { address: '/', back: '/' });
  }
  if (about.round && action === 'round' && fields[1] === 'join') await keepSeatName(visit, about.round.id, guest);
  const address = await pageOf(visit, about, begins ? '/' : from);
  if (address && isAllStored(reply, about))
    return isClassPage(address) ? redirectGuest(visit, address) : visit.redirect(address, 303);
  return showReply(visit, reply, address ? { address } : { address: from, back: from });
}
