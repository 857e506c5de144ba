import { v7 as uuid } from 'uuid';
import { DAY_MS } from '../common/calendar.js';
import { playerKey, remember } from '../engine/context.js';
import type { Answer, Context, Moment } from '../engine/feature.js';
import type { MatchKind, Stage } from '../engine/match/kind.js';
import { beginMatch } from '../engine/match/life.js';
import { settingsOf } from '../engine/scope.js';
import { seal } from '../rules/seal.js';
import { drawHiding } from '../solver/odds.js';
import { isOverdue } from '../store/matches.js';
import type { PlayerKey } from '../store/players.js';
import { betterBoxWords } from '../ui/advice.js';
import { gameCard } from './board-card.js';
import type { EndedGame, Game } from './game.js';
import { askerOf, audienceOf, hasEnded, isPlayedOut, playOf, searchOfGame } from './game.js';
import { createGame, gamesBegun, lastEnded } from './queries.js';
import { resultCard } from './result-card.js';
import { gameStore } from './store.js';
import type { Setup } from './stored.js';
import type { GameView } from './view.js';
import { gameJson, gameView, isEnded } from './view.js';

/** Without a `hiding`, one is drawn from the odds. */
export type Terms = Omit<Setup, 'hiding' | 'reveal' | 'early'> & Partial<Pick<Setup, 'hiding'>>;

/** A player's cards explain more for this many games. */
const EARLY_GAMES = 5;

/** Graded as it stands. */
async function ended({ analyst, now }: Moment, game: Game): Promise<EndedGame> {
  const graded = await analyst.run('gradePlay', playOf(game), askerOf(game));
  const [{ keepsSlot }, isFinished] = [game.mode, isPlayedOut(game)];
  return {
    ...game,
    status: isFinished ? 'finished' : 'resigned',
    result: isOverdue(game, now) ? { ...graded, idle: true } : graded,
    slot: keepsSlot === 'always' || (keepsSlot && isFinished) ? game.slot : undefined,
    deadline: undefined,
    // Dated by the deadline, so that it does not matter when the game was noticed.
    endedAt: Math.min(now, game.deadline ?? now),
  };
}

async function objectionTo({ analyst }: Moment, game: Game, box: number): Promise<string | undefined> {
  const options = await analyst.run('options', playOf(game), askerOf(game));
  const chosen = options.find((option) => option.box === box);
  return chosen?.mistake ? betterBoxWords(searchOfGame(game), options, chosen) : undefined;
}

function stageIn(context: Context, game: Game): Stage<Game> {
  if (hasEnded(game)) return { name: 'over' };
  return {
    name: 'searching',
    search: searchOfGame(game),
    async open(box) {
      const objection = game.mode.coach && (await objectionTo(context, game, box));
      if (objection) return { ...game, objection };
      const next = { ...game, objection, moves: [...game.moves, box], deadline: game.deadline && context.now + DAY_MS };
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
  audience: audienceOf,
  proof: {
    isPublic: (game) => audienceOf(game) === 'public',
    lastEnded: async (services, player) => (await lastEnded(services, player, 1))[0],
    of: ({ search, commitment, end }) => ({ board: search.board, seals: [{ commitment, reveal: end?.setup.reveal }] }),
  },
};

type Seed = Pick<Game, 'mode' | 'slot' | 'event'> & Partial<Pick<Game, 'moves'>>;

/** Hides the balls. */
export function newGame({ random, now }: Moment, seed: Seed & PlayerKey, terms: Terms & Pick<Setup, 'early'>): Game {
  const id = uuid();
  const sealed = seal(terms.board, terms.hiding ?? drawHiding(terms.board, terms.odds, random), random);
  return {
    ...{ ...seed, id, lastAction: id, status: 'playing', moves: seed.moves ?? [], version: 0, startedAt: now },
    setup: { ...terms, ...sealed },
    deadline: seed.mode.leaderboard && now + DAY_MS,
  };
}

/** A new game of the sender's, not yet stored. */
export async function ownGame(context: Context, seed: Seed, terms: Terms): Promise<Game> {
  const player = playerKey(context);
  const earlier = await gamesBegun(context, player, EARLY_GAMES);
  if (earlier === 0) await remember(context);
  const isPrivate =
    seed.mode.audience === 'public' && (context.request.isPrivate || (await settingsOf(context)).solo === 'private');
  return newGame(
    context,
    { ...seed, ...player },
    { ...terms, ...(earlier < EARLY_GAMES && { early: true }), ...(isPrivate && { private: true }) },
  );
}

/** Stores a new game of the sender's, and shows it. Throws a `Conflict` if the slot is taken. */
export async function beginGame(context: Context, seed: Seed, terms: Terms): Promise<Answer> {
  const game = await ownGame(context, seed, terms);
  return beginMatch(context, games, game, (press) => createGame(context, game, press));
}
