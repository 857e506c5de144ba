import type { CommandLine } from '../../common/command-line.js';
import type { Board } from '../../rules/board.js';
import type { Draft } from '../../rules/hidings.js';
import type { Hiding } from '../../rules/position.js';
import type { Prisma } from '../../store/generated/sqlite/client.js';
import type { Match, Overdue } from '../../store/matches.js';
import type { Recount } from '../../store/migrations/totals.js';
import type { PlayerKey } from '../../store/players.js';
import type { Card } from '../../ui/card.js';
import type { Proof } from '../../ui/proof.js';
import type { SearchView } from '../../ui/search.js';
import { Refusal } from '../../words/refusal.js';
import { type Phrase, t, type Words } from '../../words/words.js';
import { type Answer, type Context, type Feature, listOf, type Services, type ServicesNow } from '../feature.js';
import type { Audience, Reply } from '../request.js';
import { unknownButton } from '../route.js';

/** Whose turn it is for one player, with the moves that it allows. Each move gives the match as it would then be. */
export type Stage<M> =
  | { readonly name: 'searching'; readonly search: SearchView; open(box: number): M | Promise<M> }
  | { readonly name: 'hiding'; readonly draft: Draft; withDraft(draft: Draft): M; hide(hiding: Hiding): M | Promise<M> }
  /** The player can only wait: for a rival to join, to hide, or to finish. */
  | { readonly name: 'offered' | 'waiting' | 'done'; readonly why: Phrase }
  | { readonly name: 'over' };

/** One player's part in a match. */
export interface Part<M> {
  readonly board: Board;
  readonly stage: Stage<M>;
  /** An id that sorts by time. The player's highest marks the match that their typed commands mean. */
  readonly lastAction: string;
}

/** Where a kind's matches are kept. */
export interface MatchStore<M extends Match> {
  readonly table: Prisma.ModelName;
  find(services: Services, scope: string, id: string): Promise<M | undefined>;
  /** As this process last saved it, without asking the database. It may be stale, which `write` finds out. */
  recall?(services: Services, scope: string, id: string): M | undefined;
  /** With `updateRow`. The write that ends a match adds it to its leaderboard. */
  write(services: ServicesNow, match: M): Promise<M>;
  /** Those that the player's typed commands could mean. */
  unfinished(services: Services, player: PlayerKey): Promise<M[]>;
  /** The latest that a rival or the clock ended while the player was in them. */
  cutShort?(services: Services, player: PlayerKey): Promise<M[]>;
  /** Only their keys, so that one which cannot be read hides no other. */
  overdue?(services: ServicesNow, which: Overdue): Promise<Pick<Match, 'id' | 'scope'>[]>;
  /** The one that this press of a button began, if it has not changed since. */
  pressed?(services: Services, press: string): Promise<M | undefined>;
  /** Adds all the stored ones to the emptied standings. */
  recount?(tables: Recount, features: readonly Feature[]): Promise<void>;
}

/** All that differs between a game, a hideout and a duel. life.ts and turns.ts do the rest. */
export interface MatchKind<M extends Match = Match, View = unknown> {
  /** As in `resume duel`. */
  readonly name: string;
  readonly title: Phrase;
  readonly begin: CommandLine;
  /** What resigning loses, for the question that comes first. */
  resigning?(match: M): Words;
  readonly store: MatchStore<M>;

  isOver(match: M): boolean;
  /** The sender's, if they have one. */
  partOf(context: Context, match: M): Part<M> | undefined;
  withAction(match: M, userId: string, lastAction: string): M;
  resigned(context: Context, match: M): M | Promise<M>;
  /** As its deadline leaves it. */
  lapsed?(services: ServicesNow, match: M): M | Promise<M>;

  /** All that this reader may see, or without one, all that anyone may. Cards and JSON are made from nothing else. */
  viewFor(match: M, readerId?: string): View;
  card(view: View, context: Context): Card | Promise<Card>;
  json(view: View): Reply['data'];
  audience(match: M): Audience;
  /** For a kind that is the first half of something: the player's unfinished second halves. */
  readonly sequel?: {
    readonly kind: MatchKind;
    /** For a move that was meant for the first half. */
    readonly tooLate: Phrase;
    unfinished(services: Services, player: PlayerKey): Promise<Match[]>;
  };
  /** For a kind whose hidings are sealed. */
  readonly proof?: {
    /** Others than its players may ask. */
    isPublic(match: M): boolean;
    lastEnded(services: Services, player: PlayerKey): Promise<M | undefined>;
    of(view: View): Proof;
  };
  /** The answer to a move, where the player's own card is not enough. */
  announce?(context: Context, before: M, after: M): Promise<Answer> | undefined;
}

/** The kind that a button names. */
export function kindNamed(services: Pick<Services, 'features'>, name: string): MatchKind {
  const kind = listOf(services, 'kinds').find((each) => each.name === name);
  if (!kind) throw unknownButton();
  return kind;
}

export function notYours(example: CommandLine): Refusal {
  return new Refusal(t('match.not-yours'), example);
}
