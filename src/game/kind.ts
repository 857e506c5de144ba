import { v7 as uuid } from 'uuid';
import { DAY_MS } from '../common/calendar.js';
import { playerKey, remember, settingsOf, withPrivate } from '../engine/context.js';
import type { Answer, Context, ServicesNow } from '../engine/feature.js';
import type { MatchKind, Stage } from '../engine/match/kind.js';
import { beginMatch, findClicked, ownPart, show, takeUp } from '../engine/match/life.js';
import { seal } from '../rules/seal.js';
import { drawHiding } from '../solver/odds.js';
import { isOverdue } from '../store/matches.js';
import type { PlayerKey } from '../store/players.js';
import { betterBoxWords } from '../ui/advice.js';
import { unusualOptions } from '../ui/board.js';
import { t, type Words } from '../words/words.js';
import { gameCard } from './board-card.js';
import {
  askerOf,
  audienceOf,
  type EndedGame,
  type Game,
  hasEnded,
  isPlayedOut,
  isRated,
  playOf,
  searchOfGame,
} from './game.js';
import { createGame, findGame, lastEnded, latestGames } from './queries.js';
import { resultCard } from './result-card.js';
import { gameStore } from './store.js';
import type { Setup } from './stored.js';
import { type GameView, gameJson, gameView, isEnded } from './view.js';

/** Without a `hiding`, one is drawn from the odds. `own` is what the mode keeps. */
export type Terms = Omit<Setup, 'hiding' | 'reveal'> & Partial<Pick<Setup, 'hiding'>> & { readonly own?: object };

/** Cards explain the game for this many games, lessons aside, and any other rule or Hider for that many. */
const EXPLAINED = { games: 5, rule: 3 };
/** A rule that was last met further back is new again. */
const GAMES_REMEMBERED = 25;

/** Graded as it stands. */
async function ended({ analyst, now }: ServicesNow, game: Game): Promise<EndedGame> {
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

async function objectionTo({ analyst }: ServicesNow, game: Game, box: number): Promise<Words | undefined> {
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
  title: t('game.title'),
  begin: { name: 'start' },
  resigning: (game) => (isRated(game) ? t('game.resigning') : t('game.resigning-unrated')),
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
  async announce(context, _, game) {
    const answer = await show(context, games, game);
    return withPrivate(answer, hasEnded(game) && (await game.mode.afterword?.(game, context)));
  },
  proof: {
    isPublic: (game) => audienceOf(game) === 'public',
    lastEnded: async (services, player) => (await lastEnded(services, player, 1))[0],
    of: ({ search, commitment, end }) => ({ board: search.board, seals: [{ commitment, reveal: end?.setup.reveal }] }),
  },
};

type Seed = Pick<Game, 'mode' | 'slot' | 'event'> & Partial<Pick<Game, 'moves'>>;

/** Hides the balls. */
export function newGame({ random, now }: ServicesNow, seed: Seed & PlayerKey, { own, ...terms }: Terms): Game {
  const id = uuid();
  const sealed = seal(terms.board, terms.hiding ?? drawHiding(terms.board, terms.odds, random), random);
  return {
    ...seed,
    id,
    lastAction: id,
    status: 'playing',
    moves: seed.moves ?? [],
    version: 0,
    startedAt: now,
    setup: { ...terms, ...own, ...sealed },
    deadline: seed.mode.leaderboard && now + DAY_MS,
  };
}

function topicsOf({ board, hider }: Pick<Setup, 'board'> & { hider?: string }): string[] {
  return [...unusualOptions(board).map(({ name }) => name), ...(hider === 'optimal' ? [] : [`${hider}`])];
}

/** Later games explain one new thing each, so that their boards stay short. */
async function whatToExplain(context: Context, terms: Terms): Promise<Pick<Setup, 'early' | 'teaches'>> {
  const topics = topicsOf(terms);
  const inFull = topics.length > 0;
  const played = await latestGames(context, playerKey(context), inFull ? GAMES_REMEMBERED : EXPLAINED.games, inFull);
  if (played.length === 0) await remember(context);
  if (played.length < EXPLAINED.games) return { early: true };
  const met = played.flatMap(({ board, hider }) => (board ? topicsOf({ board: JSON.parse(board), hider }) : []));
  const times = (topic: string): number => met.filter((each) => each === topic).length;
  const fresh = topics.filter((topic) => times(topic) < EXPLAINED.rule);
  return fresh.length > 0 ? { teaches: fresh[Math.min(...fresh.map(times)) % fresh.length] } : {};
}

/** A new game of the sender's, not yet stored. */
export async function ownGame(context: Context, seed: Seed, terms: Terms): Promise<Game> {
  const explained = await whatToExplain(context, terms);
  const isPrivate =
    seed.mode.audience === 'public' && (context.request.isPrivate || (await settingsOf(context)).solo === 'private');
  return newGame(
    context,
    { ...seed, ...playerKey(context) },
    { ...terms, ...explained, ...(isPrivate && { private: true }) },
  );
}

/** For a button that anyone who can see the game may press. */
export async function findVisibleGame(context: Context, id?: string): Promise<Game> {
  const game = await findClicked(context, games, id);
  if (audienceOf(game) === 'private') ownPart(context, games, game);
  return game;
}

/** The game that holds the slot, taken up again, unless it is over. */
export async function stillHeld(context: Context, slot: string): Promise<Game | undefined> {
  const stored = await findGame(context, { slot });
  const held = stored && (await takeUp(context, games, stored));
  return held?.result ? undefined : held;
}

/** Stores a new game of the sender's, and shows it. Throws a `Conflict` if the slot is taken. */
export async function beginGame(context: Context, seed: Seed, terms: Terms): Promise<Answer> {
  const game = await ownGame(context, seed, terms);
  return beginMatch(context, games, game, (press) => createGame(context, game, press));
}
