import { Hono } from 'hono';
import type { Child } from 'hono/jsx';
import { countWords, roundButton, roundIntro, roundTitle } from '../../../features/round/cards.js';
import { roundCsv } from '../../../features/round/csv.js';
import { optionsOf } from '../../../features/round/opening.js';
import { findRounds, numberOf } from '../../../features/round/queries.js';
import { SHORT_ID } from '../../../features/round/result-cards.js';
import type { Round } from '../../../features/round/round.js';
import { roundView } from '../../../features/round/view.js';
import type { Button } from '../../../ui/card.js';
import { Problem } from '../problem.js';
import { type Env, type Visit, WEB_SCOPE } from '../site.js';
import { Buttons, PressForm } from '../views/buttons.js';
import { CardView } from '../views/card.js';
import { type Html, page } from '../views/layout.js';
import { lineView } from '../views/lines.js';
import { isTeacher, roundAt, roundPath, roundUnder, studentPath, teacherPath, teachersRound } from './codes.js';
import { Invitation, ReachWarning } from './invitation.js';
import { Live } from './live.js';
import { openClass, showOpening } from './opening.js';
import { resultsOf } from './results.js';
import { changeStudent, showStudents, studentsPath } from './students.js';

const MOST_ROUNDS = 20;

/** Deal stays in its place once it is done, so that a second press cannot land on Close. Before it, Close would waste the class. */
function Steps({ round: { id, kind, status } }: { round: Round }): Html {
  const isHiding = status === 'hiding';
  const deal: Button = { ...roundButton(id, 'next', 'Deal the hidings'), style: 'primary', disabled: !isHiding };
  const close = roundButton(id, 'close', 'Close and show the results');
  if (!isHiding) return <Buttons buttons={[...(kind === 'class' ? [deal] : []), { ...close, style: 'primary' }]} />;
  return (
    <>
      <Buttons buttons={[deal]} />
      <details>
        <summary>End it without a search</summary>
        <Buttons buttons={[close]} />
      </details>
    </>
  );
}

/** Each links to its report, which lists those before it in turn. */
async function earlierRounds({ var: { site } }: Visit, { channel, id }: Round, number: number): Promise<Child> {
  const earlier = await findRounds(site.services, { scope: WEB_SCOPE, channel, id: { lt: id } }, MOST_ROUNDS);
  return (
    earlier.length > 0 && (
      <section class="card">
        <h2>Earlier rounds</h2>
        <ul class="plain">
          {earlier.map((each, at) => (
            <li>
              <a href={roundPath(each)}>Round {number - 1 - at}</a> ·{' '}
              {lineView([{ time: each.outcome?.at ?? each.deadline }])} ·{' '}
              <a href={`${roundPath(each)}/results.csv`}>CSV of round {number - 1 - at}</a>
            </li>
          ))}
        </ul>
      </section>
    )
  );
}

/** It is on the wall, so it shows counts and no hiding. */
async function showOpen(visit: Visit, round: Round): Promise<Response> {
  const view = await roundView(visit.var.site.services, round);
  const number = await numberOf(visit.var.site.services, round);
  const [board, task] = roundIntro(view);
  return page(visit, { title: roundTitle(view), isWide: true }, [
    <section class="card projector">
      <div>
        <h1>
          {roundTitle(view)}
          {number > 1 && `, round ${number}`}
        </h1>
        <p class="lead">{board}</p>
        <p class="lead">
          <strong>{task}</strong>
        </p>
        <Live round={round} count={countWords(view)} />
        <PressForm from={teacherPath(round.channel)}>
          <Steps round={round} />
        </PressForm>
        <p class="note">
          Only this browser has these buttons. It closes by itself {lineView([{ time: round.deadline }])}.
        </p>
        <p>
          <a href={studentsPath(round)}>See or remove students</a>
        </p>
        <ReachWarning visit={visit} />
      </div>
      <Invitation visit={visit} code={round.channel} />
    </section>,
    await earlierRounds(visit, round, number),
  ]);
}

async function showClosed(visit: Visit, round: Round, isLatest: boolean): Promise<Response> {
  const { channel, id, outcome, deadline } = round;
  const [results, number] = [await resultsOf(visit, round), await numberOf(visit.var.site.services, round)];
  const csv = `${roundPath(round)}/results.csv`;
  return page(visit, { title: results.title, isWide: true }, [
    <div class="report">
      <p class="note">
        Round {number} · {lineView([{ time: outcome?.at ?? deadline }])}
      </p>
      <CardView card={results} from={teacherPath(channel)} />
      <form method="post" action="/class" class="buttons">
        {Object.entries({ code: channel, after: id, ...optionsOf(round) }).map(([name, value]) => (
          <input type="hidden" name={name} value={`${value}`} />
        ))}
        <a class="button primary" href={csv}>
          Download CSV
        </a>
        {isLatest ? (
          <button type="submit" class="button">
            Go again, on the same link
          </button>
        ) : (
          <a class="button" href={teacherPath(channel)}>
            Back to the class
          </a>
        )}
        <a class="button" href={studentsPath(round)}>
          Students
        </a>
      </form>
      <p class="note">
        Does your Excel write 2,5 for two and a half? Then take the{' '}
        <a href={`${csv}?decimal=comma`}>CSV with decimal commas</a>.
      </p>
    </div>,
    await earlierRounds(visit, round, number),
  ]);
}

async function sendCsv(visit: Visit): Promise<Response> {
  const round = await teachersRound(visit);
  if (!round.outcome) throw new Problem(409, 'The CSV holds every hiding, so it comes once the class has closed.');
  const decimalComma = visit.req.query('decimal') === 'comma';
  return visit.body(await roundCsv(visit.var.site.services, round, { decimalComma }), 200, {
    'content-type': 'text/csv; charset=utf-8',
    'content-disposition': `attachment; filename="boxhunt-${round.channel}-${round.id.slice(-SHORT_ID)}.csv"`,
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
    return round.outcome ? showClosed(visit, round, true) : showOpen(visit, round);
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
