// A player's results on one board against the optimal Hider. They are kept as a standing, over all time.

import { z } from 'zod';
import { ALL_TIME } from '../common/calendar.js';
import { meanMargin } from '../common/margin.js';
import { type Board, boardLine } from '../rules/board.js';
import type { Database } from '../store/database.js';
import type { Row, Transaction } from '../store/drivers/driver.js';
import {
  changeTallies,
  countsShape,
  lifetimeTally,
  readTally,
  type Scoring,
  scoreOf,
  standingColumns,
} from '../store/tallies.js';
import { type EndedGame, type Game, hasEnded } from './game.js';
import type { BoardRecord } from './stored.js';

/** With fewer games, nothing is said of luck. */
const ENOUGH_GAMES = 10;

const tally = z.object({
  ...countsShape,
  paid: z.number().default(0),
  paidSquares: z.number().default(0),
  mistakes: z.number().default(0),
});

export type RecordTally = z.output<typeof tally>;

export function recordScoring(board: Board): Scoring<RecordTally> {
  return {
    name: boardLine(board),
    tally,
    settledGames: 0,
    score: ({ games, paid, paidSquares }) => ({
      score: paid / games,
      margin: meanMargin(games, paid, paidSquares),
      provisional: false,
      // A low mean comes from luck, or from leaving the dear games.
      key: -games,
      tieBreak: 0,
    }),
  };
}

/** A lesson's hiding is scripted. */
export function countsForRecord({ status, hintedAt, setup, mode }: Game): boolean {
  return status === 'finished' && hintedAt === undefined && setup.hider === 'optimal' && !mode.coach;
}

function withGame(before: RecordTally, { result: { payoff, mistakes } }: EndedGame): RecordTally {
  return {
    ...before,
    games: before.games + 1,
    paid: before.paid + payoff,
    paidSquares: before.paidSquares + payoff ** 2,
    mistakes: before.mistakes + mistakes,
  };
}

/** Without a mistake, or below the value, any gap is luck, however unlikely. */
function recordOf({ setup: { board, value, upper = value } }: Game, totals: RecordTally): BoardRecord {
  const { games = 0, score: mean = null, margin = 0 } = scoreOf(recordScoring(board), totals) ?? {};
  if (mean === null || games < ENOUGH_GAMES) return { games, mean };
  return { games, mean, isBeyondLuck: totals.mistakes > 0 && mean > upper + margin };
}

/** Part of the write that ends the game, with its player locked. Gives the record as it then stands. */
export async function addToRecord(database: Database, transaction: Transaction, game: EndedGame): Promise<BoardRecord> {
  const scoring = recordScoring(game.setup.board);
  if (!countsForRecord(game)) return recordOf(game, await lifetimeTally(transaction, game, scoring));
  const [totals] = await changeTallies(database, transaction, game, scoring, [ALL_TIME], (before) =>
    withGame(before, game),
  );
  return recordOf(game, totals);
}

/** The standings of one player's games, added up afresh. */
export function recordRows(own: readonly Game[]): Row[] {
  const byBoard = new Map<string, [EndedGame, RecordTally]>();
  for (const game of own.filter(hasEnded).filter(countsForRecord)) {
    const scoring = recordScoring(game.setup.board);
    byBoard.set(scoring.name, [game, withGame(byBoard.get(scoring.name)?.[1] ?? readTally(scoring), game)]);
  }
  return [...byBoard].map(([leaderboard, [{ scope, userId, setup }, totals]]) => ({
    scope,
    userId,
    leaderboard,
    period: ALL_TIME,
    ...standingColumns(recordScoring(setup.board), totals),
  }));
}
