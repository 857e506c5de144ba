import { Hono } from 'hono';
import type { Child } from 'hono/jsx';
import {
  equalizingWords,
  explorePath,
  growTree,
  type Lookup,
  lookupQuery,
  type Outcome,
  parsePath,
  pathText,
  type Study,
  study,
} from '../../features/lookup/face.js';
import { boardSize } from '../../ui/board.js';
import { Refusal } from '../../words/refusal.js';
import { listed, t } from '../../words/words.js';
import { SolverError } from '../../workers/solver-error.js';
import type { Env, Visit } from '../site.js';
import { page } from '../views/page.js';
import { LinkTo, shown } from '../views/words.js';
import { HiderView, restView, SearcherView, ValueView, WHAT_NEXT } from './answer.js';
import { BoardForm, lookupIn } from './board-form.js';
import { ownOddsSection } from './own-odds.js';
import { sweepSection } from './sweep.js';
import { createWatch, Solving } from './watch.js';

function movedBox({ board }: Lookup, typed: string | null): number | undefined {
  if (typed === null) return undefined;
  const box = Number(typed) - 1;
  if (board.costs[box] === undefined) throw new Refusal(t('explore.no-such-box', { boxes: board.costs.length }));
  return box;
}

function boardPage(): (visit: Visit) => Promise<Response> {
  const [watch, sweepOf, ownOddsOf] = [createWatch<Study>(), sweepSection(), ownOddsSection()];

  async function answerOf(visit: Visit, lookup: Lookup, box?: number): Promise<{ value: Child; details?: Child }> {
    const { solver } = visit.var.site.services;
    const state = await watch(
      visit,
      lookupQuery(lookup),
      () => study(solver, lookup, visit.var.caller),
      () => solver.progress(lookup.board, lookup.order),
    );
    if (!('result' in state)) return { value: <Solving id="value" waiting={state} /> };
    const { report, play } = state.result;
    const value = <ValueView report={report} from={explorePath(lookup)} />;
    const ownOdds = await ownOddsOf(visit, state.result);
    if (!play)
      return {
        value,
        details: [<p>{shown(listed([equalizingWords(report), t('explore.no-strategies')], 'sentences'))}</p>, ownOdds],
      };
    const details = [
      <div class="pair">
        <HiderView report={report} play={play} />
        <SearcherView lookup={lookup} play={play} />
      </div>,
      await sweepOf(visit, lookup, box),
      ownOdds,
    ];
    return { value, details };
  }

  return async (visit) => {
    const query = new URL(visit.req.url).searchParams;
    try {
      const lookup = lookupIn(query);
      const { value, details } = await answerOf(visit, lookup, movedBox(lookup, query.get('box')));
      const title = t('explore.title', { size: boardSize(lookup.board) });
      return page(visit, { title, isWide: true }, [
        <h1>{shown(title)}</h1>,
        <div class="pair">
          {value}
          <BoardForm query={lookupQuery(lookup)} />
        </div>,
        <div id="details">{details}</div>,
      ]);
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof SolverError)) throw error;
      const title = t('explore.check');
      return page(visit, { title, status: 400 }, [
        <h1>{shown(title)}</h1>,
        <BoardForm query={`${query}`} fault={error} />,
      ]);
    }
  };
}

/** The tree from one position on: for the script to graft in, and a page of its own without one. */
function branchPage(): (visit: Visit) => Promise<Response> {
  const watch = createWatch<Outcome>();
  return async (visit) => {
    const { solver } = visit.var.site.services;
    const query = new URL(visit.req.url).searchParams;
    const lookup = lookupIn(query);
    const root = parsePath(lookup.board, query.get('after') ?? '');
    const key = lookupQuery(lookup, { after: pathText(root.path) });
    const state = await watch(visit, key, () => growTree(solver, lookup, root, visit.var.caller)).catch(
      (error: unknown) => {
        throw error instanceof SolverError ? new Refusal(t('explore.too-many-ways')) : error;
      },
    );
    const route = root.path.map(({ box, foundBall }) => t('explore.step', { box: box + 1, foundBall }));
    return page(visit, { title: WHAT_NEXT }, [
      <h1>{shown(WHAT_NEXT)}</h1>,
      route.length > 0 && <p>{shown(t('explore.so-far', { route: listed(route, 'items') }))}</p>,
      'result' in state ? (
        <div id="branch" class="card tree">
          {restView(lookup, state.result)}
        </div>
      ) : (
        <Solving id="branch" waiting={state} />
      ),
      <LinkTo look="back" href={explorePath(lookup)} label={t('explore.back')} />,
    ]);
  };
}

export function exploreRoutes(): Hono<Env> {
  return new Hono<Env>().get('/explore', boardPage()).get('/explore/tree', branchPage());
}
