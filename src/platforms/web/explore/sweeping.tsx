import type { Child } from 'hono/jsx';
import type { Lookup } from '../../../features/lookup/arguments.js';
import { lookupQuery } from '../../../features/lookup/explore-link.js';
import { isSlowSweep, sweptLookups } from '../../../features/lookup/sweep.js';
import { SolverError } from '../../../workers/solver-error.js';
import type { Visit } from '../site.js';
import { Progress } from './progress.js';
import { SweepCharts, SweepFrame, type SweepPoint } from './sweep.js';
import { createWatch, type Job } from './watch.js';

/** One at a time, so that others' solves get their turns. A board that cannot be proven is left out. */
async function solveEach(
  { var: { site, caller } }: Visit,
  lookups: readonly Lookup[],
  job: Job,
): Promise<SweepPoint[]> {
  const points: SweepPoint[] = [];
  for (const lookup of lookups) {
    try {
      points.push({ ...lookup, ...(await site.services.solver.hiders(lookup.board, lookup.order, caller)) });
    } catch (error) {
      if (!(error instanceof SolverError) || error.reason === 'busy') throw error;
    }
    job.step();
  }
  return points;
}

const TOO_LARGE = (
  <p class="note">With other costs this board is too large to solve, so there is no chart of how one cost moves it.</p>
);

/** Slow work begins only when a box has been `chosen`. */
export function sweepSection(): (visit: Visit, lookup: Lookup, chosen?: number) => Promise<Child> {
  const watch = createWatch<SweepPoint[]>();
  return async (visit, lookup, chosen) => {
    const box = chosen ?? 0;
    const lookups = sweptLookups(lookup, box);
    if (lookups.length === 0) return TOO_LARGE;
    if (chosen === undefined && isSlowSweep(lookups)) {
      return (
        <SweepFrame lookup={lookup}>
          <p>Pick a box. That takes {lookups.length} more solves like this one.</p>
        </SweepFrame>
      );
    }
    const state = await watch(visit, lookupQuery(lookup, { box }), (job) => solveEach(visit, lookups, job));
    if (!('result' in state)) {
      return (
        <Progress
          id="sweep"
          title="As one cost moves"
          words={`Solved ${state.steps} of ${lookups.length} boards.`}
          share={state.steps / lookups.length}
        />
      );
    }
    const own = state.result.findIndex(({ board }) => board.costs[box] === lookup.board.costs[box]);
    return (
      <SweepFrame lookup={lookup} box={box}>
        {state.result.length > 1 ? <SweepCharts box={box} points={state.result} own={Math.max(0, own)} /> : TOO_LARGE}
      </SweepFrame>
    );
  };
}
