import { Hono } from 'hono';
import type { Child } from 'hono/jsx';
import { Refusal } from '../../../common/refusal.js';
import type { Lookup } from '../../../features/lookup/arguments.js';
import { explorePath, lookupQuery } from '../../../features/lookup/explore-link.js';
import { growTree, type Outcome, parsePath, pathText } from '../../../features/lookup/tree.js';
import { equalizingWords } from '../../../features/lookup/value-card.js';
import { boardSize } from '../../../ui/board.js';
import { SolverError } from '../../../workers/solver-error.js';
import type { Env, Visit } from '../site.js';
import { page } from '../views/layout.js';
import { HiderView, SearcherView, ValueView } from './answer.js';
import { BoardForm, lookupIn } from './board-form.js';
import { Solving } from './progress.js';
import { type Study, study } from './study.js';
import { sweepSection } from './sweeping.js';
import { restView } from './tree.js';
import { createWatch } from './watch.js';

function movedBox({ board }: Lookup, typed: string | null): number | undefined {
  if (typed === null) return undefined;
  const box = Number(typed) - 1;
  if (board.costs[box] === undefined) throw new Refusal(`The box to move must be from 1 to ${board.costs.length}.`);
  return box;
}

function boardPage(): (visit: Visit) => Promise<Response> {
  const [watch, sweepOf] = [createWatch<Study>(), sweepSection()];

  async function answerOf(visit: Visit, lookup: Lookup, box?: number): Promise<{ value: Child; details?: Child }> {
    const { solver } = visit.var.site.services;
    const state = await watch(visit, lookupQuery(lookup), () => study(solver, lookup, visit.var.caller));
    if (!('result' in state)) {
      return {
        value: <Solving id="value" seconds={state.seconds} bounds={solver.progress(lookup.board, lookup.order)} />,
      };
    }
    const { report, play } = state.result;
    const value = <ValueView report={report} from={explorePath(lookup)} />;
    if (!play)
      return {
        value,
        details: <p>{equalizingWords(report)} The strategies need a board that can be solved exactly.</p>,
      };
    const details = [
      <div class="pair">
        <HiderView report={report} play={play} />
        <SearcherView lookup={lookup} play={play} />
      </div>,
      await sweepOf(visit, lookup, box),
    ];
    return { value, details };
  }

  return async (visit) => {
    const query = new URL(visit.req.url).searchParams;
    try {
      const lookup = lookupIn(query);
      const { value, details } = await answerOf(visit, lookup, movedBox(lookup, query.get('box')));
      const title = `Explore ${boardSize(lookup.board)}`;
      return page(visit, { title, isWide: true }, [
        <h1>{title}</h1>,
        <div class="pair">
          {value}
          <BoardForm shown={lookupQuery(lookup)} />
        </div>,
        <p id="announcer" class="unseen" role="status" />,
        <div id="details">{details}</div>,
      ]);
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof SolverError)) throw error;
      const title = 'Check the board';
      return page(visit, { title, status: 400 }, [<h1>{title}</h1>, <BoardForm shown={`${query}`} fault={error} />]);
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
        throw error instanceof SolverError
          ? new Refusal('There are too many ways to get this far to work out her odds here.')
          : error;
      },
    );
    const route = root.path.map(({ box, foundBall }) => `box ${box + 1} gave ${foundBall ? 'a ball' : 'none'}`);
    return page(visit, { title: 'What next?' }, [
      <h1>What next?</h1>,
      <p>So far: {route.join(', ') || 'nothing'}.</p>,
      'result' in state ? (
        <div id="branch" class="card tree">
          {restView(lookup, state.result)}
        </div>
      ) : (
        <Solving id="branch" seconds={state.seconds} />
      ),
      <a class="back" href={explorePath(lookup)}>
        Back to the board
      </a>,
    ]);
  };
}

export function exploreRoutes(): Hono<Env> {
  return new Hono<Env>().get('/explore', boardPage()).get('/explore/tree', branchPage());
}
