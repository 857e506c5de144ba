import { Hono } from 'hono';
import type { Child } from 'hono/jsx';
import { validate } from 'uuid';
import { parsePage } from '../../engine/parsing/numbers.js';
import {
  contestTable,
  countWords,
  MAX_PLAYERS,
  nextButton,
  type RoundFace,
  roundButton,
  roundIntro,
  roundTitle,
} from '../../features/round/face.js';
import type { Button } from '../../ui/card.js';
import { t, type Words } from '../../words/words.js';
import { studentPath, teacherPath } from '../addresses.js';
import { type Env, Problem, type Visit } from '../site.js';
import { Buttons, CardView, TableView } from '../views/card.js';
import { HiddenFields, PressForm, Submit } from '../views/fields.js';
import { page } from '../views/page.js';
import { type Html, LinkTo, Note, Section, shown } from '../views/words.js';
import { isTeacher, resultsOf, roundAt, roundPath, roundUnder, teachersRound } from './codes.js';
import { Invitation, ReachWarning } from './invitation.js';
import { Live } from './live.js';
import { openClass, showOpening } from './opening.js';

// The teacher's pages. The list of names has one of its own, so that it need not be on the wall.

const PAGE_ROWS = 250;

const STUDENTS = t('class.students');

const studentsPath = (round: RoundFace): string => `${roundPath(round)}/students`;

async function showStudents(visit: Visit): Promise<Response> {
  const round = await teachersRound(visit);
  const number = parsePage(visit.req.query('page'));
  const names = await round.names(Math.min(MAX_PLAYERS, (number - 1) * PAGE_ROWS), PAGE_ROWS + 1);
  return page(
    visit,
    { title: STUDENTS, back: roundPath(round) },
    <Section title={STUDENTS} isMain>
      <Note words={names.length > 0 ? t('class.removing') : t('class.nobody')} />
      <form method="post" action={`${studentsPath(round)}?page=${number}`}>
        <ul class="plain roster">
          {names.slice(0, PAGE_ROWS).map(({ id, name, isRemoved }) => (
            <li>
              <bdi>{isRemoved ? <s>{name}</s> : name}</bdi>
              <button type="submit" class="button" name={isRemoved ? 'restore' : 'remove'} value={id}>
                {shown(isRemoved ? t('class.put-back') : t('class.remove'))}
                <span class="unseen"> {name}</span>
              </button>
            </li>
          ))}
        </ul>
      </form>
      {names.length > PAGE_ROWS && (
        <LinkTo look="button" href={`?page=${number + 1}`} label={t('class.more-students')} />
      )}
    </Section>,
  );
}

async function changeStudent(visit: Visit): Promise<Response> {
  const { form } = visit.var;
  const round = await teachersRound(visit);
  const id = form.get('remove') ?? form.get('restore') ?? '';
  if (!validate(id)) throw new Problem(400, t('class.no-student'));
  await round.setRemoved(id, form.has('remove'));
  return visit.redirect(`${studentsPath(round)}?page=${parsePage(visit.req.query('page'))}`, 303);
}

const MOST_ROUNDS = 20;

/** Deal stays in its place once it is done, so that a second press cannot land on Close. Before it, Close would waste the class. */
function Steps({ round: { id, kind, status, puzzles } }: { round: RoundFace }): Html {
  const isHiding = status === 'hiding';
  const deal: Button = { ...roundButton(id, 'next', t('class.deal')), style: 'primary', disabled: !isHiding };
  const close = roundButton(id, 'close', t('class.close'));
  if (!isHiding)
    return (
      <>
        <Buttons buttons={[...(kind === 'class' ? [deal] : []), { ...close, style: 'primary' }]} />
        <Note words={puzzles ? t('class.close.contest') : t('class.close.loss')} />
      </>
    );
  return (
    <>
      <Buttons buttons={[deal]} />
      <details>
        <summary>{shown(t('class.end-early'))}</summary>
        <Buttons buttons={[close]} />
      </details>
    </>
  );
}

/** Each links to its report, which lists those before it in turn. */
async function earlierRounds(round: RoundFace, number: number): Promise<Child> {
  const earlier = await round.earlier(MOST_ROUNDS);
  const line = (each: RoundFace, own: number): Words => [
    { link: roundPath(each), label: t('class.round-number', { number: own }) },
    ' · ',
    { time: each.closedAt ?? each.deadline },
    ' · ',
    { link: `${roundPath(each)}/results.csv`, label: t('class.csv-of', { number: own }) },
  ];
  return (
    earlier.length > 0 && (
      <Section title={t('class.earlier')}>
        <ul class="plain">
          {earlier.map((each, at) => (
            <li>{shown(line(each, number - 1 - at))}</li>
          ))}
        </ul>
      </Section>
    )
  );
}

