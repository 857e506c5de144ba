import { HTTPException } from 'hono/http-exception';
import { Refusal } from '../../../common/refusal.js';
import { isOutage } from '../../../store/errors.js';
import { failureCard, refusalCard } from '../../../ui/notices.js';
import { SolverError } from '../../../workers/solver-error.js';
import { localAddress } from '../addresses.js';
import { Problem } from '../problem.js';
import type { Visit } from '../site.js';
import type { Page } from './layout.js';
import { showCards } from './replies.js';

export function showError(error: Error, visit: Visit): Page {
  const from = visit.req.method === 'POST' ? localAddress(visit.var.form?.get('from') ?? visit.req.path) : undefined;
  const places = { address: from, back: from ?? '/' };
  if (error instanceof HTTPException) {
    return showCards(
      visit,
      [
        refusalCard(
          'That came from another site, so nothing was done. If it came from this one, a proxy is changing its address: whoever hosts Boxhunt must set WEB_PUBLIC_URL.',
        ),
      ],
      {
        status: error.status,
        back: '/',
      },
    );
  }
  if (error instanceof Refusal || error instanceof SolverError) {
    const status = error instanceof Problem ? error.status : 400;
    return showCards(visit, [refusalCard(error.message)], { ...places, status });
  }
  visit.var.site.services.onError(error);
  return showCards(visit, [failureCard(isOutage(error))], { ...places, status: isOutage(error) ? 503 : 500 });
}
