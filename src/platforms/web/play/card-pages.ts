// The pages that are one answer of the engine. None of them makes a move.

import { Hono } from 'hono';
import { validate } from 'uuid';
import type { Input } from '../../../engine/request.js';
import { findRounds } from '../../../features/round/queries.js';
import { findGame } from '../../../game/queries.js';
import { MATCH_KINDS } from '../addresses.js';
import { ask, click, typed } from '../ask.js';
import { studentPath } from '../class/codes.js';
import { Problem } from '../problem.js';
import type { Env, Visit } from '../site.js';
import { WEB_SCOPE } from '../site.js';
import { optionsIn } from '../views/fields.js';
import { showCards, showReply } from '../views/replies.js';

/** A class's game is played on the class's page, which moves on with the class. */
async function homeOf({ var: { site } }: Visit, id: string): Promise<string> {
  const event = (await findGame(site.services, { id }))?.event;
  const [round] = event ? await findRounds(site.services, { scope: WEB_SCOPE, id: event }) : [];
  return round ? studentPath(round.channel) : `/game/${id}`;
}

async function showOwn(visit: Visit, inputFor: (id: string) => Input, hasWayBack = false): Promise<Response> {
  const id = visit.req.param('id') ?? '';
  if (!validate(id)) throw new Problem(404, 'There is no such game.');
  if (!visit.var.guest) throw new Problem(404, 'A game opens only in the browser that began it, and needs cookies.');
  const reply = await ask(visit, inputFor(id));
  return showReply(visit, reply, {
    refusedAs: 404,
    back: hasWayBack && reply.outcome === 'done' ? await homeOf(visit, id) : undefined,
  });
}

export function cardRoutes(): Hono<Env> {
  const app = new Hono<Env>();
  for (const kind of MATCH_KINDS) app.get(`/${kind}/:id`, (visit) => showOwn(visit, (id) => click('look', kind, id)));
  app.get('/game/:id/proof', (visit) => showOwn(visit, (id) => click('verify', 'game', id), true));
  app.get('/game/:id/review', (visit) =>
    showOwn(visit, (id) => click('review', id, visit.req.query('page') ?? 1), true),
  );

  for (const name of ['leaderboard', 'stats']) {
    app.get(`/${name}`, async (visit) => {
      const specs = visit.var.site.core.commands.find((command) => command.name === name)?.options ?? [];
      const options = optionsIn(new URL(visit.req.url).searchParams, specs);
      return showReply(visit, await ask(visit, typed(name, options)), { back: options.board && `/${name}` });
    });
  }

  app.get('/help', async (visit) => {
    const replies = [await ask(visit, typed('help')), await ask(visit, typed('help par'))];
    // The small print is about typing commands.
    const cards = replies.map(({ messages: [{ card }] }) => ({
      ...card,
      blocks: card.blocks.filter(({ kind }) => kind !== 'note'),
    }));
    return showCards(visit, cards);
  });
  return app;
}
