import { Hono } from 'hono';
import { validate } from 'uuid';
import { countWords, roundButton, roundIntro, roundTitle } from '../../../features/round/cards.js';
import { roundCsv } from '../../../features/round/csv.js';
import { findRounds } from '../../../features/round/queries.js';
import { SHORT_ID } from '../../../features/round/result-cards.js';
import type { Round } from '../../../features/round/round.js';
import { roundView } from '../../../features/round/view.js';
import { boardOptions } from '../../../ui/board.js';
import type { Button } from '../../../ui/card.js';
import { Problem } from '../problem.js';
import { type Env, type Visit, WEB_SCOPE } from '../site.js';
import { Buttons, PressForm } from '../views/buttons.js';
import { CardView } from '../views/card.js';
import { type Html, page } from '../views/layout.js';
import { lineView } from '../views/lines.js';
import { isTeacher, roundAt, studentPath, teacherPath } from './codes.js';
import { Invitation, ReachWarning } from './invitation.js';
import { Live } from './live.js';
import { openClass, showOpening } from './opening.js';
import { resultsOf } from './results.js';

const MOST_ROUNDS = 20;

function csvPath({ channel, id }: Round): string {
  return `${teacherPath(channel)}/${id}/results.csv`;
}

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

async function earlierCsvs({ var: { site } }: Visit, { channel }: Round): Promise<Html[]> {
  const [, ...earlier] = await findRounds(site.services, { scope: WEB_SCOPE, channel }, MOST_ROUNDS);
  return earlier.map((each, at) => <a href={csvPath(each)}>{`CSV of round ${earlier.length - at}`}</a>);
}

/** It is on the wall, so it shows counts and no hiding. */
async function showOpen(visit: Visit, round: Round): Promise<Response> {
  const view = await roundView(visit.var.site.services, round);
  const [board, task] = roundIntro(view);
  return page(
    visit,
    { title: roundTitle(view), isWide: true },
    <section class="card projector">
      <div>
        <h1>{roundTitle(view)}</h1>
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
        <div class="buttons">{await earlierCsvs(visit, round)}</div>
        <ReachWarning visit={visit} />
      </div>
      <Invitation visit={visit} code={round.channel} />
    </section>,
  );
}

async function showClosed(visit: Visit, round: Round): Promise<Response> {
  const { channel, kind, board, isPuzzle } = round;
  const results = await resultsOf(visit, round);
  const again = { code: channel, kind, ...(!isPuzzle && boardOptions(board)) };
  return page(
    visit,
    { title: results.title, isWide: true },
    <div class="report">
      <CardView card={results} from={teacherPath(channel)} />
      <form method="post" action="/class" class="buttons">
        {Object.entries(again).map(([name, value]) => (
          <input type="hidden" name={name} value={`${value}`} />
        ))}
        <a class="button primary" href={csvPath(round)}>
          Download CSV
        </a>
        <button type="submit" class="button">
          Go again, on the same link
        </button>
        {await earlierCsvs(visit, round)}
      </form>
    </div>,
  );
}

async function sendCsv(visit: Visit): Promise<Response> {
  const { services } = visit.var.site;
  const { channel } = await roundAt(visit);
  const id = visit.req.param('id') ?? '';
  const [round] = validate(id) ? await findRounds(services, { scope: WEB_SCOPE, channel, id }) : [];
  if (!round || !isTeacher(visit, round))
    throw new Problem(403, 'Only the browser that opened this class can have its CSV.');
  if (!round.outcome) throw new Problem(409, 'The CSV holds every hiding, so it comes once the class has closed.');
  return visit.body(await roundCsv(services, round), 200, {
    'content-type': 'text/csv; charset=utf-8',
    'content-disposition': `attachment; filename="boxhunt-${channel}-${id.slice(-SHORT_ID)}.csv"`,
  });
}

export function teacherRoutes(): Hono<Env> {
  const app = new Hono<Env>();
  app.get('/class', (visit) => showOpening(visit));
  app.post('/class', openClass);
  app.get('/class/:code', async (visit) => {
    const round = await roundAt(visit);
    if (!isTeacher(visit, round)) return visit.redirect(studentPath(round.channel));
    return round.outcome ? showClosed(visit, round) : showOpen(visit, round);
  });
  app.get('/class/:code/:id/results.csv', sendCsv);
  return app;
}
