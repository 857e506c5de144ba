/** `k` balls in boxes that cost `costs` to open. Code counts boxes from 0, people from 1. */
export interface Boxes {
  readonly costs: readonly number[];
  readonly k: number;
}

/** How many balls each box holds. */
export type Hiding = readonly number[];

/** All that the Searcher knows. */
export interface Position {
  readonly found: readonly number[];
  /** True once an opening has shown that the box has no ball left. */
  readonly empty: readonly boolean[];
  /** Where a look can miss: each box's openings that found nothing, since its last ball and in all. */
  readonly misses?: { readonly lately: readonly number[]; readonly inAll: readonly number[] };
  /** What a variant must remember of the order of the moves. The paper's games need nothing. */
  readonly notes?: Readonly<Record<string, number>>;
}

export function startPosition({ costs }: Boxes): Position {
  return { found: costs.map(() => 0), empty: costs.map(() => false) };
}

export function ballsLeft({ k }: Boxes, position: Position): number {
  return position.found.reduce((left, balls) => left - balls, k);
}

export function findsBall(hiding: Hiding, position: Position, box: number): boolean {
  return hiding[box] > position.found[box];
}

export function afterOpening({ found, empty, notes }: Position, box: number, foundBall: boolean): Position {
  const next = foundBall ? { found: found.with(box, found[box] + 1), empty } : { found, empty: empty.with(box, true) };
  return notes ? { ...next, notes } : next;
}

export function isStillPossible(hiding: Hiding, { found, empty }: Position): boolean {
  return hiding.every((balls, box) => (empty[box] ? balls === found[box] : balls >= found[box]));
}

/** How often the box has been opened in vain. */
export function wastedLooks({ empty, misses }: Position, box: number): number {
  return misses?.inAll[box] ?? Number(empty[box]);
}

export function openingsMade(position: Position): number {
  return position.found.reduce((total, balls, box) => total + balls + wastedLooks(position, box), 0);
}

export function regretAt({ costs }: Boxes, position: Position): number {
  return costs.reduce((total, cost, box) => total + cost * wastedLooks(position, box), 0);
}

export function positionKey({ found, empty, misses, notes }: Position): string {
  const known = found.map((balls, box) => (empty[box] ? `${balls}x` : balls)).join();
  return notes || misses ? known + JSON.stringify([notes, misses]) : known;
}
