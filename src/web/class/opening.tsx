import { BOARD_OPTIONS } from '../../engine/parsing/board.js';
import type { OptionSpec } from '../../engine/request.js';
import { LEVEL_OPTION, PUZZLES, roundsHostedBy, USUAL_MINUTES } from '../../features/round/face.js';
import { boardWords } from '../../ui/board.js';
import { t, type Words } from '../../words/words.js';
import { teacherPath } from '../addresses.js';
import { admit, drawsFor, redirectGuest } from '../guests.js';
import { ask, Problem, typed, type Visit, WEB_SCOPE } from '../site.js';
import { BoardFields, Fault, Field, FormKey, NicknameField, optionsIn, Submit, type Values } from '../views/fields.js';
import { page, showReply } from '../views/page.js';
import { Note, Section, shown } from '../views/words.js';
import { codeFor, isTeacher, roundAt, roundUnder } from './codes.js';
import { ReachWarning } from './invitation.js';
import { CodeForm } from './student.js';

const MOST_LISTED = 20;

const KIND: OptionSpec = { name: 'kind', type: 'text', choices: ['class', 'race'], description: t('web.field.kind') };
const MINUTES: OptionSpec = {
  name: 'minutes',
  type: 'integer',
  description: t('class.minutes', { lesson: USUAL_MINUTES.class, race: USUAL_MINUTES.race }),
};

const CONTEST: readonly OptionSpec[] = [
  { name: 'puzzles', type: 'integer', description: t('class.puzzles', PUZZLES) },
  LEVEL_OPTION,
];

export async function showOpening(visit: Visit, values: Values = {}, fault?: Words): Promise<Response> {
  const { site, guest } = visit.var;
  const latest = guest ? await roundsHostedBy(site.services, { scope: WEB_SCOPE, userId: guest.id }, MOST_LISTED) : [];
  return page(visit, { title: t('round.class'), status: fault ? 400 : 200 }, [
    <h1>{shown(t('class.title'))}</h1>,
    latest.length > 0 && (
      <Section title={t('class.yours')}>
        <ul class="plain">
          {latest.map(({ channel, board, closedAt }) => (
            <li>
              {shown([
                { link: teacherPath(channel), label: channel },
                ' · ',
                boardWords(board),
                ' · ',
                closedAt ? { time: closedAt } : t('class.is-open'),
              ])}
            </li>
          ))}
        </ul>
      </Section>
    ),
    <Section title={t('class.for-students')}>
      <CodeForm />
    </Section>,
    <Section title={t('class.for-teachers')}>
      <p>{shown(t('class.pitch'))}</p>
      <ReachWarning visit={visit} />
      <form method="post" action="/class">
        {fault && <Fault>{shown(fault)}</Fault>}
        <FormKey always />
        <NicknameField value={guest?.name} />
        <div class="fields">
          {[KIND, MINUTES, ...CONTEST].map((spec) => (
            <Field spec={spec} value={values[spec.name]} />
          ))}
        </div>
        <Note words={t('class.usual-board')} />
        <BoardFields specs={BOARD_OPTIONS} values={values} />
        <div class="buttons">
          <Submit label={t('class.open')} isPrimary />
        </div>
      </form>
    </Section>,
  ]);
}

/** With a `code`, it goes again under the link that the students have open already, unless it has since the round `after`. */
export async function openClass(visit: Visit): Promise<Response> {
  const { site, form, caller } = visit.var;
  const earlier = form.has('code') ? await roundAt(visit, form.get('code') ?? '') : undefined;
  if (earlier && !isTeacher(visit, earlier)) throw new Problem(403, t('class.teacher-only-again'));
  const given = optionsIn(form, [KIND, MINUTES, ...CONTEST, ...BOARD_OPTIONS]);
  const options = { kind: given.puzzles || given.level ? 'race' : 'class', ...given };
  const { id } = await admit(visit);
  const code = earlier?.channel ?? (await codeFor(visit, await drawsFor(visit, `${id} ${JSON.stringify(options)}`)));
  const after = form.get('after') ?? (earlier?.closedAt ? earlier.id : undefined);
  const isOpened = async (): Promise<boolean> => ((await roundUnder(visit, code))?.id ?? after) !== after;
  if (await isOpened()) return redirectGuest(visit, teacherPath(code));
  await site.allowances.spend('classes', caller);
  const reply = await ask(visit, typed('round', options), code);
  if (await isOpened()) return redirectGuest(visit, teacherPath(code));
  return reply.refusal ? showOpening(visit, options, reply.refusal) : showReply(visit, reply);
}
