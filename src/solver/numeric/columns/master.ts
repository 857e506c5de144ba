import type { Highs } from 'highs';
import type { SolverAPI } from 'javascript-lp-solver';

export type LpLibrary = 'javascript-lp-solver' | 'highs';

/** The game restricted to the replies so far, as a linear program. Payoffs should be near 1. */
export interface Master {
  add(payoffs: Float64Array): void;
  /** Unnormalised odds for the hidings and weights for the replies, or nothing if the library fails. */
  solve(deadline: number): { odds: ArrayLike<number>; weights: ArrayLike<number> } | undefined;
  dispose(): void;
}

export function createMaster(library: LpLibrary, hidings: number): Promise<Master> {
  return library === 'highs' ? highsMaster(hidings) : tableauMaster(hidings);
}

const DUAL_SIMPLEX = 1;
const PRIMAL_SIMPLEX = 4;

function tolerance(slack: number): Record<`${'primal' | 'dual'}_feasibility_tolerance`, number> {
  return { primal_feasibility_tolerance: slack, dual_feasibility_tolerance: slack };
}

/**
 * The first suits a new column, which leaves the basis feasible. The simplex can lose its way among payoffs as far
 * apart as the costs may be, and then starts afresh with the next. A rough answer does no harm: bounds are proven apart.
 */
const ATTEMPTS = [
  { simplex_strategy: PRIMAL_SIMPLEX, ...tolerance(1e-10) },
  { simplex_strategy: DUAL_SIMPLEX, ...tolerance(1e-10) },
  { simplex_strategy: DUAL_SIMPLEX, ...tolerance(1e-9) },
  { simplex_strategy: DUAL_SIMPLEX, ...tolerance(1e-8) },
  { simplex_strategy: DUAL_SIMPLEX, ...tolerance(1e-7) },
];

/** A run that takes more pivots than this for each hiding is going round in circles. */
const MOST_PIVOTS_A_HIDING = 200;

let loadedHighs: Promise<Highs> | undefined;

/** Both libraries' types describe their CommonJS builds, where the export is one `default` deeper. */
async function defaultExport<Export>(loading: Promise<unknown>): Promise<Export> {
  return ((await loading) as { default: Export }).default;
}

/** Minimise v over the weights, with no hiding paying more than v. The model stays warm between solves. */
async function highsMaster(hidings: number): Promise<Master> {
  loadedHighs ??= defaultExport<() => Promise<Highs>>(import('highs')).then((load) => load());
  const highs = await loadedHighs;
  const model = highs.createModel();
  const rows = Int32Array.from({ length: hidings + 1 }, (_, row) => row);
  const none = { indices: [], values: [] };
  model.options.set({
    output_flag: false,
    presolve: 'off',
    simplex_scale_strategy: 0,
    simplex_iteration_limit: MOST_PIVOTS_A_HIDING * hidings,
    small_matrix_value: 1e-12,
  });
  for (let row = 0; row < hidings; row++) model.addRow(-highs.infinity, 0, none);
  model.addRow(1, 1, none);
  model.addCol(1, -highs.infinity, highs.infinity, { indices: rows.slice(0, -1), values: Array(hidings).fill(-1) });

  function run(deadline: number): boolean {
    model.zeroAllClocks();
    model.options.set('time_limit', Math.min(Math.max((deadline - performance.now()) / 1000, 0.001), 1e6));
    return model.raw.run().status !== -1 && model.getModelStatus() === highs.constants.modelStatus.optimal;
  }

  return {
    // Less 1, columns that agree in their first digits stop looking parallel. The weights sum to 1, so only v moves.
    add: (payoffs) =>
      model.addCol(0, 0, highs.infinity, { indices: rows, values: [...payoffs.map((payoff) => payoff - 1), 1] }),
    solve(deadline) {
      for (const settings of ATTEMPTS) {
        model.options.set(settings);
        if (run(deadline)) {
          const { colValue, rowDual } = model.getSolution();
          return { odds: rowDual.slice(0, hidings).map((dual) => -dual), weights: colValue.slice(1) };
        }
        model.clearSolver();
      }
      return undefined;
    },
    dispose: () => model.dispose(),
  };
}

/** javascript-lp-solver gives no duals, so each side has a program of its own. */
async function tableauMaster(hidings: number): Promise<Master> {
  const solver = await defaultExport<SolverAPI>(import('javascript-lp-solver'));
  const columns: Float64Array[] = [];

  /** The mix of `count` strategies that minimises the largest of `opposing` positive losses. */
  function minimax(
    count: number,
    opposing: number,
    loss: (own: number, other: number) => number,
  ): number[] | undefined {
    const model = new solver.Model(1e-13).maximize();
    const limits = Array.from({ length: opposing }, () => model.smallerThan(1));
    const shares = Array.from({ length: count }, (_, own) => {
      const share = model.addVariable(1, `s${own}`);
      for (const [other, limit] of limits.entries()) limit.addTerm(loss(own, other), share);
      return share;
    });
    const { feasible, bounded } = model.solve();
    if (!feasible || !bounded) return undefined;
    model.tableau.updateVariableValues();
    return shares.map(({ value }) => value);
  }

  return {
    add: (payoffs) => columns.push(payoffs),
    solve() {
      const ceiling = 1 + Math.max(...columns.map((column) => Math.max(...column)));
      const weights = minimax(columns.length, hidings, (reply, hiding) => 1 + columns[reply][hiding]);
      const odds = minimax(hidings, columns.length, (hiding, reply) => ceiling - columns[reply][hiding]);
      return weights && odds && { odds, weights };
    },
    dispose() {},
  };
}
