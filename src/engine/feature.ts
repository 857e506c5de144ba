// What a feature gives the engine, and what the engine gives it.

import type { CommandLine } from '../common/command-line.js';
import type { Random } from '../common/random.js';
import type { Database } from '../store/database.js';
import type { PlayerKey } from '../store/players.js';
import type { Analyst } from '../workers/analyst.js';
import type { Solver } from '../workers/solver.js';
import type { Leaderboard } from './leaderboard.js';
import type { Arguments, Grammar } from './parsing/arguments.js';
import type { CommandSpec, Reply, Request } from './request.js';

/** One folder of `features/`. It may also have `kinds` (match/kind.ts), `jobs` (jobs.ts) and `modes` (game/game.ts). */
export interface Feature {
  readonly commands: readonly Command[];
  readonly leaderboards?: readonly Leaderboard[];
  /** Its buttons that stand for another feature's command, by that command's name. */
  readonly clicks?: Readonly<Record<string, Command['clicks']>>;
  /** For the copies that it keeps of a player's name. */
  renamed?(services: Services, player: PlayerKey, name: string): Promise<void>;
  /** For what is not deleted with its player. Safe to run again. */
  forget?(context: Context, player: PlayerKey): Promise<void>;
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
export interface Moment extends Services {
  readonly now: number;
}

export interface Context extends Moment {
  readonly request: Request;
}

export type Answer = Omit<Reply, 'outcome'>;

export interface ClickHandler {
  /** True where a second delivery of the click can change nothing, which saves storing a receipt. */
  readonly isSafeToRepeat?: boolean;
  run(context: Context, fields: readonly string[]): Promise<Answer>;
}

/** A handler is run again from the top if another request changed its match first, so it stores only as a last step. */
export interface Command extends CommandSpec, Grammar {
  readonly options: CommandSpec['options'];
  /** What `help <command>` says after the description. */
  readonly help: readonly string[];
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

export function commandsOf(features: readonly Feature[]): Command[] {
  return features
    .flatMap(({ commands }) => commands)
    .map((command) => ({
      ...command,
      clicks: Object.assign({}, command.clicks, ...features.map(({ clicks }) => clicks?.[command.name])),
    }));
}
