// The optimal Searcher as a tree, a few openings at a time.

import { highestFirst, sum } from '../../common/vectors.js';
import { type Board, rulesOf } from '../../rules/board.js';
import { type Position, startPosition } from '../../rules/position.js';
import { isSearchOver, mayArise, openingFault } from '../../rules/search.js';
import { nextPosition } from '../../solver/reports/reachable.js';
import type { Lookup } from '../../ui/explore-link.js';
import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import type { Solver } from '../../workers/solver.js';

export interface Step {
  readonly box: number;
  readonly foundBall: boolean;
}

export interface Outcome {
  readonly path: readonly Step[];
  readonly position: Position;
  /** Absent where the search is over, or has not been followed that far. */
  readonly next?: Choice;
}

/** What she may open at one position, likeliest first. */
export interface Choice {
  readonly branches: readonly {
    readonly box: number;
    readonly chance: number;
    readonly outcomes: readonly Outcome[];
  }[];
  /** The boxes that are left off the list. */
  readonly others: { readonly boxes: number; readonly chance: number };
}

const MOST_BRANCHES = 20;
/** A level is followed only while its positions have no more boxes than this in all. */
const MOST_CELLS = 200;
const MOST_LEVELS = 3;
const MOST_STEPS = 200;

/** “1b.3e”: box 1 gave a ball, and then box 3 gave none. */
export function pathText(path: readonly Step[]): string {
  return path.map(({ box, foundBall }) => `${box + 1}${foundBall ? 'b' : 'e'}`).join('.');
}

export function parsePath(board: Board, typed: string): Outcome {
  const steps = typed.split('.').filter(Boolean);
  if (steps.length > MOST_STEPS) throw new Refusal(t('lookup.tree-too-deep', { most: MOST_STEPS }));
  let reached: Outcome = { path: [], position: startPosition(board) };
  for (const step of steps) {
    const [, number, shown] = /^(\d+)([be])$/.exec(step) ?? [];
    const [box, foundBall] = [Number(number) - 1, shown === 'b'];
    const position =
      !openingFault(board, reached.position, box) && nextPosition(board, reached.position, box, foundBall);
    if (!position) throw new Refusal(t('lookup.no-such-branch'));
    reached = { path: [...reached.path, { box, foundBall }], position };
  }
  return reached;
}

function choiceAt(board: Board, { path, position }: Outcome, odds: readonly number[]): Choice {
  const boxes = highestFirst(odds).filter((box) => odds[box] > 0);
  const outcomesOf = (box: number): Outcome[] =>
    [true, false]
      .map((foundBall) => ({
        path: [...path, { box, foundBall }],
        position: rulesOf(board).after(position, box, foundBall),
      }))
      .filter((outcome) => mayArise(board, outcome.position));
  const others = boxes.slice(MOST_BRANCHES).map((box) => odds[box]);
  return {
    branches: boxes.slice(0, MOST_BRANCHES).map((box) => ({ box, chance: odds[box], outcomes: outcomesOf(box) })),
    others: { boxes: others.length, chance: sum(others) },
  };
}

export async function growTree(
  solver: Solver,
  { board, order }: Lookup,
  root: Outcome,
  asker: string,
): Promise<Outcome> {
  const choices = new Map<Outcome, Choice>();
  let level = [root];
  for (let depth = 0; depth < MOST_LEVELS; depth++) {
    const open = level.filter(({ position }) => !isSearchOver(board, position));
    if (open.length === 0 || (depth > 0 && open.length * board.costs.length > MOST_CELLS)) break;
    const odds = await solver.branchOdds(
      board,
      order,
      open.map(({ position }) => position),
      asker,
    );
    level = open.flatMap((outcome, at) => {
      const choice = choiceAt(board, outcome, odds[at]);
      choices.set(outcome, choice);
      return choice.branches.flatMap(({ outcomes }) => outcomes);
    });
  }
  const grown = (outcome: Outcome): Outcome => {
    const choice = choices.get(outcome);
    const branches = choice?.branches.map((branch) => ({ ...branch, outcomes: branch.outcomes.map(grown) }));
    return choice && branches ? { ...outcome, next: { ...choice, branches } } : outcome;
  };
  return grown(root);
}
