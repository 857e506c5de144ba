import type { Context } from '../engine/feature.js';
import type { Hiding } from '../rules/position.js';
import { commitmentOf } from '../rules/seal.js';
import type { Extras } from '../ui/card.js';
import type { SearchView } from '../ui/search.js';
import { searchJson } from '../ui/search.js';
import type { EndedGame, Game } from './game.js';
import { hasEnded, searchOfGame } from './game.js';
import { adjustedResult } from './shares.js';
import type { Result, Setup } from './stored.js';

/** What anyone may see of a game. Its hiding and odds come out only in `end`. */
export interface GameView
  extends Pick<Game, 'id' | 'status' | 'startedAt'>,
    Pick<Setup, 'hider' | 'unstudied' | 'value' | 'upper'> {
  readonly mode: string;
  readonly label?: string;
  readonly isPractice: boolean;
  readonly isHinted: boolean;
  readonly search: SearchView;
  readonly commitment: string;
  readonly lineup?: readonly Hiding[];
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
  const { id, status, startedAt, mode, setup } = game;
  const { hider, unstudied, odds, value, upper } = setup;
  const open = {
    ...{ id, status, startedAt, hider, unstudied, value, upper, mode: mode.name, label: mode.label?.(startedAt) },
    isPractice: !mode.leaderboard,
    isHinted: game.hintedAt !== undefined,
    search: searchOfGame(game),
    commitment: commitmentOf(setup),
    lineup: hider === 'lineup' && odds.kind === 'listed' ? odds.hidings.map(({ hiding }) => hiding) : undefined,
  };
  if (!hasEnded(game)) return open;
  const isPenalised = status === 'resigned' && mode.leavingCountsAs !== undefined;
  const ending = (context: Context): Extras | Promise<Extras> => mode.ending(game, context);
  return { ...open, end: { setup, result: game.result, adjusted: adjustedResult(game), isPenalised, ending } };
}

/** Scripts rely on it: fields may be added, and none may change. */
export function gameJson(view: GameView): object {
  const { id, status, mode, hider, search, commitment, lineup, end } = view;
  const rated = !view.isPractice && !view.isHinted;
  const open = { id, status, mode, hider, rated, board: search.board, ...searchJson(search), commitment, lineup };
  if (!end) return open;
  const { payoff, par, mistakes, luck } = end.result;
  const { value, upper, hiding, reveal } = end.setup;
  return { ...open, result: { payoff, value, upper, par, mistakes, luck, hiding, reveal } };
}
