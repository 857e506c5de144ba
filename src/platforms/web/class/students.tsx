// The teacher's list of names, on a page of its own so that it need not be on the wall.

import { validate } from 'uuid';
import { parsePage } from '../../../engine/parsing/numbers.js';
import { setRemoved } from '../../../features/round/closing.js';
import type { Round } from '../../../features/round/round.js';
import { MAX_PLAYERS, namesIn } from '../../../features/round/seats.js';
import { Problem } from '../problem.js';
import type { Visit } from '../site.js';
import { page } from '../views/layout.js';
import { roundPath, teachersRound } from './codes.js';

const PAGE_ROWS = 250;

export const studentsPath = (round: Round): string => `${roundPath(round)}/students`;

export async function showStudents(visit: Visit): Promise<Response> {
  const round = await teachersRound(visit);
  const shown = parsePage(visit.req.query('page'));
  const skip = Math.min(MAX_PLAYERS, (shown - 1) * PAGE_ROWS);
  const names = await namesIn(visit.var.site.services, round, skip, PAGE_ROWS + 1);
  const title = 'Students';
  return page(visit, { title }, [
    <section class="card">
      <h1>{title}</h1>
      <p class="note">
        {names.length > 0
          ? 'Whoever you remove is left out of this round’s count, results and CSV.'
          : 'Nobody has joined.'}
      </p>
      <form method="post" action={`${studentsPath(round)}?page=${shown}`}>
        <ul class="plain roster">
          {names.slice(0, PAGE_ROWS).map(({ id, name, isRemoved }) => (
            <li>
              {isRemoved ? (
                <s>
                  <bdi>{name}</bdi>
                </s>
              ) : (
                <bdi>{name}</bdi>
              )}
              <button type="submit" class="button" name={isRemoved ? 'restore' : 'remove'} value={id}>
                {isRemoved ? 'Put back' : 'Remove'}
                <span class="unseen"> {name}</span>
              </button>
            </li>
          ))}
        </ul>
      </form>
      {names.length > PAGE_ROWS && (
        <a class="button" href={`?page=${shown + 1}`}>
          More students
        </a>
      )}
    </section>,
    <a class="back" href={roundPath(round)}>
      Go back
    </a>,
  ]);
}

export async function changeStudent(visit: Visit): Promise<Response> {
  const { site, form } = visit.var;
  const round = await teachersRound(visit);
  const id = form.get('remove') ?? form.get('restore') ?? '';
  if (!validate(id)) throw new Problem(400, 'Press the button beside a student’s name.');
  await setRemoved(site.services, round, id, form.has('remove'));
  return visit.redirect(`${studentsPath(round)}?page=${parsePage(visit.req.query('page'))}`, 303);
}
