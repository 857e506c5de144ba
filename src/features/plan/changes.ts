// Changes to a plan, typed or pressed.

import { highestFirst } from '../../common/vectors.js';
import type { Arguments } from '../../engine/parsing/arguments.js';
import { parseNumber, parseNumberList } from '../../engine/parsing/numbers.js';
import { unknownButton, wholeField } from '../../engine/route.js';
import type { Board } from '../../rules/board.js';
import { looksThatMatter, mixRoutes, type Route, wholeRoute } from '../../solver/routes.js';
import { Refusal, withExample } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import { routeExample, routeText } from './cards.js';
import { MAX_ROUTES, type Plan, withDraft, withRoutes } from './plan.js';

/** Far more than any route needs. */
const MOST_TYPED_BOXES = 100;

function parseRoute(board: Board, typed: string): Route {
  return withExample(routeExample(board), () => {
    const spaced = /^\d{3,}$/.test(typed) ? [...typed].join() : typed;
    const boxes = parseNumberList(spaced.replace(/(?<=\d) ?(?:→|-?>|-) ?(?=\d)/g, ','), { isWhole: true }).map(
      (box) => box - 1,
    );
    if (boxes.length > MOST_TYPED_BOXES) throw new Refusal(t('plan.too-long', { most: MOST_TYPED_BOXES }));
    if (boxes.some((box) => board.costs[box] === undefined))
      throw new Refusal(t('rules.no-such-box', { boxes: board.costs.length }));
    return boxes;
  });
}

function adding({ board }: Plan, routes: readonly Route[], route: Route): Route[] {
  const whole = (each: Route): string => routeText(wholeRoute(board, each));
  const number = 1 + routes.findIndex((each) => whole(each) === whole(route));
  if (number > 0) throw new Refusal(t('plan.same-route', { number }), { name: 'help', subject: ['command', 'plan'] });
  if (routes.length < MAX_ROUTES) return [...routes, route];
  throw new Refusal(t('plan.full', { most: MAX_ROUTES }), {
    name: 'plan',
    options: { drop: 1 + highestFirst(mixRoutes(board, routes).odds)[MAX_ROUTES - 1], route: routeText(route) },
  });
}

function dropping({ board }: Plan, routes: readonly Route[], typed: string): Route[] {
  const number = parseNumber(typed);
  if (routes[number - 1]) return routes.toSpliced(number - 1, 1);
  throw new Refusal(
    t('plan.no-such-route', { count: routes.length }),
    routes.length > 0 ? { name: 'plan', options: { drop: 1 } } : routeExample(board),
  );
}

/** All of it or nothing, so `drop` and `route` together are a swap. */
export function changed(plan: Plan, { which, drop, route }: Arguments): Plan {
  let routes = (which === 'best' && plan.best?.routes) || plan.routes;
  if (drop !== undefined) routes = dropping(plan, routes, drop);
  if (route !== undefined) routes = adding(plan, routes, parseRoute(plan.board, route));
  return routes === plan.routes ? plan : withRoutes(plan, routes);
}

export function afterPress(plan: Plan, step = ''): Plan {
  const { board, draft } = plan;
  if (step === 'undo') return withDraft(plan, draft.boxes.slice(0, -1));
  if (step === 'best') return changed(plan, { which: step });
  if (step.startsWith('drop')) return changed(plan, { drop: step.slice('drop'.length) });
  const boxes = step === 'add' ? draft.boxes : [...draft.boxes, wholeField(step)];
  if (boxes.some((box) => box >= board.costs.length)) throw unknownButton();
  const isWhole = boxes.length >= looksThatMatter(board);
  return step === 'add' || isWhole ? changed(plan, { route: routeText(boxes) }) : withDraft(plan, boxes);
}
