// A board's rules and results in words.

import type { CommandLine } from '../common/command-line.js';
import { sum } from '../common/vectors.js';
import { type Board, type OptionName, optionsOf, twistsOf } from '../rules/board.js';
import { canAddBall, type Draft, hidingOf } from '../rules/hidings.js';
import type { Hiding, Position } from '../rules/position.js';
import type { Payoff } from '../rules/variants/payoff.js';
import type { WeightedHiding } from '../solver/odds.js';
import type { Worth } from '../solver/solution.js';
import { amount, price, provenRange, rounded } from '../words/figures.js';
import { listed, present, sentences, t, type Words } from '../words/words.js';
import {
  type Block,
  type BoardBlock,
  type Box,
  buttons,
  type Hidings,
  makeButtonId,
  text,
  typingNote,
} from './card.js';

type Scoring = Payoff | 'missed';

/** What a message selects its sentence by. */
export function scoringOf({ payoff, budget }: Board): Scoring {
  return budget === undefined ? payoff : 'missed';
}

/** For the messages that say what a search came to. */
export function payoffValues(board: Board, payoff: number): { scoring: Scoring; amount: Words; balls: number } {
  return { scoring: scoringOf(board), amount: amount(payoff), balls: payoff };
}

/** The game's value, as a result gives it. */
export function valueAmount({ value, upper = value }: Worth): Words {
  return rounded(value) === rounded(upper) ? amount(value) : provenRange({ lower: value, upper }, 2);
}

export function boardSize({ k, costs }: Board): Words {
  return t('board.size', { k, n: costs.length });
}

/** “2 balls in 4 boxes costing 10, 9, 1, 1” */
export function boardWords(board: Board, { isBesideRules = false } = {}): Words {
  const values = { size: boardSize(board), costs: listed(board.costs.map(price), 'items') };
  const twists = isBesideRules ? [] : twistsOf(board).map((name) => `${name}=${board[name]}`);
  return twists.length > 0
    ? t('board.with-twists', { ...values, twists: listed(twists) })
    : t('board.with-costs', values);
}

/** The options that are not as usual. */
export function unusualOptions(board: Board): ReturnType<typeof optionsOf> {
  return optionsOf(board).filter(({ variant, value }) => value !== variant.usual);
}

/** The options that give this board again. */
export function boardOptions(board: Board): NonNullable<CommandLine['options']> {
  const unusual = unusualOptions(board).map(({ name, value }) => [
    name,
    typeof value === 'object' ? value.join() : value,
  ]);
  return { k: board.k, costs: board.costs.join(), ...Object.fromEntries(unusual) };
}

/** A sentence for each of the board's rules. */
export function ruleWords(board: Board, except?: OptionName): Words[] {
  return present(optionsOf(board).map(({ name, variant, value }) => name !== except && variant.words(value, board)));
}

/** A few words for each, but a sentence for the one named `inFull`. */
export function briefRules(board: Board, inFull?: string): Words[] {
  return present(
    optionsOf(board).map(({ name, variant: { words, brief = words }, value }) =>
      (name === inFull ? words : brief)(value, board),
    ),
  );
}

export function searchRules(board: Board): Words | undefined {
  const goal = t('board.goal', { scoring: scoringOf(board) });
  const regret = board.payoff === 'regret' && t('rules.payoff.regret');
  return sentences(...(regret ? [...ruleWords(board, 'payoff'), regret] : ruleWords(board)), goal);
}

/** The board before anyone has looked, perhaps over some hidings. */
export function plainBoard({ costs }: Board, hidings?: Hidings): BoardBlock {
  return { kind: 'board', boxes: costs.map((cost) => ({ cost, balls: 0, state: 'shut' })), hidings };
}

/** Where the balls are, with any that the search at `position` has not found. */
export function hiddenBoard({ costs }: Board, hiding: Hiding, position?: Position): BoardBlock {
  const boxes = costs.map(
    (cost, box): Box => ({
      cost,
      balls: hiding[box],
      unfound: position && hiding[box] - position.found[box],
      state: position?.empty[box] ? 'empty' : 'known',
    }),
  );
  return { kind: 'board', boxes, shows: 'hidden' };
}

export function hiderOdds(odds: readonly WeightedHiding[]): Hidings {
  const rows = odds.map(({ hiding, probability }) => ({ hiding, odds: [probability] }));
  return { headings: [t('board.chance-row')], rows };
}

/** The first rows, and the rest together. `total` counts those that are not in `hidings` too. */
export function firstHidings(hidings: Hidings, most: number, total = hidings.rows.length): Hidings {
  const rows = hidings.rows.slice(0, total > most + 1 ? most : total);
  if (rows.length === total) return hidings;
  const left = hidings.headings.map((_, at) => 1 - sum(rows.map(({ odds }) => odds[at])));
  return {
    ...hidings,
    rows,
    rest: { count: total - rows.length, odds: left.map((each) => (each < 1e-12 ? 0 : each)) },
  };
}

/** A legal placement on this board, which owes nothing to the player's own. */
export function placeExample({ costs, k }: Board): CommandLine {
  const balls = costs.map((_, box) => Math.floor(k / costs.length) + Number(box < k % costs.length));
  return { name: 'place', subject: ['balls', balls.join()] };
}

export function boxLabel(box: number, cost: number, balls: number): Words {
  const icons = balls > 4 ? `${balls}⚽` : '⚽'.repeat(balls);
  const label = t('board.box-button', { box: box + 1, cost: price(cost) });
  return icons ? [label, ` ${icons}`] : label;
}

export function placementBlocks(board: Board, draft: Draft, action: string, id: string): Block[] {
  const idOf = (step: number | 'undo' | 'confirm'): string => makeButtonId(action, id, draft.edits, step);
  const [hiding, left, typed] = [hidingOf(board, draft), board.k - draft.boxes.length, placeExample(board)];
  return [
    text(t('board.to-place', { left })),
    {
      kind: 'board',
      shows: 'placed',
      boxes: board.costs.map((cost, box) => ({
        cost,
        balls: hiding[box],
        state: 'known',
        isLatest: draft.boxes.at(-1) === box,
      })),
      buttons: board.costs.map((cost, box) => ({
        id: idOf(box),
        label: boxLabel(box, cost, hiding[box]),
        typed,
        disabled: !canAddBall(board, draft, box),
      })),
    },
    buttons(
      { id: idOf('confirm'), label: t('board.confirm'), typed, style: 'primary', disabled: left > 0 },
      { id: idOf('undo'), label: t('board.undo'), typed, disabled: left === board.k },
    ),
    typingNote(t('board.type-placement', { command: { command: typed } })),
  ];
}
