// Several balls, and looks that miss: backward induction in the game where a box's last allowed look in a row cannot
// miss. That helps the Searcher, so her least regret there is a lower bound.

import { type Board, rulesOf } from '../../rules/board.js';
import { listHidings } from '../../rules/hidings.js';
import type { Hiding } from '../../rules/position.js';

/** The positions with these balls found. A cell has a digit for each box: its misses in a row, or its depth if closed. */
export interface Layer {
  readonly found: Hiding;
  /** Per box that has room for another ball. */
  readonly next: readonly (Layer | undefined)[];
  /** Per cell, and times its chance. With every ball found there is one cell. */
  readonly mass: Float64Array;
  readonly least: Float64Array;
}

export interface MissGrid {
  readonly root: Layer;
  readonly strides: Int32Array;
  fill(odds: ArrayLike<number>): void;
  /** The least regret if she opens the box, times the cell's chance. Infinite if she cannot. */
  total(layer: Layer, cell: number, box: number): number;
  bestBox(layer: Layer, cell: number): number;
  cellAfterHit(layer: Layer, cell: number, box: number): number;
}

interface Shape {
  readonly costs: Float64Array;
  readonly depths: Int32Array;
  readonly strides: Int32Array;
  /** Per box and miss in a row: the chance that a ball there has been missed so often, and is seen now. */
  readonly seen: readonly Float64Array[];
  /** Whether a box is closed once it has given a ball. */
  readonly closes: boolean;
}

/** Tries one box at `count` cells, from `last` down in steps of `stride`. They all have the same misses in that box. */
function tryBox(
  shape: Shape,
  layer: Layer,
  box: number,
  misses: number,
  last: number,
  count: number,
  stride: number,
): void {
  const { mass, least } = layer;
  const onward = layer.next[box] as Layer;
  const { mass: hitMass, least: hitLeast } = onward;
  const cost = shape.costs[box];
  const share = shape.seen[box][misses];
  const toMiss = shape.strides[box];
  const isLast = hitMass.length === 1;
  const hitStride = isLast ? 0 : stride;
  let hit = isLast ? 0 : last + ((shape.closes ? shape.depths[box] : 0) - misses) * toMiss;
  for (let cell = last, end = last - count * stride; cell > end; cell -= stride, hit -= hitStride) {
    const missMass = mass[cell + toMiss];
    const total = cost * missMass + least[cell + toMiss] + share * hitLeast[hit];
    if (total < least[cell]) least[cell] = total;
    mass[cell] = missMass + share * hitMass[hit];
  }
}

/** A row at a time, along the first box that has room, so that the inner loop is a plain one. */
function fillLayer(shape: Shape, layer: Layer): void {
  const { depths, strides } = shape;
  const [along, ...others] = layer.next.flatMap((onward, box) => (onward ? box : []));
  const misses = depths.slice();
  let last = layer.mass.length - 1;
  layer.least.fill(Number.POSITIVE_INFINITY).fill(0, last);
  for (;;) {
    for (const box of others) {
      if (misses[box] < depths[box]) tryBox(shape, layer, box, misses[box], last, depths[along] + 1, strides[along]);
    }
    for (let back = 1; back <= depths[along]; back++) {
      tryBox(shape, layer, along, depths[along] - back, last - back * strides[along], 1, 1);
    }
    let place = 0;
    for (; place < others.length && misses[others[place]] === 0; place++) {
      misses[others[place]] = depths[others[place]];
      last += depths[others[place]] * strides[others[place]];
    }
    if (place === others.length) return;
    misses[others[place]]--;
    last -= strides[others[place]];
  }
}

/** `odds` will go by `listHidings`. */
export function missGrid(board: Board, looks: readonly number[]): MissGrid {
  const { sight, capacity } = rulesOf(board);
  const depths = Int32Array.from(looks);
  const cellsOf = (boxes: number): number => looks.slice(0, boxes).reduce((cells, depth) => cells * (depth + 1), 1);
  const strides = depths.map((_, box) => cellsOf(box));
  const seen = looks.map((depth, box) =>
    Float64Array.from({ length: depth }, (_, miss) => (1 - sight(box)) ** miss * (miss + 1 < depth ? sight(box) : 1)),
  );
  const shape = { costs: Float64Array.from(board.costs), depths, strides, seen, closes: capacity === 1 };

  const layers = new Map<string, Layer>();
  for (let k = board.k; k >= 0; k--) {
    for (const found of listHidings({ ...board, k })) {
      const cells = k === board.k ? 1 : cellsOf(looks.length);
      const next = found.map((balls, box) => layers.get(found.with(box, balls + 1).join()));
      layers.set(found.join(), { found, next, mass: new Float64Array(cells), least: new Float64Array(cells) });
    }
  }
  const latestFirst = [...layers.values()];
  const missesAt = (cell: number, box: number): number => Math.floor(cell / strides[box]) % (depths[box] + 1);
  const cellAfterHit = ({ next }: Layer, cell: number, box: number): number =>
    next[box]?.mass.length === 1 ? 0 : cell + ((shape.closes ? depths[box] : 0) - missesAt(cell, box)) * strides[box];

  function total(layer: Layer, cell: number, box: number): number {
    const onward = layer.next[box];
    const misses = missesAt(cell, box);
    if (!onward || misses === depths[box]) return Number.POSITIVE_INFINITY;
    const afterHit = seen[box][misses] * onward.least[cellAfterHit(layer, cell, box)];
    return shape.costs[box] * layer.mass[cell + strides[box]] + layer.least[cell + strides[box]] + afterHit;
  }

  return {
    root: latestFirst[latestFirst.length - 1],
    strides,
    cellAfterHit,
    total,
    fill(odds) {
      for (const [index, layer] of latestFirst.entries()) {
        if (index < odds.length) layer.mass[0] = odds[index];
        else fillLayer(shape, layer);
      }
    },
    bestBox(layer, cell) {
      let [best, least] = [0, Number.POSITIVE_INFINITY];
      for (let box = 0; box < depths.length; box++) {
        const here = total(layer, cell, box);
        if (here < least) [best, least] = [box, here];
      }
      return best;
    },
  };
}
