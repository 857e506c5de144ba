import type { Child } from 'hono/jsx';
import {
  explorePath,
  isSlowSweep,
  type Lookup,
  lookupQuery,
  sweptLookups,
  valueDigits,
} from '../../features/lookup/face.js';
import { listHidings } from '../../rules/hidings.js';
import type { HiderComparison } from '../../solver/reports/hiders.js';
import { hiderOdds, plainBoard } from '../../ui/board.js';
import type { BoardBlock } from '../../ui/card.js';
import { price } from '../../words/figures.js';
import { t, type Words } from '../../words/words.js';
import { SolverError } from '../../workers/solver-error.js';
import type { Visit } from '../site.js';
import { BoardView } from '../views/board.js';
import { ChartView, TableView } from '../views/card.js';
import { type Html, Note, Section, shown, useReader, useText } from '../views/words.js';
import { createWatch, Progress, type Work } from './watch.js';

// One board again and again, as the cost of one box moves.

type SweepPoint = Lookup & HiderComparison;

const MOST_ROWS = 21;
const TITLE = t('explore.sweep');
const [VALUE, COST, IN_USE] = [t('explore.value'), t('explore.cost'), t('explore.in-use')];

interface Sweep {
  readonly box: number;
  readonly points: readonly SweepPoint[];
  /** The point of the board itself. */
  readonly own: number;
}

/** The script shows the parts of the point that the slider is at. */
function atPoint({ own }: Sweep, at: number, look: string): { class: string; 'data-point': number } {
  return { class: at === own ? `${look} chosen` : look, 'data-point': at };
}

function SweepPlot({
  sweep,
  series,
  valueAt,
}: {
  sweep: Sweep;
  series: Words;
  valueAt: (point: SweepPoint) => number;
}): Html {
  const points = sweep.points.map((point) => ({ label: price(point.board.costs[sweep.box]), value: valueAt(point) }));
  const alt = t('explore.sweep.alt', { series, box: sweep.box + 1 });
  const axis = t('explore.sweep.axis', { box: sweep.box + 1 });
  const width = 100 / points.length;
  return (
    <ChartView chart={{ kind: 'line', title: series, alt, series, axis, isPlain: true, points }}>
      {points.map((_, at) => (
        <rect {...atPoint(sweep, at, 'marker')} x={`${at * width}%`} width={`${width}%`} height="100%" rx="4" />
      ))}
    </ChartView>
  );
}

/** The hidings keep their rows from one cost to the next. */
function boardAt({ board, rows }: SweepPoint): BoardBlock {
  const odds = listHidings(board).map((hiding) => ({
    hiding,
    probability: rows.find((row) => `${row.hiding}` === `${hiding}`)?.optimal ?? 0,
  }));
  return plainBoard(board, hiderOdds(odds));
}

function SweepCharts(sweep: Sweep): Html {
  const { box, points, own } = sweep;
  const linkTo = (point: SweepPoint, label: Words): Words => ({ link: explorePath(point, { box: box + 1 }), label });
  const costOf = (point: SweepPoint): Words => price(point.board.costs[box]);
  const readings = points.map((point) =>
    t('explore.sweep.reading', {
      cost: costOf(point),
      value: valueDigits(point.bounds),
      used: point.used,
      possible: point.possible,
    }),
  );
  const { language } = useReader();
  const rows = points.map((point) => ({
    cells: [linkTo(point, costOf(point)), valueDigits(point.bounds), `${point.used}/${point.possible}`],
  }));
  return (
    <>
      <div class="slider">
        <label for="moved">{shown(t('explore.sweep.slider', { box: box + 1 }))}</label>
        <input
          id="moved"
          type="range"
          min="0"
          max={points.length - 1}
          value={own}
          aria-valuetext={language.text(readings[own])}
          autocomplete="off"
        />
        {points.map((point, at) => (
          <p {...atPoint(sweep, at, 'reading')} data-words={language.text(readings[at])}>
            {shown(readings[at])} {at !== own && shown(linkTo(point, t('explore.sweep.open')))}
          </p>
        ))}
      </div>
      <div class="pair">
        <SweepPlot sweep={sweep} series={VALUE} valueAt={({ value }) => value} />
        {points[0].possible <= MOST_ROWS ? (
          <div>
            {points.map((point, at) => (
              <div {...atPoint(sweep, at, 'at-point')}>
                <BoardView board={boardAt(point)} />
              </div>
            ))}
          </div>
        ) : (
          <SweepPlot sweep={sweep} series={IN_USE} valueAt={({ used }) => used} />
        )}
      </div>
      <details>
        <summary>{shown(t('explore.sweep.table'))}</summary>
        <TableView table={{ kind: 'table', head: [COST, t('common.value'), IN_USE], wordsAt: 0, rows }} />
      </details>
    </>
  );
}

function SweepFrame({ lookup, box, children }: { lookup: Lookup; box?: number; children?: Child }): Html {
  return (
    <Section id="sweep" title={TITLE}>
      <nav class="chips" aria-label={useText(t('explore.sweep.which'))}>
        {lookup.board.costs.map((_, at) => (
          <a href={`${explorePath(lookup, { box: at + 1 })}#sweep`} aria-current={at === box ? 'true' : undefined}>
            {shown(t('explore.sweep.move', { box: at + 1 }))}
          </a>
        ))}
      </nav>
      {children}
    </Section>
  );
}

/** One at a time, so that others' solves get their turns. A board that cannot be proven is left out. */
async function solveEach(
  { var: { site, caller } }: Visit,
  lookups: readonly Lookup[],
  job: Work,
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

const TOO_LARGE = <Note words={t('explore.sweep.too-large')} />;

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
          <p>{shown(t('explore.sweep.pick', { count: lookups.length }))}</p>
        </SweepFrame>
      );
    }
    const state = await watch(visit, lookupQuery(lookup, { box }), (job) => solveEach(visit, lookups, job));
    if (!('result' in state)) {
      return (
        <Progress
          id="sweep"
          title={TITLE}
          words={t('explore.sweep.progress', { solved: state.steps, count: lookups.length })}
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
