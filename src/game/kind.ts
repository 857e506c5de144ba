import { v7 as uuid } from 'uuid';
import { DAY_MS } from '../common/calendar.js';
import { playerKey, remember } from '../engine/context.js';
import type { Answer, Context, Moment } from '../engine/feature.js';
import type { MatchKind, Stage } from '../engine/match/kind.js';
import { show } from '../engine/match/life.js';
import { seal } from '../rules/seal.js';
import { drawHiding } from '../solver/odds.js';
import { isOverdue } from '../store/matches.js';
import { gameCard } from './board-card.js';
import type { EndedGame, Game } from './game.js';
import { askerOf, hasEnded, isPlayedOut, playOf, searchOfGame } from './game.js';
import { createGame } from './queries.js';
import { resultCard } from './result-card.js';
import { gameStore } from './store.js';
import type { Setup } from './stored.js';
import type { GameView } from './view.js';
import { gameJson, gameView, isEnded } from './view.js';

export type Terms = Omit<Setup, 'hiding' | 'reveal'>;

/** Graded as it stands. */
async function ended({ analyst, now }: Moment, game: Game): Promise<EndedGame> {
  const graded = await analyst.run('gradePlay', playOf(game), askerOf(game));
  return {
    ...game,
    status: isPlayedOut(game) ? 'finished' : 'resigned',
    result: isOverdue(game, now) ? { ...graded, idle: true } : graded,
    slot: game.mode.keepsSlot ? game.slot : undefined,
    deadline: undefined,
    // Dated by the deadline, so that it does not matter when the game was noticed.
    endedAt: Math.min(now, game.deadline ?? now),
  };
}

function stageIn(context: Context, game: Game): Stage<Game> {
  if (hasEnded(game)) return { name: 'over' };
  return {
    name: 'searching',
    search: searchOfGame(game),
    open(box) {
      const next = { ...game, moves: [...game.moves, box], deadline: game.deadline && context.now + DAY_MS };
      return isPlayedOut(next) ? ended(context, next) : next;
    },
  };
}

export const games: MatchKind<Game, GameView> = {
  name: 'game',
  words: {
    noun: 'game',
    begin: { name: 'start' },
    during: 'in a game',
    cutShort: 'Your last game was left for a day, and is over.',
  },
  store: gameStore,
  isOver: hasEnded,
  partOf: (context, game) =>
    game.userId === context.request.player.id
      ? { board: game.setup.board, stage: stageIn(context, game), lastAction: game.lastAction }
      : undefined,
  withAction: (game, _, lastAction) => (hasEnded(game) ? game : { ...game, lastAction }),
  resigned: ended,
  lapsed: ended,
  viewFor: (game) => gameView(game),
  async card(view, context) {
    const { player } = context.request;
    return isEnded(view) ? resultCard(view, player, await view.end.ending(context)) : gameCard(view, player);
  },
  json: (view) => ({ game: gameJson(view) }),
  audience: ({ mode }) => mode.audience,
};

/** Hides the balls, stores the game and shows it. Throws a `Conflict` if the slot is taken. */
export async function beginGame(
  context: Context,
  { mode, slot }: Pick<Game, 'mode' | 'slot'>,
  terms: Terms,
): Promise<Answer> {
  const { random, now } = context;
  const id = uuid();
  const game: Game = {
    ...{
      id,
      lastAction: id,
      ...playerKey(context),
      mode,
      slot,
      status: 'playing',
      moves: [],
      version: 0,
      startedAt: now,
    },
    setup: { ...terms, ...seal(terms.board, drawHiding(terms.board, terms.odds, random), random) },
    deadline: mode.leaderboard && now + DAY_MS,
  };
  await remember(context);
  await createGame(context, game);
  return show(context, games, game, mode.audience);
}
