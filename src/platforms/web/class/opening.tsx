import type { Child } from 'hono/jsx';
import { BOARD_OPTIONS } from '../../../engine/parsing/board.js';
import type { OptionSpec } from '../../../engine/request.js';
import { USUAL_MINUTES } from '../../../features/round/opening.js';
import { latestHosted } from '../../../features/round/queries.js';
import { boardWords } from '../../../ui/board.js';
import { ask, typed } from '../ask.js';
import { admit, drawsFor, redirectGuest } from '../guests/admit.js';
import { Problem } from '../problem.js';
import { type Visit, WEB_SCOPE } from '../site.js';
import { BoardFields, Field, FormKey, NicknameField, optionsIn, type Values } from '../views/fields.js';
import { page } from '../views/layout.js';
import { lineView } from '../views/lines.js';
import { showReply } from '../views/replies.js';
import { codeFor, isTeacher, roundAt, roundUnder, teacherPath } from './codes.js';
import { ReachWarning } from './invitation.js';
import { CodeForm } from './student.js';

const MOST_LISTED = 20;

const KIND: OptionSpec = {
  ...{ name: 'kind', type: 'text', choices: ['class', 'race'] },
  description: 'class: everyone hides, then searches. race: the fewest mistakes win',
};
const MINUTES: OptionSpec = {
  ...{ name: 'minutes', type: 'integer' },
  description: `When it closes by itself: ${USUAL_MINUTES.class}, or ${USUAL_MINUTES.race} for a race`,
};

export async function showOpening(visit: Visit, values: Values = {}, fault?: Child): Promise<Response> {
  const { site, guest } = visit.var;
  const latest = guest ? await latestHosted(site.services, { scope: WEB_SCOPE, userId: guest.id }, MOST_LISTED) : [];
  return page(visit, { title: 'Class', status: fault ? 400 : 200 }, [
    <h1>Play with a class</h1>,
    latest.length > 0 && (
      <section class="card">
        <h2>Your classes</h2>
        <ul class="plain">
          {latest.map(({ channel, board, outcome }) => (
            <li>
              <a href={teacherPath(channel)}>{channel}</a> · {boardWords(board)} ·{' '}
              {outcome ? lineView([{ time: outcome.at }]) : 'open'}
            </li>
          ))}
        </ul>
      </section>
    ),
    <section class="card">
      <h2>Student: have a code?</h2>
      <CodeForm />
    </section>,
    <section class="card">
      <h2>Teacher: start one</h2>
      <p>You project a link, and students join from their phones. At the end, see how they compare with best play.</p>
      <ReachWarning visit={visit} />
      <form method="post" action="/class">
        {fault && (
          <p class="notice" role="alert" tabindex={-1} autofocus>
            {fault}
          </p>
        )}
        <FormKey always />
        <NicknameField value={guest?.name} />
        <div class="fields">
          {[KIND, MINUTES].map((spec) => (
            <Field spec={spec} value={values[spec.name]} />
          ))}
        </div>
        <p class="note">Leave the board empty for the paper’s 10, 9, 1, 1, or in a race for a puzzle.</p>
        <BoardFields specs={BOARD_OPTIONS} values={values} />
        <div class="buttons">
          <button type="submit" class="button primary">
            Open a class
          </button>
        </div>
      </form>
    </section>,
  ]);
}

/** With a `code`, it goes again under the link that the students have open already, unless it has since the round `after`. */
export async function openClass(visit: Visit): Promise<Response> {
  const { site, form, caller } = visit.var;
  const earlier = form.has('code') ? await roundAt(visit, form.get('code') ?? '') : undefined;
  if (earlier && !isTeacher(visit, earlier))
    throw new Problem(403, 'Only the browser that opened this class can do that.');
  const options = { kind: 'class', ...optionsIn(form, [KIND, MINUTES, ...BOARD_OPTIONS]) };
  const { id } = await admit(visit);
  const code = earlier?.channel ?? (await codeFor(visit, await drawsFor(visit, `${id} ${JSON.stringify(options)}`)));
  const after = form.get('after') ?? (earlier?.outcome && earlier.id);
  const isOpened = async (): Promise<boolean> => ((await roundUnder(visit, code))?.id ?? after) !== after;
  if (await isOpened()) return redirectGuest(visit, teacherPath(code));
  await site.allowances.spend('classes', caller);
  const reply = await ask(visit, typed('round', options), code);
  if (await isOpened()) return redirectGuest(visit, teacherPath(code));
  const [cause] = reply.messages[0].card.blocks;
  return reply.outcome === 'refused' && 'lines' in cause
    ? showOpening(visit, options, lineView(cause.lines[0]))
    : showReply(visit, reply);
}
