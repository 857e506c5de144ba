import { drawOne, type Random, shuffled } from '../../common/random.js';
import { parsePlayBoard, solveForPlay } from '../../engine/context.js';
import type { Answer, Command, Context, Feature } from '../../engine/feature.js';
import { BOARD_OPTIONS, namesBoard, PRIVATE_OPTION } from '../../engine/parsing/board.js';
import type { EndedGame, Mode } from '../../game/game.js';
import { beginGame, findVisibleGame, type Terms } from '../../game/kind.js';
import { HIDERS, type HiderName } from '../../game/stored.js';
import { adaptForPractice } from '../../game/study.js';
import { unratedCause } from '../../game/view.js';
import { canAdaptOn } from '../../hiders/adaptive.js';
import { drawLineup, drawPuzzle } from '../../hiders/lineup.js';
import { type Board, isPlain, twistsOf } from '../../rules/board.js';
import type { HiderOdds } from '../../solver/odds.js';
import { canPlan } from '../../solver/routes.js';
import { boardOptions, boardSize, valueAmount } from '../../ui/board.js';
import { type Button, makeButtonId } from '../../ui/card.js';
import { amount } from '../../words/figures.js';
import { Refusal } from '../../words/refusal.js';
import { listed, type Maybe, present, sentences, t, type Words } from '../../words/words.js';
import { classicLeaderboard } from './leaderboard.js';

/**
 * The last box is just dear enough that the optimal Hider always puts a ball in it, so once a cheap box has given one,
 * the others are wrong moves. Of all costs up to 9, these offer that most often: see docs/scoring.md.
 */
export const DEFAULT_COSTS: readonly (readonly number[])[] = [
  [1, 2, 2, 4],
  [1, 2, 3, 5],
  [2, 2, 2, 5],
  [2, 3, 3, 6],
  [2, 3, 4, 7],
  [2, 4, 5, 9],
  [3, 3, 3, 7],
  [3, 3, 4, 8],
  [3, 3, 5, 9],
  [3, 4, 4, 9],
  [3, 4, 5, 9],
  [4, 4, 4, 9],
];

export function drawDefaultBoard(random: Random): Board {
  const costs = drawOne(DEFAULT_COSTS, random);
  return { costs: [...shuffled(costs.slice(0, -1), random), ...costs.slice(-1)], k: 2, look: 'multi', payoff: 'cost' };
}

function recordWords({ setup, result: { record } }: EndedGame): Maybe<Words> {
  if (setup.hider !== 'optimal' || !record || record.mean === null) return undefined;
  const { games, mean, isBeyondLuck } = record;
  return sentences(
    t('classic.record', { games, mean: amount(mean), value: valueAmount(setup) }),
    isBeyondLuck !== undefined && (isBeyondLuck ? t('classic.beyond-luck') : t('classic.within-luck')),
  );
}

const PRACTICE: Mode = {
  name: 'practice',
  audience: 'public',
  showsRecord: true,
  json: ({ result: { record } = {} }) => (record ? { record: { games: record.games, mean: record.mean } } : {}),
  ending(game) {
    const { id, status, setup, result } = game;
    const { board, hider, private: isPrivate } = setup;
    const subject = isPrivate && (['show', 'private'] as const);
    const typed = {
      name: 'start',
      subject,
      options: { ...boardOptions(board), ...(hider !== 'optimal' && { hider }) },
    };
    // The adaptive Hider's result has a tip of its own, and no room for more.
    const plan: Maybe<Button> = hider !== 'adaptive' &&
      canPlan(board) && {
        id: makeButtonId('planfor', id),
        label: t('plan.name'),
        typed: { name: 'plan', subject: ['which', 'last'] },
      };
    const wasAllLuck = status === 'finished' && result.stake === 0;
    return {
      lines: [recordWords(game), plan && wasAllLuck && t('classic.to-plan')],
      buttons: present([
        plan,
        { id: makeButtonId('again', id), label: t('common.play-again'), typed, style: 'primary' },
      ]),
    };
  },
};

const CLASSIC: Mode = { ...PRACTICE, name: 'classic', leaderboard: classicLeaderboard };

async function termsFor(context: Context, board: Board, hider: HiderName, lineup?: HiderOdds): Promise<Terms> {
  if (hider === 'adaptive' && !isPlain(board)) {
    const cause = t('classic.adaptive-twisted', { twists: listed(twistsOf(board)) });
    throw new Refusal(cause, { name: 'start', options: boardOptions(board) });
  }
  if (hider === 'adaptive' && !canAdaptOn(board)) {
    const cause = t('classic.adaptive-too-large', { size: boardSize(board) });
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
  description: t('classic.start.about'),
  options: [
    ...BOARD_OPTIONS,
    {
      name: 'hider',
      type: 'text',
      choices: HIDERS,
      synonyms: { equalising: 'equalizing', 'line-up': 'lineup' },
      description: t('classic.start.option.hider'),
    },
    PRIVATE_OPTION,
  ],
  audience: 'public',
  begins: true,
  aliases: ['new'],
  help: [t('classic.start.help.1'), t('classic.start.help.2'), t('classic.start.help.3'), t('classic.start.help.4')],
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
      begins: true,
      async run(context, [id]) {
        const game = await findVisibleGame(context, id);
        const { setup } = game;
        return begin(context, setup.board, { hider: hiderNamed(setup.hider), isPrivate: setup.private });
      },
    },
  },
};

export const classic: Feature = {
  commands: [start],
  ways: [{ icon: '📦', name: t('classic.way'), pitch: t('classic.pitch'), typed: { name: 'start' } }],
  modes: [CLASSIC, PRACTICE],
  leaderboards: [classicLeaderboard],
};
