import { Hono } from 'hono';
import { roundButton, roundIntro, roundTitle } from '../../../features/round/cards.js';
import { partOf } from '../../../features/round/playing.js';
import type { Round } from '../../../features/round/round.js';
import { seatIn } from '../../../features/round/seats.js';
import { outlineOf } from '../../../features/round/view.js';
import { type Card, card, text } from '../../../ui/card.js';
import { ask, click } from '../ask.js';
import type { Env, Visit } from '../site.js';
import { Buttons } from '../views/buttons.js';
import { CardView, withButtons } from '../views/card.js';
import { NicknameField } from '../views/fields.js';
import type { Html } from '../views/layout.js';
import { type Page, page } from '../views/layout.js';
import { echoOf, showReply } from '../views/replies.js';
import { NO_SUCH_CLASS, roundUnder, studentPath } from './codes.js';
import { Live } from './live.js';
import { resultsOf } from './results.js';

function showStep(visit: Visit, round: Round, shown: Card, echo?: string, name?: string): Page {
  return page(visit, { title: shown.title }, [
    <CardView card={shown} from={studentPath(round.channel)} echo={echo} />,
    name && name !== visit.var.guest?.name && (
      <p class="note">
        In this class you are <bdi>{name}</bdi>.
      </p>
    ),
    <Live round={round} />,
  ]);
}

/** It does not reload by itself, which would wipe a name that is being typed. Join works at any step. */
function showJoining(visit: Visit, round: Round): Page {
  const view = outlineOf(round);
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

export function CodeForm({ value }: { value?: string }): Html {
  return (
    <form action="/c" class="inline-form">
      <div class="field">
        <label for="code">Class code</label>
        <input
          id="code"
          name="code"
          value={value}
          required
          autocomplete="off"
          autocapitalize="none"
          spellcheck={false}
        />
      </div>
      <button type="submit" class="button">
        Go
      </button>
    </form>
  );
}

function askAgain(visit: Visit, typed: string): Page {
  const title = 'Which class?';
  return page(
    visit,
    { title, status: 404 },
    <section class="card">
      <h1>{title}</h1>
      <p class="notice" role="alert">
        {NO_SUCH_CLASS}
      </p>
      <CodeForm value={typed} />
    </section>,
  );
}

async function showClass(visit: Visit, typed: string): Promise<Response> {
  const { site, guest } = visit.var;
  const round = await roundUnder(visit, typed);
  if (!round) return askAgain(visit, typed);
  if (visit.req.path !== studentPath(round.channel)) return visit.redirect(studentPath(round.channel));
  if (round.outcome) return showStep(visit, round, await resultsOf(visit, round));
  const seat = guest && (await seatIn(site.services, round, guest.id));
  if (!seat) return showJoining(visit, round);
  const part = await partOf(site.services, seat);
  const reply = await ask(visit, click('look', part.kind, part.id));
  if (reply.outcome !== 'done') return showReply(visit, reply);
  // The page moves on by itself, so only someone who must ask for the search needs a button of the round's.
  const mustAsk = round.status === 'searching' && part.id === seat.id;
  const shown = withButtons(reply.messages[0].card, ({ typed: { name } }) => mustAsk || name !== 'round');
  return showStep(visit, round, shown, echoOf(reply), seat.name);
}

export function studentRoutes(): Hono<Env> {
  return new Hono<Env>()
    .get('/c', (visit) => showClass(visit, visit.req.query('code') ?? ''))
    .get('/c/:code', (visit) => showClass(visit, visit.req.param('code')));
}