/** It is on the wall, so it shows counts and no hiding. */
async function showOpen(visit: Visit, round: RoundFace): Promise<Response> {
  const [view, number, title] = [await round.view(), await round.number(), roundTitle(round)];
  const [board, task] = roundIntro(round);
  return page(visit, { title, isWide: true }, [
    <section class="card projector">
      <div>
        <h1>{shown(number > 1 ? t('class.numbered', { title, number }) : title)}</h1>
        <p class="lead">{shown(board)}</p>
        <p class="lead">{shown({ bold: task })}</p>
        <Live round={round} count={countWords(view)} />
        {view.standings && (
          <div data-leaders>
            <TableView table={contestTable(view)} />
          </div>
        )}
        <PressForm from={teacherPath(round.channel)}>
          <Steps round={round} />
        </PressForm>
        <Note words={t('class.closes', { time: { time: round.deadline } })} />
        <LinkTo href={studentsPath(round)} label={t('class.see-students')} />
        <ReachWarning visit={visit} />
      </div>
      <Invitation visit={visit} code={round.channel} />
    </section>,
    await earlierRounds(round, number),
  ]);
}

async function showClosed(visit: Visit, round: RoundFace, isLatest: boolean): Promise<Response> {
  const { channel, id, closedAt, deadline, options } = round;
  const [results, number] = [await resultsOf(visit, round), await round.number()];
  const [csv, contest] = [`${roundPath(round)}/results.csv`, nextButton(round)];
  return page(visit, { title: results.title, isWide: true }, [
    <div class="report">
      <Note words={[t('class.round-number', { number }), ' · ', { time: closedAt ?? deadline }]} />
      <CardView card={results} from={teacherPath(channel)} />
      <form method="post" action="/class" class="buttons">
        <HiddenFields values={{ code: channel, after: id, ...options }} />
        <LinkTo look="button primary" href={csv} label={t('class.csv')} />
        {isLatest ? (
          <Submit label={t('class.again')} />
        ) : (
          <LinkTo look="button" href={teacherPath(channel)} label={t('class.back')} />
        )}
        <LinkTo look="button" href={studentsPath(round)} label={STUDENTS} />
      </form>
      {isLatest && round.kind === 'race' && !round.puzzles && (
        <form method="post" action="/class" class="buttons">
          <HiddenFields values={{ code: channel, after: id, ...contest.typed.options }} />
          <Submit label={contest.label} />
        </form>
      )}
      <Note words={t('class.csv-with-commas', { link: `${csv}?decimal=comma` })} />
    </div>,
    await earlierRounds(round, number),
  ]);
}

async function sendCsv(visit: Visit): Promise<Response> {
  const round = await teachersRound(visit);
  if (!round.closedAt) throw new Problem(409, t('class.csv-later'));
  const decimalComma = visit.req.query('decimal') === 'comma';
  return visit.body(await round.csv({ decimalComma }), 200, {
    'content-type': 'text/csv; charset=utf-8',
    'content-disposition': `attachment; filename="boxhunt-${round.channel}-${round.shortId}.csv"`,
  });
}

export function teacherRoutes(): Hono<Env> {
  const app = new Hono<Env>();
  app.get('/class', (visit) => showOpening(visit));
  app.post('/class', openClass);
  app.get('/class/:code', async (visit) => {
    const typed = visit.req.param('code');
    const round = await roundUnder(visit, typed);
    if (!round || !isTeacher(visit, round))
      return visit.redirect(studentPath(round?.channel ?? encodeURIComponent(typed)));
    return round.closedAt ? showClosed(visit, round, true) : showOpen(visit, round);
  });
  app.get('/class/:code/:id', async (visit) => {
    const round = await teachersRound(visit);
    const isLatest = (await roundAt(visit)).id === round.id;
    return isLatest ? visit.redirect(teacherPath(round.channel)) : showClosed(visit, round, false);
  });
  app.get('/class/:code/:id/results.csv', sendCsv);
  app.get('/class/:code/:id/students', showStudents).post(changeStudent);
  return app;
}
