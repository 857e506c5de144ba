// The adaptive Hider weighs habits by how well they explain a player's earlier games (Bayes), predicts
// what each hiding would cost that player, and tilts the optimal odds exponentially toward the costliest.

import { highestFirst, normalized, sum } from '../common/vectors.js';
import { type Board, isPlain } from '../rules/board.js';
import { countHidings, listHidings } from '../rules/hidings.js';
import type { Hiding } from '../rules/position.js';
import { openableBoxes, replay } from '../rules/search.js';
import { type HiderOdds, listOdds } from '../solver/odds.js';
import { expectedPayoff, HABITS, LAPSE, type Memory, type PastGame, policyOf } from './habits.js';
import { type Notice, notice } from './noticing.js';
import { type Tip, tipFor } from './tips.js';

export const GAMES_STUDIED = 20;
const OPTIMAL_PRIOR = 0.7;
/** A habit is followed in every game, or in half of them with optimal play in the rest. */
const ADHERENCES = [1, 0.5];
/** Each older game counts this much less, so that a player who drops a habit is soon believed. */
const MEMORY_DECAY = 0.92;
const TILT = 40;
/** The share of the odds spread over all hidings before tilting, against a player sure to have a habit. */
const FLOOR = 0.1;
/** With less, the Hider has hardly acted on anything, and claims nothing. */
const SUSPICION_TO_TELL = 0.4;
const NEGLIGIBLE_WEIGHT = 0.005;
/** Positions followed in all. On a larger board, only the likeliest habits are. */
const WORK_LIMIT = 600_000;
const MIN_HABITS_FOLLOWED = 4;

export interface AdaptiveTask {
  readonly board: Board;
  readonly optimal: HiderOdds;
  readonly value: number;
  /** Oldest first. */
  readonly history: readonly PastGame[];
}

export interface Adaptation {
  readonly odds: HiderOdds;
  readonly notice?: Notice;
  /** The hiding whose odds it raised most. */
  readonly target?: Hiding;
  readonly tip?: Tip;
}

function memoryOf(game: PastGame | undefined): Memory {
  return { firstBox: game?.moves[0], hiding: game?.hiding };
}

function likelihoods(game: PastGame, memory: Memory): { optimal: number; habits: number[] } {
  const turns = replay(game.board, game.hiding, game.moves);
  const even = turns.map(({ before }) => 1 / openableBoxes(game.board, before).length);
  const ofMoves = (odds: readonly number[]): number =>
    odds.reduce((product, chance, turn) => product * ((1 - LAPSE) * chance + LAPSE * even[turn]), 1);
  const optimalMoves = turns.map(({ box }, turn) => {
    const odds = game.optimalOdds?.[turn];
    return odds && sum(odds) > 0 ? odds[box] : even[turn];
  });
  const habits = HABITS.map((habit) => {
    const policy = policyOf(habit, game.board, memory);
    return ofMoves(turns.map(({ before, box }) => policy(before)[box]));
  });
  return { optimal: ofMoves(optimalMoves), habits };
}

/** The chance that the next game is played by each of `HABITS`. What is missing from 1 is optimal play. */
function habitWeights(history: readonly PastGame[]): number[] {
  const games = history.map((game, index) => likelihoods(game, memoryOf(history[index - 1])));
  // Measured against optimal play, whose evidence is therefore zero.
  const evidence = (habit: number, adherence: number): number =>
    games.reduce(
      (earlier, { optimal, habits }) =>
        MEMORY_DECAY * earlier + Math.log((adherence * habits[habit]) / optimal + 1 - adherence),
      0,
    );
  const logPrior = Math.log((1 - OPTIMAL_PRIOR) / OPTIMAL_PRIOR / HABITS.length / ADHERENCES.length);
  const logWeights = HABITS.map((_, habit) => ADHERENCES.map((adherence) => logPrior + evidence(habit, adherence)));
  const highest = Math.max(0, ...logWeights.flat());
  const weights = logWeights.map((levels) => levels.map((logWeight) => Math.exp(logWeight - highest)));
  const total = Math.exp(-highest) + sum(weights.flat());
  return weights.map((levels) => sum(levels.map((weight, level) => weight * ADHERENCES[level])) / total);
}

/** The positions that one habit can reach, over all hidings. */
function workPerHabit(board: Board): number {
  return countHidings(board) * 2 ** board.costs.length * (board.look === 'multi' ? 1.5 ** board.k : 1);
}

export function canAdaptOn(board: Board): boolean {
  return isPlain(board) && workPerHabit(board) * MIN_HABITS_FOLLOWED <= WORK_LIMIT;
}

export function adapt({ board, optimal, value, history }: AdaptiveTask): Adaptation {
  const memory = memoryOf(history.at(-1));
  const suspects = habitWeights(history)
    .map((weight, habit) => ({ weight, policy: policyOf(HABITS[habit], board, memory) }))
    .filter(({ weight }) => weight > NEGLIGIBLE_WEIGHT)
    .sort((one, other) => other.weight - one.weight)
    .slice(0, WORK_LIMIT / workPerHabit(board));
  if (history.length === 0 || suspects.length === 0 || value === 0) return { odds: optimal };

  const suspicion = sum(suspects.map(({ weight }) => weight));
  const floor = FLOOR * suspicion;
  const hidings = listHidings(board);
  const base = new Map(listOdds(board, optimal).map(({ hiding, probability }) => [hiding.join(), probability]));
  const gains = hidings.map((hiding) =>
    sum(suspects.map(({ weight, policy }) => (weight * expectedPayoff(board, policy, hiding)) / value)),
  );
  const highest = Math.max(...gains);
  const weights = hidings.map((hiding, index) => {
    const untilted = (1 - floor) * (base.get(hiding.join()) ?? 0) + floor / hidings.length;
    // Capped, so that no hiding becomes impossible on a lopsided board.
    return untilted * Math.exp(Math.max(-20, TILT * (gains[index] - highest)));
  });
  const odds = normalized(weights);
  const [raised] = highestFirst(hidings.map((hiding, index) => odds[index] - (base.get(hiding.join()) ?? 0)));
  return {
    odds: { kind: 'listed', hidings: hidings.map((hiding, index) => ({ hiding, probability: odds[index] })) },
    notice: suspicion > SUSPICION_TO_TELL ? notice(history) : undefined,
    target: hidings[raised],
    tip: tipFor(board, history),
  };
}
