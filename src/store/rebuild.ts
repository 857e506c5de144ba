// Adds up every leaderboard afresh from the stored games and duels, inside the transaction of a migration.
import { LRUCache } from 'lru-cache';
import { PERIODS, periodKey } from '../common/calendar.js';
import type { Duel, Outcome } from '../game/duel.js';
import { type EndedGame, type Game, hasEnded, playOf } from '../game/game.js';
import { pairMark, rateDuel, ratingAt } from '../game/rating.js';
import { type Share, shareOfMoves } from '../game/shares.js';
import {
  ADD_GAME,
  addDuel,
  EMPTY_TALLIES,
  filedAt,
  type Leaderboard,
  type SoloLeaderboard,
  type Tallies,
  withOpenGames,
} from '../game/tallies.js';
import { reviewMoves, stakeOf } from '../grading/grade.js';
import { type Analysis, analyse } from '../solver/analysis.js';
import type { Session } from './drivers/driver.js';
import type { Row, Table } from './drivers/tables.js';
import { duelFromRow } from './duels.js';
import { gameFromRow } from './games.js';
import { tablesAfter } from './migrations/catalog.js';
import { readMigrations } from './migrations/history.js';
import type { PlayerKey } from './players.js';
import { standingColumns } from './tallies.js';

/** One player's tallies on one leaderboard, by period. */
class Totals<Name extends Leaderboard> {
  private readonly byPeriod = new Map<string, Tallies[Name]>();

  constructor(private readonly leaderboard: Name) {}

  get lifetime(): Tallies[Name] {
    return this.byPeriod.get(periodKey('all', 0)) ?? EMPTY_TALLIES[this.leaderboard];
  }

  change(time: number, change: (tally: Tallies[Name]) => Tallies[Name]): void {
    for (const key of PERIODS.map((period) => periodKey(period, time))) {
      this.byPeriod.set(key, change(this.byPeriod.get(key) ?? EMPTY_TALLIES[this.leaderboard]));
    }
  }

  rows({ scope, userId }: PlayerKey): Row[] {
    const { leaderboard } = this;
    return [...this.byPeriod].map(([period, tally]) => ({
      ...{ scope, userId, leaderboard, period },
      ...standingColumns(leaderboard, tally),
    }));
  }
}

/** In the form that Prisma gives. */
async function* typedRows<Typed>(session: Session, table: Table, orderBy: string[]): AsyncGenerator<Typed> {
  const times = table.columns.filter(({ type }) => type === 'time').map(({ name }) => name);
  for await (const row of session.rows(table, orderBy)) {
    const dates = times.map((name) => [name, row[name] === null ? null : new Date(String(row[name]))]);
    yield { ...row, ...Object.fromEntries(dates) };
  }
}

async function* runsOf<Item>(items: AsyncIterable<Item>, keyOf: (item: Item) => string): AsyncGenerator<Item[]> {
  let run: Item[] = [];
  for await (const item of items) {
    if (run.length > 0 && keyOf(run[0]) !== keyOf(item)) {
      yield run;
      run = [];
    }
    run.push(item);
  }
  if (run.length > 0) yield run;
}

const keyOf = ({ scope, userId }: PlayerKey): string => JSON.stringify([scope, userId]);

function soloTotals<Name extends SoloLeaderboard>(name: Name, games: readonly EndedGame[]): Totals<Name> {
  const totals = new Totals(name);
  for (const game of games.filter(({ mode }) => mode === name)) {
    totals.change(filedAt(game), (tally) => ADD_GAME[name](tally, game));
  }
  return totals;
}

/** `games` are one player's, in the order in which they ended. */
function soloRows(games: readonly Game[], analysisOf: (game: Game) => Analysis): Row[] {
  const withStake = (game: EndedGame): EndedGame => {
    if (game.mode !== 'classic' || game.result.stake !== undefined || game.setup.odds.kind === 'equalizing')
      return game;
    return { ...game, result: { ...game.result, stake: stakeOf(reviewMoves(playOf(game), analysisOf(game))) } };
  };
  const openShare = (game: Game): [string, Share] => {
    const analysis = analysisOf(game);
    return [game.id, shareOfMoves(game, reviewMoves(playOf(game), analysis), analysis.par)];
  };
  const ended = games.filter(hasEnded).map(withStake);
  const classic = soloTotals('classic', ended);
  const last = ended.findLast(({ mode }) => mode === 'classic');
  if (last) {
    const open = games.filter((game) => game.mode === 'classic' && !hasEnded(game) && game.moves.length > 0);
    const shares = { byGame: new Map(open.map(openShare)), overflows: false };
    classic.change(filedAt(last), (tally) => withOpenGames(tally, shares));
  }
  return [classic, soloTotals('ranked', ended), soloTotals('daily', ended)].flatMap((totals) => totals.rows(games[0]));
}

/** `duels` are one scope's. A forgotten player stands in with the rating that the duel recorded. */
async function addDuels(duels: readonly Duel[], byPlayer: Map<string, Totals<'duel'>>): Promise<void> {
  const rated = duels.filter((duel): duel is Duel & { outcome: Required<Outcome> } => Boolean(duel.outcome?.ratings));
  for (const duel of rated.sort((one, other) => one.outcome.at - other.outcome.at)) {
    const { at, winner, ratings, pair = pairMark(duel) } = duel.outcome;
    const totals = duel.sides.map(({ player }) => {
      if (!player) return undefined;
      const key = keyOf({ scope: duel.scope, userId: player.id });
      if (!byPlayer.has(key)) byPlayer.set(key, new Totals('duel'));
      return byPlayer.get(key);
    });
    const before = totals.map((own, seat) => own?.lifetime ?? ratingAt(ratings[seat].before));
    for (const [seat, share] of (await rateDuel(duel, { winner, pair }, before)).entries()) {
      totals[seat]?.change(at, (tally) => addDuel(tally, share));
    }
  }
}

/** Needs the newest tables, so it runs after the last migration. No game or duel is changed. */
export async function rebuildStandings(session: Session): Promise<void> {
  const tables = Object.fromEntries(tablesAfter(readMigrations('sqlite')).map((table) => [table.name, table]));
  const analyses = new LRUCache<string, Analysis>({ max: 20 });
  const analysisOf = ({ setup: { board, odds } }: Game): Analysis => {
    const key = JSON.stringify([board, odds]);
    const analysis = analyses.get(key) ?? analyse(board, odds);
    analyses.set(key, analysis);
    return analysis;
  };
  await session.empty(tables.Standing);

  const games = typedRows<Parameters<typeof gameFromRow>[0]>(session, tables.Game, [
    'scope',
    'userId',
    'endedAt',
    'id',
  ]);
  for await (const own of runsOf(games, keyOf)) {
    await session.insert(tables.Standing, soloRows(own.map(gameFromRow), analysisOf));
  }

  const duellists = new Map<string, Totals<'duel'>>();
  const duels = typedRows<Parameters<typeof duelFromRow>[0]>(session, tables.Duel, ['scope', 'id']);
  for await (const run of runsOf(duels, ({ scope }) => scope)) await addDuels(run.map(duelFromRow), duellists);
  for await (const player of typedRows<PlayerKey>(session, tables.Player, [])) {
    const rows = duellists.get(keyOf(player))?.rows(player);
    if (rows) await session.insert(tables.Standing, rows);
  }
}
