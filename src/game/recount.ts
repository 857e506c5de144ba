import { LRUCache } from 'lru-cache';
import type { Calendar } from '../common/calendar.js';
import type { Feature } from '../engine/feature.js';
import { canErr, type ReviewedMove, reviewMoves, stakeOf } from '../grading/grade.js';
import { analyse } from '../solver/analysis.js';
import type { Analysis } from '../solver/outlook.js';
import type { Game as GameRow } from '../store/generated/sqlite/client.js';
import { keyOfPlayer, type Recount, runsOf, Totals } from '../store/migrations/totals.js';
import type { Counts } from '../store/tallies.js';
import { type Game, type GameLeaderboard, hasEnded, modesOf, playOf, type Share } from './game.js';
import { gameFromRow } from './queries.js';
import { recordRows } from './record.js';
import { filedAt, shareOfMoves } from './shares.js';

type Reviewer = (game: Game) => { par: number; moves: ReviewedMove[] };

/** `own` are one player's games of one mode, in the order in which they ended. */
function totalsOf(
  leaderboard: GameLeaderboard,
  own: readonly Game[],
  reviewed: Reviewer,
  calendar?: Calendar,
): Totals<Counts> {
  const totals = new Totals(leaderboard, calendar);
  const over = own.filter(hasEnded);
  for (const stored of over) {
    const lacksStake = leaderboard.needsStake && stored.result.stake === undefined && canErr(stored.setup);
    const game = lacksStake
      ? { ...stored, result: { ...stored.result, stake: stakeOf(reviewed(stored).moves) } }
      : stored;
    totals.change(filedAt(game), (tally) => leaderboard.add(tally, game));
  }
  const [last, { withOpen }] = [over.at(-1), leaderboard];
  if (last && withOpen) {
    const byGame = new Map<string, Share>();
    for (const game of own.filter((each) => !hasEnded(each) && each.moves.length > 0)) {
      const { par, moves } = reviewed(game);
      byGame.set(game.id, shareOfMoves(game, moves, par));
    }
    totals.change(filedAt(last), (tally) => withOpen(tally, { byGame, overflows: false }));
  }
  return totals;
}

async function* gamesByPlayer(tables: Recount, features: readonly Feature[]): AsyncGenerator<Game[]> {
  for await (const rows of runsOf(tables.rows<GameRow>('Game', ['scope', 'userId', 'endedAt', 'id']), keyOfPlayer))
    yield rows.map((row) => gameFromRow({ features }, row));
}

export async function recountRecords(tables: Recount, features: readonly Feature[]): Promise<void> {
  for await (const all of gamesByPlayer(tables, features)) await tables.addStandings(recordRows(all));
}

export async function recountGames(tables: Recount, features: readonly Feature[]): Promise<void> {
  const analyses = new LRUCache<string, Analysis>({ max: 20 });
  const reviewed: Reviewer = (game) => {
    const { board, odds } = game.setup;
    const key = JSON.stringify([board, odds]);
    const analysis = analyses.get(key) ?? analyse(board, odds);
    analyses.set(key, analysis);
    return { par: analysis.par, moves: reviewMoves(playOf(game), analysis) };
  };
  for await (const all of gamesByPlayer(tables, features)) {
    const standings = modesOf({ features }).flatMap((mode) => {
      const own = all.filter((game) => game.mode === mode);
      return mode.leaderboard
        ? totalsOf(mode.leaderboard, own, reviewed, tables.calendars.get(all[0].scope)).rows(all[0])
        : [];
    });
    await tables.addStandings(standings);
  }
}
