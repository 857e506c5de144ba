import { Refusal } from '../../common/refusal.js';
import type { Answer, Command, Context, Feature } from '../../engine/feature.js';
import { findClicked, ownPart } from '../../engine/match/life.js';
import { BOARD_OPTIONS, namesBoard } from '../../engine/parsing/board.js';
import { parsePlayBoard, solveForPlay } from '../../engine/playable.js';
import { audienceOf, type Mode } from '../../game/game.js';
import { beginGame, games, type Terms } from '../../game/kind.js';
import { unratedCause } from '../../game/rated-boards.js';
import type { HiderName } from '../../game/stored.js';
import { HIDERS } from '../../game/stored.js';
import { adaptForPractice } from '../../game/study.js';
import { canAdaptOn } from '../../hiders/adaptive.js';
import { drawLineup, drawPuzzle } from '../../hiders/lineup.js';
import { type Board, isPlain, twistsOf } from '../../rules/board.js';
import type { HiderOdds } from '../../solver/odds.js';
import { boardOptions, boardSize } from '../../ui/board.js';
import { makeButtonId } from '../../ui/buttons.js';
import { listed } from '../../ui/format.js';
import { drawDefaultBoard } from './default-board.js';
import { classicLeaderboard } from './leaderboard.js';

const PRACTICE: Mode = {
  name: 'practice',
  audience: 'public',
  ending({ id, setup: { board, hider, private: isPrivate } }) {
    const subject = isPrivate && (['show', 'private'] as const);
    const typed = {
      name: 'start',
      subject,
      options: { ...boardOptions(board), ...(hider !== 'optimal' && { hider }) },
    };
    return { buttons: [{ id: makeButtonId('again', id), label: 'Play again', typed, style: 'primary' }] };
  },
};

const CLASSIC: Mode = { ...PRACTICE, name: 'classic', leaderboard: classicLeaderboard };

async function termsFor(context: Context, board: Board, hider: HiderName, lineup?: HiderOdds): Promise<Terms> {
  if (hider === 'adaptive' && !isPlain(board)) {
    const cause = `The adaptive Hider does not go with ${listed(twistsOf(board))}: it knows habits on plain boards only.`;
    throw new Refusal(cause, { name: 'start', options: boardOptions(board) });
  }
  if (hider === 'adaptive' && !canAdaptOn(board)) {
    const cause = `${boardSize(board)} is too large for the adaptive Hider, which weighs every hiding. Use fewer boxes or balls.`;
    throw new Refusal(cause, { name: 'start', options: { n: 6, k: 3, hider } });
  }
  const solution = await solveForPlay(context, 'start', board);
  const terms = { board, hider, value: solution.value, upper: solution.upper };
  switch (hider) {
    case 'optimal':
      return { ...terms, odds: solution.hider };
    case 'equalizing':
      return { ...terms, odds: { kind: 'equalizing' } };
    case 'adaptive':
      return { ...terms, ...(await adaptForPractice(context, board, solution)) };
    case 'lineup':
      return { ...terms, odds: lineup ?? drawLineup(board, context.random) };
  }
}

interface Wish {
  readonly hider: HiderName;
  readonly isPrivate?: boolean;
  readonly lineup?: HiderOdds;
}

async function begin(context: Context, board: Board, { hider, isPrivate, lineup }: Wish): Promise<Answer> {
  const isClassic = (hider === 'optimal' || hider === 'equalizing') && !unratedCause(board);
  const terms = await termsFor(context, board, hider, lineup);
  return beginGame(
    context,
    { mode: isClassic ? CLASSIC : PRACTICE },
    { ...terms, ...(isPrivate && { private: true }) },
  );
}

function hiderNamed(typed?: string): HiderName {
  return HIDERS.find((name) => name === typed) ?? 'optimal';
}

const start: Command = {
  name: 'start',
  description: 'Start a game: find the balls, and pay as little as you can',
  options: [
    ...BOARD_OPTIONS,
    { name: 'hider', type: 'text', choices: HIDERS, description: 'Who hides: optimal, equalizing, adaptive or lineup' },
    { name: 'show', type: 'text', choices: ['private'], description: 'private shows the game only to you' },
  ],
  audience: 'public',
  help: [
    'Alone, it picks a small board. Up to 20 boxes and 10 balls; several games can be open at once.',
    'walk=1 charges for each step, budget=12 limits what you spend, and detect=0.8 lets a look miss.',
    'Plain games against the optimal and equalizing Hiders count on the classic leaderboard.',
    'The adaptive Hider punishes your habits. The lineup Hider shows you six hidings and picks one.',
  ],
  example: { name: 'start', options: { n: 4, k: 2, costs: '10,9,1,1' } },
  async run(context, args) {
    const wish = { hider: hiderNamed(args.hider), isPrivate: args.show === 'private' };
    if (namesBoard(args)) return begin(context, parsePlayBoard(context, args), wish);
    if (wish.hider !== 'lineup') return begin(context, drawDefaultBoard(context.random), wish);
    const { board, odds } = drawPuzzle(context.random);
    return begin(context, board, { ...wish, lineup: odds });
  },
  clicks: {
    // Anyone who can see it may press it: the new game is their own.
    again: {
      async run(context, [id]) {
        const game = await findClicked(context, games, id);
        if (audienceOf(game) === 'private') ownPart(context, games, game);
        const { setup } = game;
        return begin(context, setup.board, { hider: hiderNamed(setup.hider), isPrivate: setup.private });
      },
    },
  },
};

export const classic: Feature = { commands: [start], modes: [CLASSIC, PRACTICE], leaderboards: [classicLeaderboard] };
