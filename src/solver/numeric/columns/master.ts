import type { SolverAPI } from 'javascript-lp-solver';

/** The game restricted to the replies so far, as a linear program. Payoffs should be near 1. */
export interface Master {
  add(payoffs: Float64Array): void;
  /** Unnormalised odds for the hidings and weights for the replies, or nothing if rounding defeats it. */
  solve(): { odds: ArrayLike<number>; weights: ArrayLike<number> } | undefined;
}

/** javascript-lp-solver gives no duals, so each side has a program of its own. */
export async function libraryMaster(hidings: number): Promise<Master> {
  // The library's types describe its CommonJS build, where the export is one `default` deeper.
  const solver = (await import('javascript-lp-solver')).default as unknown as SolverAPI;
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
  };
}
