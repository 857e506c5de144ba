// What a feature gives the engine, and what the engine gives it.

import type { Today } from '../common/calendar.js';
import type { CommandLine } from '../common/command-line.js';
import type { Random } from '../common/random.js';
import type { Board } from '../rules/board.js';
import type { Database } from '../store/database.js';
import type { Match } from '../store/matches.js';
import type { PlayerKey } from '../store/players.js';
import type { Counts, Scoring } from '../store/tallies.js';
import type { Button } from '../ui/card.js';
import type { Phrase, Words } from '../words/words.js';
import type { Analyst } from '../workers/analyst.js';
import type { Solver } from '../workers/solver.js';
import type { JobKind } from './jobs.js';
import type { MatchKind } from './match/kind.js';
import type { Arguments, Grammar } from './parsing/arguments.js';
import type { CommandSpec, Reply, Request } from './request.js';
import type { Titles } from './titles.js';

/** One folder of `features/`. */
export interface Feature {
  readonly commands: readonly Command[];
  /** Its places on the menu. */
  readonly ways?: readonly Way[];
  /** Its buttons that stand for another feature's command, by that command's name. */
  readonly clicks?: Readonly<Record<string, Command['clicks']>>;
  /** Its ways to play a search against the bot. Each is a `Mode` of game/game.ts. */
  readonly modes?: readonly { readonly name: string }[];
  /** Its matches of any other kind. */
  readonly kinds?: readonly MatchKind[];
  readonly leaderboards?: readonly Leaderboard[];
  readonly titles?: Titles;
  /** What it does at a time. */
  readonly jobs?: readonly JobKind[];
  /** For a match of any feature, once its end is stored. A crash in between skips it, and a fault is only logged. */
  matchEnded?(services: ServicesNow, kind: MatchKind, match: Match): Promise<void>;
  /** For the copies that it keeps of a player's name. */
  renamed?(services: Services, player: PlayerKey, name: string): Promise<void>;
  /** For what is not deleted with its player. Safe to run again. */
  forget?(context: Context, player: PlayerKey): Promise<void>;
}

export interface Way {
  readonly icon: string;
  readonly name: Phrase;
  readonly pitch: Phrase;
  readonly typed: CommandLine;
  readonly needsOthers?: boolean;
}

/** A leaderboard's scoring and words. The feature that owns it adds to its totals. */
export interface Leaderboard<Tally extends Counts = Counts> extends Scoring<Tally> {
  readonly title: Phrase;
  readonly legend: Phrase;
  /** The command that gets a player a row. */
  readonly begin: CommandLine;
  /** Optimal play has a row of its own, at 100%. */
  readonly showsOptimal?: boolean;
  /** It can be sorted with the luck left in. */
  readonly hasActual?: boolean;
  /** A row shows no score until a game has shown skill, nor while provisional one that beats a row above it. */
  readonly hidesEarlyScores?: boolean;
  scoreWords(score: number): Words;
  /** Those that follow the score. */
  readonly columns: readonly { readonly head: Phrase; cell(tally: Tally, today: Today): Words }[];
  /** What a provisional row still needs, when it is `missing` that many games that show skill. */
  toSettle(missing: number, tally: Tally): Words;
  /** For a figure that follows the player everywhere: `tally` with their all-time totals from each scope taken in. */
  withRealm?(tally: Tally, everywhere: readonly Tally[]): Tally;
  /** What the menu shows of a player's all-time totals. */
  badge?(tally: Tally, today: Today): { readonly words?: Words; readonly json: object };
  /** What `stats` says that the player should work on. */
  advice?(tally: Tally): { readonly words: Words; readonly button: Button } | undefined;
  /** More fields for a row's JSON. */
  json?(tally: Tally, today: Today): object;
}

/** The leaderboard of any one board. By its name alone, that is this week's. */
export interface BoardTable {
  readonly name: string;
  readonly title: Phrase;
  show(context: Context, board: Board | 'week' | 'lastweek', page: number): Promise<Answer>;
}

export interface Services {
  readonly features: readonly Feature[];
  readonly database: Database;
  readonly solver: Solver;
  readonly analyst: Analyst;
  readonly random: Random;
  /** The origin of the web pages, if the host has set one. */
  readonly publicUrl?: string;
  clock(): number;
  /** For a fault that no player can fix. */
  onError(error: unknown): void;
}

/** All that a timed job has. */
export interface ServicesNow extends Services {
  readonly now: number;
}

export interface Context extends ServicesNow {
  readonly request: Request;
}

export type Answer = Omit<Reply, 'outcome'>;

export interface ClickHandler {
  /** True where a second delivery of the click can change nothing, which saves storing a receipt. */
  readonly isSafeToRepeat?: boolean;
  /** It may store a new match. */
  readonly begins?: boolean;
  run(context: Context, fields: readonly string[]): Promise<Answer>;
}

/** A handler is run again from the top if another request changed its match first, so it stores only as a last step. */
export interface Command extends CommandSpec, Grammar {
  readonly options: CommandSpec['options'];
  /** What `help <command>` says after the description. */
  readonly help: readonly Phrase[];
  /** Other words for its name. */
  readonly aliases?: readonly string[];
  /** A whole line, put as this command if that is what people mean by it. Later commands are asked first. */
  rephrase?(line: string): string;
  /** Shown in help, and with any refusal that has no better one. */
  readonly example: CommandLine;
  /** As for a click. */
  readonly isSafeToRepeat?: boolean;
  /** Even in a channel that the admins have closed to the game. */
  readonly worksAnywhere?: boolean;
  /** By the first word of a button's id. */
  readonly clicks?: Readonly<Record<string, ClickHandler>>;
  run(context: Context, args: Arguments): Promise<Answer>;
}

export function listOf<Part extends 'ways' | 'modes' | 'kinds' | 'leaderboards' | 'jobs'>(
  { features }: Pick<Services, 'features'>,
  part: Part,
): NonNullable<Feature[Part]>[number][] {
  return features.flatMap((feature): NonNullable<Feature[Part]>[number][] => [...(feature[part] ?? [])]);
}

export function commandsOf(features: readonly Feature[]): Command[] {
  return features
    .flatMap(({ commands }) => commands)
    .map((command) => ({
      ...command,
      clicks: Object.assign({}, command.clicks, ...features.map(({ clicks }) => clicks?.[command.name])),
    }));
}
