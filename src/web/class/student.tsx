import { Hono } from 'hono';
import { JOIN_LABEL, type RoundFace, roundButton, roundIntro, roundTitle } from '../../features/round/face.js';
import { type Card, card, text } from '../../ui/card.js';
import { shortName } from '../../words/users-text.js';
import { t } from '../../words/words.js';
import { studentPath } from '../addresses.js';
import { ask, click, type Env, type Visit } from '../site.js';
import { Buttons, CardView, withButtons } from '../views/card.js';
import { Fault, NicknameField, Submit } from '../views/fields.js';
import { type Page, page, showReply } from '../views/page.js';
import { type Html, Note, Section, shown } from '../views/words.js';
import { NO_SUCH_CLASS, resultsOf, roundUnder } from './codes.js';
import { Live } from './live.js';

function showStep(visit: Visit, round: RoundFace, step: Card, name?: string): Page {
  return page(visit, { title: step.title }, [
    <CardView card={step} from={studentPath(round.channel)} />,
    name && name !== visit.var.guest?.name && <Note words={t('class.your-name', { name: shortName(name) })} />,
    <Live round={round} />,
  ]);
}

/** It does not reload by itself, which would wipe a name that is being typed. Join works at any step. */
function showJoining(visit: Visit, round: RoundFace): Page {
  const title = roundTitle(round);
  return page(
    visit,
    { title },
    <CardView card={card(title, [text(...roundIntro(round))])} from={studentPath(round.channel)}>
      <div class="inline-form">
        <NicknameField value={visit.var.guest?.name} isRequired />
        <Buttons buttons={[roundButton(round.id, 'join', JOIN_LABEL)]} />
      </div>
      <Note words={t('class.pick-name')} />
    </CardView>,
  );
}

export function CodeForm({ value }: { value?: string }): Html {
  return (
    <form action="/c" class="inline-form">
      <div class="field">
        <label for="code">{shown(t('class.code'))}</label>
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
      <Submit label={t('class.go')} />
    </form>
  );
}

function askAgain(visit: Visit, typed: string): Page {
  const title = t('class.which');
  return page(
    visit,
    { title, status: 404 },
    <Section title={title} isMain>
      <Fault>{shown(NO_SUCH_CLASS)}</Fault>
      <CodeForm value={typed} />
    </Section>,
  );
}

async function showClass(visit: Visit, typed: string): Promise<Response> {
  const { guest } = visit.var;
  const round = await roundUnder(visit, typed);
  if (!round) return askAgain(visit, typed);
  if (visit.req.path !== studentPath(round.channel)) return visit.redirect(studentPath(round.channel));
  if (round.closedAt) return showStep(visit, round, await resultsOf(visit, round));
  const seat = guest && (await round.playerIn(guest.id));
  if (!seat) return showJoining(visit, round);
  const part = await seat.match();
  const reply = await ask(visit, click('look', part.kind, part.id));
  if (reply.outcome !== 'done') return showReply(visit, reply);
  // The page moves on by itself, so only someone who must ask for the search, or the next puzzle, needs a button of the round's.
  const mustAsk = round.status === 'searching' && part.kind !== 'game';
  const step = withButtons(
    reply.messages[0].card,
    ({ typed: { name, subject } }) => mustAsk || name !== 'round' || subject?.[1] === 'next',
  );
  return showStep(visit, round, step, seat.name);
}

export function studentRoutes(): Hono<Env> {
  return new Hono<Env>()
    .get('/c', (visit) => showClass(visit, visit.req.query('code') ?? ''))
    .get('/c/:code', (visit) => showClass(visit, visit.req.param('code')));
}
