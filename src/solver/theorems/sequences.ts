// Normal strategies (Lidbetter and Lin, 3.2): the Searcher draws a sequence of boxes before she starts, and follows it,
// skipping boxes known to be empty.

import { drawIndex, type Random, shuffled } from '../../common/random.js';
import { normalized, range, sum } from '../../common/vectors.js';
import type { Board } from '../../rules/board.js';
import { ballsLeft, type Hiding, type Position } from '../../rules/position.js';
import type { Search, Searcher } from '../searcher.js';

/** These boxes in a uniformly random order, each `looks` times running: the paper's σ(22, 33, …). */
export interface Stage {
  readonly boxes: readonly number[];
  readonly looks: number;
}

interface WeightedSequence {
  readonly weight: number;
  readonly stages: readonly Stage[];
}

export function stage(boxes: readonly number[], looks = 1): Stage {
  return { boxes: looks > 0 ? boxes : [], looks };
}

function follow(stages: readonly Stage[], random: Random): Search {
  const order = stages.flatMap(({ boxes, looks }) =>
    shuffled(boxes, random).flatMap((box) => Array<number>(looks).fill(box)),
  );
  let next = 0;
  return ({ empty }) => {
    while (empty[order[next]]) next++;
    return order[next++];
  };
}

/** The chance that a shuffle puts `before` given boxes ahead of one more, and `after` others behind it. */
function chanceOfPlace(before: number, after: number): number {
  let chance = 1 / (before + after + 1);
  for (let placed = 1; placed <= before; placed++) chance *= placed / (after + placed);
  return chance;
}

/** Adds to each box's flow the chance that the sequence leads to this position and opens that box next. */
function addFlows(flows: number[], { weight, stages }: WeightedSequence, { found, empty }: Position): void {
  const spent = flows.map(() => 0);
  const fits = (box: number, looks: number): boolean => (empty[box] ? looks > found[box] : looks === found[box]);
  let misfits = spent.filter((_, box) => !fits(box, 0)).length;
  for (const { boxes, looks } of stages) {
    const begun = boxes.filter((box) => !fits(box, spent[box]));
    if (begun.length === misfits) {
      const midway = begun.filter((box) => !fits(box, spent[box] + looks));
      const waiting = boxes.filter((box) => fits(box, spent[box]) && !empty[box]);
      if (midway.length === 0 && waiting.length > 0) {
        const flow = weight * chanceOfPlace(begun.length, waiting.length - 1);
        for (const box of waiting) flows[box] += flow;
      } else if (midway.length === 1) {
        const [box] = midway;
        const running = !empty[box] && found[box] > spent[box] && found[box] < spent[box] + looks;
        if (running) flows[box] += weight * chanceOfPlace(begun.length - 1, waiting.length);
      }
    }
    for (const box of boxes) spent[box] += looks;
    misfits += boxes.filter((box) => !fits(box, spent[box])).length - begun.length;
  }
}

/** A box adds to the regret if the look that would show it empty comes before the last ball is found. */
function expectedRegret(costs: readonly number[], stages: readonly Stage[], hiding: Hiding): number {
  const spent = costs.map(() => 0);
  let unfinished = hiding.filter((balls) => balls > 0).length;
  let regret = 0;
  for (const { boxes, looks } of stages) {
    const finishes = (box: number): boolean => spent[box] < hiding[box] && hiding[box] <= spent[box] + looks;
    const finishing = boxes.filter(finishes).length;
    unfinished -= finishing;
    for (const box of boxes) {
      if (hiding[box] < spent[box] || hiding[box] >= spent[box] + looks) continue;
      const rivals = finishes(box) ? finishing - 1 : finishing;
      regret += costs[box] * (unfinished > 0 ? 1 : rivals / (rivals + 1));
    }
    if (unfinished === 0) break;
    for (const box of boxes) spent[box] += looks;
  }
  return regret;
}

export function sequenceSearcher(board: Board, sequences: readonly WeightedSequence[]): Searcher {
  const { costs, payoff } = board;
  const weights = normalized(sequences.map(({ weight }) => weight));
  return {
    begin: (random) => follow(sequences[drawIndex(weights, random)].stages, random),
    odds(position) {
      const flows = costs.map(() => 0);
      if (ballsLeft(board, position) > 0) for (const sequence of sequences) addFlows(flows, sequence, position);
      return normalized(flows);
    },
    expectedPayoff(hiding) {
      const regret = sum(sequences.map(({ stages }, index) => weights[index] * expectedRegret(costs, stages, hiding)));
      return payoff === 'cost' ? regret + sum(hiding.map((balls, box) => balls * costs[box])) : regret;
    },
  };
}

// The normal strategies for regret, 3.2.2 and 3.2.3. Each draws how its sequence *ends* with the equalizing Hider's
// odds. The one for two boxes is in two-boxes.ts.

export function randomOrderSearcher(board: Board): Searcher {
  const looks = board.look === 'multi' ? board.k : 1;
  return sequenceSearcher(board, [{ weight: 1, stages: [stage(range(board.costs.length), looks)] }]);
}

/** 3.2.2: keep one box for last, and open the others in a random order. */
export function oneBallSearcher(board: Board): Searcher {
  const boxes = range(board.costs.length);
  return sequenceSearcher(
    board,
    boxes.map((last) => ({ weight: board.costs[last], stages: [stage(boxes.toSpliced(last, 1)), stage([last])] })),
  );
}

function endingWith(costs: readonly number[], one: number, other: number): WeightedSequence[] {
  const all = range(costs.length);
  const rest = all.filter((box) => box !== one && box !== other);
  const weight = costs[one] * costs[other];
  if (one === other) return [{ weight, stages: [stage(rest, 2), stage([one], 2)] }];
  const starts = [
    [stage(rest), stage(all)],
    [stage([one]), stage(rest, 2), stage([other])],
    [stage([other]), stage(rest, 2), stage([one])],
  ];
  return starts.map((start) => ({ weight: weight / starts.length, stages: [...start, stage([one, other])] }));
}

/** Definition 13. */
export function twoBallSearcher(board: Board): Searcher {
  return sequenceSearcher(
    board,
    range(board.costs.length).flatMap((one) => range(one + 1).flatMap((other) => endingWith(board.costs, one, other))),
  );
}
