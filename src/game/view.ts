import type { Context } from '../engine/feature.js';
import { type Board, isPlain } from '../rules/board.js';
import { countHidings } from '../rules/hidings.js';
import { commitmentOf } from '../rules/seal.js';
import { listOdds, type WeightedHiding } from '../solver/odds.js';
import type { Extras } from '../ui/card.js';
import { type SearchView, searchJson } from '../ui/search.js';
import { english } from '../words/language.js';
import { t, type Words } from '../words/words.js';
import { audienceOf, type EndedGame, type Game, hasEnded, isRated, type Mode, searchOfGame } from './game.js';
import { adjustedResult } from './shares.js';
import type { Result, Setup } from './stored.js';

/** What anyone may see of a game. Its hiding, and odds that are not on show, come out only in `end`. */
export interface GameView
  extends Pick<Game, 'id' | 'status' | 'startedAt' | 'objection'>,
    Pick<Setup, 'hider' | 'unstudied' | 'teaches' | 'value' | 'upper'> {
  readonly mode: string;
  readonly label?: Words;
  /** Its cards explain the game. */
  readonly isEarly?: boolean;
  readonly isPractice: boolean;
  readonly isHinted: boolean;
  readonly isRated: boolean;
  /** Absent where a hint loses nothing. */
  readonly hintLoses?: Mode['hintLoses'];
  readonly barsHints?: boolean;
  readonly isPublic: boolean;
  readonly search: SearchView;
  readonly commitment: string;
  readonly odds?: readonly WeightedHiding[];
  readonly coach?: ReturnType<NonNullable<Mode['coach']>>;
  readonly modeJson?: object;
  readonly end?: {
    readonly setup: Setup;
    readonly result: Result;
    readonly adjusted: number;
    /** Its mode charges extra for leaving. */
    readonly isPenalised: boolean;
    ending(context: Context): Extras | Promise<Extras>;
  };
}

export type EndedView = GameView & Required<Pick<GameView, 'end'>>;

const UNRATED = { brief: t('game.hint-unrates.brief') };

export function isEnded(view: GameView): view is EndedView {
  return view.end !== undefined;
}

export function gameView(game: EndedGame): EndedView;
export function gameView(game: Game): GameView;
export function gameView(game: Game): GameView {
  const { id, status, startedAt, mode, setup, objection } = game;
  const { hider, unstudied, early, teaches, odds, value, upper } = setup;
  const open = {
    id,
    status,
    startedAt,
    objection,
    hider,
    unstudied,
    teaches,
    isEarly: early || mode.alwaysExplains,
    value,
    upper,
    mode: mode.name,
    label: mode.label?.(game),
    modeJson: mode.json?.(game),
    hintLoses: isRated(game) && game.hintedAt === undefined ? (mode.hintLoses ?? UNRATED) : undefined,
    isRated: isRated(game),
    isPublic: audienceOf(game) === 'public',
    barsHints: mode.barsHints,
    isPractice: !mode.leaderboard,
    isHinted: game.hintedAt !== undefined,
    search: searchOfGame(game),
    commitment: commitmentOf(setup),
    odds: hider === 'lineup' || mode.coach ? listOdds(setup.board, odds) : undefined,
    coach: mode.coach?.(game),
  };
  if (!hasEnded(game)) return open;
  const isPenalised = status === 'resigned' && mode.leavingCountsAs !== undefined;
  const ending = (context: Context): Extras | Promise<Extras> => mode.ending(game, context);
  return { ...open, end: { setup, result: game.result, adjusted: adjustedResult(game), isPenalised, ending } };
}

/** Scripts rely on it: fields may be added, and none may change. */
export function gameJson(view: GameView): object {
  const { id, status, mode, hider, isRated: rated, search, commitment, odds, objection, end } = view;
  const open = {
    id,
    status,
    mode,
    hider,
    rated,
    board: search.board,
    ...searchJson(search),
    commitment,
    lineup: odds?.map(({ hiding }) => hiding),
    odds,
    objection: objection && english.text(objection),
    ...view.modeJson,
  };
  if (!end) return open;
  const { payoff, par, mistakes, luck } = end.result;
  const { value, upper, hiding, reveal } = end.setup;
  return { ...open, theme: end.setup.theme, result: { payoff, value, upper, par, mistakes, luck, hiding, reveal } };
}

const MIN_RATED_BOXES = 3;
/** Past this ratio of the highest cost to the lowest, nearly every game comes out alike and a rare one is ruinous. */
export const MAX_RATED_SPREAD = 20;

/** Why results on this board would say nothing about the player, if they would. */
export function unratedCause(board: Board): 'twisted' | 'trivial' | 'lopsided' | undefined {
  // A slip costs ten times as much there as on a plain board, so one score cannot hold both.
  if (!isPlain(board)) return 'twisted';
  const { costs } = board;
  if (costs.length < MIN_RATED_BOXES || countHidings(board) === 1) return 'trivial';
  return Math.max(...costs) > MAX_RATED_SPREAD * Math.min(...costs) ? 'lopsided' : undefined;
}
