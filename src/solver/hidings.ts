import type { Board, Hiding } from './board.js';
import { chanceToTake } from './equalizing.js';
import type { HiderOdds, WeightedHiding } from './odds.js';
import { drawIndex, type Random } from './random.js';
import { ratioTable } from './ratios.js';
import { normalized, sum } from './vectors.js';

/** Exact as far as doubles count exactly, and `Infinity` past their range. */
export function countHidings({ costs, k, look }: Board): number {
  const places = look === 'multi' ? costs.length + k - 1 : costs.length;
  let count = k > places ? 0 : 1;
  for (let chosen = 1; chosen <= Math.min(k, places - k); chosen++) {
    count = Math.round((count * (places - chosen + 1)) / chosen);
  }
  return count;
}

/** Every hiding, from all balls leftmost to all balls rightmost. Check `countHidings` first. */
export function listHidings({ costs, k, look }: Board): Hiding[] {
  const capacity = look === 'multi' ? k : 1;
  const hidings: Hiding[] = [];
  const hiding = costs.map(() => 0);
  const fill = (box: number, left: number): void => {
    if (left === 0) {
      hidings.push([...hiding]);
      return;
    }
    const fewest = Math.max(0, left - capacity * (costs.length - box - 1));
    for (let balls = Math.min(left, capacity); balls >= fewest; balls--) {
      hiding[box] = balls;
      fill(box + 1, left - balls);
    }
    hiding[box] = 0;
  };
  fill(0, k);
  return hidings;
}

/** The equalizing odds, kept to the given hidings. */
export function weighByCosts({ costs }: Board, hidings: readonly Hiding[]): WeightedHiding[] {
  const logCosts = costs.map(Math.log);
  const logWeights = hidings.map((hiding) => sum(hiding.map((balls, box) => balls * logCosts[box])));
  const largest = logWeights.reduce((most, weight) => Math.max(most, weight));
  const odds = normalized(logWeights.map((weight) => Math.exp(weight - largest)));
  return hidings.map((hiding, index) => ({ hiding, probability: odds[index] }));
}

export function listOdds(board: Board, odds: HiderOdds): WeightedHiding[] {
  return odds.kind === 'listed' ? [...odds.hidings] : weighByCosts(board, listHidings(board));
}

function drawEqualizing(board: Board, random: Random): Hiding {
  const table = ratioTable(board.costs, board.k, board.look);
  const hiding = board.costs.map(() => 0);
  let box = board.costs.length - 1;
  for (let left = board.k; left > 0; ) {
    const takes = random() < chanceToTake(board, table, box, left);
    if (takes) {
      hiding[box]++;
      left--;
    }
    if (!takes || board.look === 'single') box--;
  }
  return hiding;
}

export function drawHiding(board: Board, odds: HiderOdds, random: Random): Hiding {
  if (odds.kind === 'equalizing') return drawEqualizing(board, random);
  const weights = odds.hidings.map(({ probability }) => probability);
  return odds.hidings[drawIndex(weights, random)].hiding;
}
