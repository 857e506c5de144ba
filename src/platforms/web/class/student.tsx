import { Hono } from 'hono';
import { roundButton, roundIntro, roundTitle } from '../../../features/round/cards.js';
import { partIn } from '../../../features/round/playing.js';
import type { Round } from '../../../features/round/round.js';
import { roundView } from '../../../features/round/view.js';
import { type Card, card, text } from '../../../ui/card.js';
import { ask, click } from '../ask.js';
import type { Env, Visit } from '../site.js';
import { Buttons } from '../views/buttons.js';
import { CardView, withButtons } from '../views/card.js';
import { NicknameField } from '../views/fields.js';
import { type Page, page } from '../views/layout.js';
import { echoOf, showReply } from '../views/replies.js';
import { roundAt, studentPath } from './codes.js';
import { Live } from './live.js';
import { resultsOf } from './results.js';

function showStep(visit: Visit, round: Round, shown: Card, echo?: string): Page {
  return page(visit, { title: shown.title }, [
    <CardView card={shown} from={studentPath(round.channel)} echo={echo} />,
    <Live round={round} />,
  ]);
}

/** It does not reload by itself, which would wipe a name that is being typed. Join works at any step. */
async function showJoining(visit: Visit, round: Round): Promise<Response> {
  const view = await roundView(visit.var.site.services, round);
  const shown = card(roundTitle(view), [text(...roundIntro(view))]);
  return page(
    visit,
    { title: shown.title },
    <CardView card={shown} from={studentPath(round.channel)}>
      <div class="inline-form">
        <NicknameField value={visit.var.guest?.name} isRequired />
        <Buttons buttons={[roundButton(round.id, 'join', 'Join')]} />
      </div>
      <p class="note">Pick a name that your teacher will know. They see it beside your moves.</p>
    </CardView>,
  );
}

async function showClass(visit: Visit): Promise<Response> {
  const { site, guest } = visit.var;
  const round = await roundAt(visit);
  if (round.outcome) return showStep(visit, round, await resultsOf(visit, round));
  const part = guest && (await partIn(site.services, round, guest.id));
  if (!part) return showJoining(visit, round);
  const reply = await ask(visit, click('look', part.kind, part.id));
  if (reply.outcome !== 'done') return showReply(visit, reply);
  // The page moves on by itself, so it needs no Search or Results button.
  return showStep(
    visit,
    round,
    withButtons(reply.messages[0].card, ({ typed }) => typed.name !== 'round'),
    echoOf(reply),
  );
}

export function studentRoutes(): Hono<Env> {
  const app = new Hono<Env>();
  app.get('/c', async (visit) =>
    visit.redirect(studentPath((await roundAt(visit, visit.req.query('code') ?? '')).channel)),
  );
  app.get('/c/:code', showClass);
  return app;
}
