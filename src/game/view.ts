import type { Context } from '../engine/feature.js';
import { commitmentOf } from '../rules/seal.js';
import type { WeightedHiding } from '../solver/odds.js';
import type { Button, Extras, Line } from '../ui/card.js';
import type { SearchView } from '../ui/search.js';
import { searchJson } from '../ui/search.js';
import type { EndedGame, Game } from './game.js';
import { audienceOf, hasEnded, isRated, searchOfGame } from './game.js';
import { adjustedResult } from './shares.js';
import type { Result, Setup } from './stored.js';

/** What anyone may see of a game. Its hiding, and odds that are not on show, come out only in `end`. */
export interface GameView
  extends Pick<Game, 'id' | 'status' | 'startedAt' | 'objection'>,
    Pick<Setup, 'hider' | 'unstudied' | 'early' | 'value' | 'upper'> {
  readonly mode: string;
  readonly label?: string;
  readonly isPractice: boolean;
  readonly isHinted: boolean;
  readonly isRated: boolean;
  readonly ratesHints?: boolean;
  readonly barsHints?: boolean;
  readonly isPublic: boolean;
  readonly search: SearchView;
  readonly commitment: string;
  readonly odds?: readonly WeightedHiding[];
  readonly coach?: { readonly intro: Line; readonly buttons: readonly Button[] };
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

export function isEnded(view: GameView): view is EndedView {
  return view.end !== undefined;
}

export function gameView(game: EndedGame): EndedView;
export function gameView(game: Game): GameView;
export function gameView(game: Game): GameView {
  const { id, status, startedAt, mode, setup, objection } = game;
  const { hider, unstudied, early, odds, value, upper } = setup;
  const open = {
    id,
    status,
    startedAt,
    objection,
    hider,
    unstudied,
    early,
    value,
    upper,
    mode: mode.name,
    label: mode.label?.(game),
    modeJson: mode.json?.(game),
    ratesHints: mode.ratesHints,
    isRated: isRated(game),
    isPublic: audienceOf(game) === 'public',
    barsHints: mode.barsHints,
    isPractice: !mode.leaderboard,
    isHinted: game.hintedAt !== undefined,
    search: searchOfGame(game),
    commitment: commitmentOf(setup),
    odds: hider === 'lineup' && odds.kind === 'listed' ? odds.hidings : undefined,
    coach: mode.coach && { intro: mode.coach.intro(game), buttons: mode.coach.buttons },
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
    ...{ id, status, mode, hider, rated, board: search.board, ...searchJson(search), commitment },
    ...{ lineup: odds?.map(({ hiding }) => hiding), odds, objection, ...view.modeJson },
  };
  if (!end) return open;
  const { payoff, par, mistakes, luck } = end.result;
  const { value, upper, hiding, reveal } = end.setup;
  return { ...open, result: { payoff, value, upper, par, mistakes, luck, hiding, reveal } };
}
