// A search against one of the bot's Hiders, and the modes that plug into it.

import type { z } from 'zod';
import { type Context, type Leaderboard, listOf, type Services } from '../engine/feature.js';
import type { Audience } from '../engine/request.js';
import type { Play } from '../grading/grade.js';
import type { Board } from '../rules/board.js';
import { isSearchOver } from '../rules/search.js';
import type { Transaction } from '../store/drivers/driver.js';
import type { Match } from '../store/matches.js';
import type { PlayerKey } from '../store/players.js';
import type { Counts } from '../store/tallies.js';
import type { Button, Card, Extras } from '../ui/card.js';
import type { Chart } from '../ui/chart.js';
import { type SearchView, searchView } from '../ui/search.js';
import type { Maybe, Phrase, Words } from '../words/words.js';
import type { Result, Setup, statusSchema } from './stored.js';

export interface Game extends Match, PlayerKey {
  readonly mode: Mode;
  readonly status: z.output<typeof statusSchema>;
  readonly setup: Setup;
  readonly moves: readonly number[];
  /** How many moves had been made when the first hint was given. */
  readonly hintedAt?: number;
  readonly result?: Result;
  /** No two games hold the same slot. */
  readonly slot?: string;
  /** What it is played with others in. */
  readonly event?: string;
  readonly lastAction: string;
  readonly startedAt: number;
  readonly endedAt?: number;
  /** Why the coach turned the last move down. It is shown once, and not stored. */
  readonly objection?: Words;
}

export type EndedGame = Game & { readonly result: Result; readonly endedAt: number };

/** A way to play a game. */
export interface Mode {
  /** It is stored with each game, so it never changes. */
  readonly name: string;
  readonly audience: Audience;
  /** Without one, its games are unrated, and wait for ever. */
  readonly leaderboard?: GameLeaderboard;
  /** A game holds its slot after its end too. */
  readonly keepsSlot?: 'always' | 'if finished';
  /** Its boards tell the player where to look, so its games show the adaptive Hider no habit. */
  readonly givesClues?: boolean;
  /** What a hint loses, if not just the game's rating. With a `warning`, its button asks first. */
  readonly hintLoses?: { readonly brief: Phrase; readonly warning?: Phrase };
  /** A hint does not make a game unrated: it counts against the player. */
  readonly ratesHints?: boolean;
  /** Its games are a contest, in which nobody gets a hint. */
  readonly barsHints?: boolean;
  /** Its Hider studies the player, who has one game of it open at a time. */
  readonly isStudied?: boolean;
  /** Its players may all be new, so every board gives the rules. */
  readonly alwaysExplains?: boolean;
  /** Its hidings are scripted, and a wrong move is turned down, with the reason. */
  readonly coach?: (game: Game) => { readonly intro: Words; readonly buttons: readonly Button[] };
  /** Its results hold their player's record on the board. */
  readonly showsRecord?: boolean;
  /** What a result is measured against, if not par. */
  readonly yardstick?: 'value';
  /** The least that a game which is left counts as. */
  leavingCountsAs?(board: Board): number;
  /** What its cards' titles begin with. */
  label?(game: Game): Words;
  /** More fields for its games' JSON. */
  json?(game: Game): object;
  /** Part of the write that ends a game, which shares the lock named by its `event`. */
  onEnd?(transaction: Transaction, game: EndedGame): Promise<void>;
  ending(game: EndedGame, context: Context): Extras | Promise<Extras>;
  /** A private card that follows the move which ends a game. */
  afterword?(game: EndedGame, context: Context): Promise<Maybe<Card>>;
}

export interface Share {
  /** 0 for a hinted game. */
  readonly games: number;
  /** Of the luck-adjusted result. */
  readonly excess: number;
  readonly actualExcess: number;
  readonly luckVariance: number;
}

/** The games of one mode that a player has moved in and not ended. */
export interface OpenShares {
  readonly byGame: ReadonlyMap<string, Share>;
  /** There are more than could be graded. */
  readonly overflows: boolean;
}

export interface GameLeaderboard<Tally extends Counts = Counts> extends Leaderboard<Tally> {
  readonly filesBy?: 'startedAt';
  /** Games of the first release lack `stake`, which a recount then works out. */
  readonly needsStake?: boolean;
  /** `stats` charts the mode of the lowest rank in which the player has a few games. They come oldest first. */
  readonly chart: { readonly rank: number; draw(games: readonly EndedGame[]): Chart };
  add(tally: Tally, game: EndedGame): Tally;
  /** Where games that are left open must count too. */
  withOpen?(tally: Tally, open: OpenShares): Tally;
}

export function modesOf(services: Pick<Services, 'features'>): Mode[] {
  return listOf(services, 'modes') as Mode[];
}

/** For a mode of which a player has one game open at a time. */
export function soleSlot({ request }: Context, { name }: Mode): string {
  return `${name}:${request.scope}:${request.player.id}`;
}

export function playOf({ setup: { board, odds, hiding, reveal }, moves }: Game): Play {
  return { board, odds, hiding, moves, reveal };
}

export function searchOfGame({ setup, moves }: Game): SearchView {
  return searchView(setup.board, setup.hiding, moves, setup.reveal);
}

export function isPlayedOut(game: Game): boolean {
  return isSearchOver(game.setup.board, searchOfGame(game).position);
}

export function hasEnded(game: Game): game is EndedGame {
  return game.result !== undefined;
}

export function isRated(game: Game): boolean {
  return game.mode.leaderboard !== undefined && (game.hintedAt === undefined || game.mode.ratesHints === true);
}

export function audienceOf({ mode, setup }: Game): Audience {
  return setup.private ? 'private' : mode.audience;
}

export function askerOf({ scope, userId }: Game): string {
  return `${scope}:${userId}`;
}
