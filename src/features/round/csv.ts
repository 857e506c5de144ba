import { stringify } from 'csv-stringify/sync';
import { BadInput } from '../../common/bad-input.js';
import type { Services } from '../../engine/feature.js';
import { type EndedGame, type Game, hasEnded } from '../../game/game.js';
import { isSolved } from '../../game/puzzles.js';
import { findGames } from '../../game/queries.js';
import { ballBoxes } from '../../rules/hidings.js';
import { inSlices } from '../../store/slices.js';
import { clipped } from '../../words/users-text.js';
import { contestantsOf } from './contestants.js';
import { type Entry, entriesOf, loadRound } from './entries.js';
import { SHORT_ID } from './results.js';
import { type ContestPuzzle, findRounds, gameSlot, type Round } from './round.js';

const COLUMNS = {
  race: ['player', 'finished', 'rank', 'payoff', 'par', 'mistakes', 'luck', 'searched', 'route'],
  class: ['player', 'finished', 'hid', 'payoff', 'searched', 'route'],
  contest: [
    'player',
    'rank',
    'puzzle',
    'level',
    'theme',
    'finished',
    'solved',
    'seconds',
    'payoff',
    'par',
    'mistakes',
    'luck',
    'costs',
    'searched',
    'route',
  ],
};

/** A spreadsheet reads these as a formula, a number, a date or a truth value. */
const NOT_TEXT = /^(?:[^\p{L}]|(?:true|false)$|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ ./-]*\d)/iu;

function asText(name: string): string {
  return NOT_TEXT.test(name) && !/^\p{Extended_Pictographic}/u.test(name) ? `'${name}` : name;
}

const boxNumbers = (boxes: readonly number[], separator: string): string => boxes.map((box) => box + 1).join(separator);

type CsvRow = Record<string, string | number | undefined>;

const yesOrNo = (is: unknown): string => (is ? 'yes' : 'no');

function searchCells({ result, hiding, moves }: NonNullable<Entry['finish']>): CsvRow {
  const figures = (['payoff', 'par', 'mistakes', 'luck'] as const).map((key) => [key, Number(result[key].toFixed(6))]);
  return {
    searched: boxNumbers(ballBoxes(hiding), '+'),
    route: boxNumbers(moves, '>'),
    ...Object.fromEntries(figures),
  };
}

function rowOf({ name, hid, finish }: Entry): CsvRow {
  return {
    player: asText(name),
    finished: yesOrNo(finish),
    rank: finish?.rank,
    hid: hid && boxNumbers(ballBoxes(hid), '+'),
    ...(finish && searchCells(finish)),
  };
}

function gameCells(game: EndedGame): CsvRow {
  const { status, setup, startedAt, endedAt } = game;
  return {
    finished: yesOrNo(status === 'finished'),
    solved: yesOrNo(isSolved(game)),
    seconds: Math.max(0, endedAt - startedAt) / 1000,
    costs: setup.board.costs.join(' '),
    ...searchCells({ ...game, hiding: setup.hiding }),
  };
}

/** One for each player and puzzle. */
async function contestRows(services: Services, round: Round, puzzles: readonly ContestPuzzle[]): Promise<CsvRow[]> {
  const read = (last: Game | undefined, take: number): Promise<Game[]> =>
    findGames(services, {
      where: { scope: round.scope, event: round.id, id: { gt: last?.id } },
      orderBy: { id: 'asc' },
      take,
    });
  const bySlot = new Map<string | undefined, CsvRow>();
  for await (const games of inSlices(read))
    for (const game of games.filter(hasEnded)) bySlot.set(game.slot, gameCells(game));
  return (await contestantsOf(services, round)).flatMap(({ userId, name, rank, played }) =>
    puzzles.map(({ level, theme }, at) => ({
      player: asText(name),
      rank,
      puzzle: at + 1,
      level,
      theme,
      finished: 'no',
      solved: 'no',
      ...(at < played && bySlot.get(gameSlot(round, userId, at + 1))),
    })),
  );
}

/** Whole rows, under the header each time. */
export function csvPages(csv: string, longest = Number.POSITIVE_INFINITY): string[] {
  // A line break in a name is inside quotes.
  const [header, ...rows] = csv.match(/(?:"[^"]*"|[^"\n])*\n/g) ?? [csv];
  const pages = [header];
  for (const row of rows) {
    if (pages[pages.length - 1].length + row.length > longest) pages.push(header);
    pages[pages.length - 1] += row;
  }
  return pages;
}

/**
 * With the mark by which Excel knows UTF-8. Where the comma is the decimal mark, Excel splits cells at semicolons, so
 * those are quoted in either form.
 */
export async function roundCsv(services: Services, round: Round, { decimalComma = false } = {}): Promise<string> {
  const { kind, puzzles } = round;
  const rows = puzzles ? await contestRows(services, round, puzzles) : (await entriesOf(services, round)).map(rowOf);
  return stringify(rows, {
    header: true,
    columns: COLUMNS[puzzles ? 'contest' : kind],
    bom: true,
    record_delimiter: 'windows',
    quoted_match: /[;\t\r\n]/,
    ...(decimalComma && { delimiter: ';', cast: { number: (figure) => `${figure}`.replace('.', ',') } }),
  });
}

/** By its id, or by the end of it that its results show. */
export async function roundNamed(services: Services, typed: string): Promise<Round> {
  const id = typed.trim().toLowerCase();
  const found =
    /^[\da-f-]+$/.test(id) && id.length >= SHORT_ID ? await findRounds(services, { id: { endsWith: id } }, 2) : [];
  if (found.length > 1)
    throw new BadInput(`Two rounds end in that. Give the whole id: ${found.map((each) => each.id).join(' or ')}.`);
  const round = found[0] && (await loadRound({ ...services, now: services.clock() }, { id: found[0].id }));
  if (!round)
    throw new BadInput(`There is no round “${clipped(typed)}” in this database. Its id is at the foot of its results.`);
  return round;
}
