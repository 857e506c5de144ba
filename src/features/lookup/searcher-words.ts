import { highestFirst, sum } from '../../common/vectors.js';
import { type Board, isEndless, isPlain } from '../../rules/board.js';
import { startPosition } from '../../rules/position.js';
import { isSearchOver } from '../../rules/search.js';
import type { Strategy, StrategyOutline } from '../../solver/reports/strategy.js';
import type { SearcherPlan } from '../../solver/solution.js';
import { chance } from '../../ui/format.js';
import { boxesWhere, boxesWords } from './box-words.js';

const MAX_GROUPS = 4;
const MAX_CHOICES = 6;

/** Chances this close, relative to their size, differ only by rounding. */
const SAME_CHANCE = 1e-9;

const TWO_BOX_RULE =
  'Draw a number, and open the more expensive box up to that many times. ' +
  'Then open the other until it is empty, and go back if balls are still missing:';

const NO_SHORT_RULE = 'No short rule is known for this board: the odds change with what each opening shows.';
const RULES: Readonly<Record<SearcherPlan['kind'], string>> = {
  'random-order': 'Open the boxes in a random order.',
  'equal-costs':
    'Pick a box at random. After each ball, with r still to find, stay with that box r times out of r + 2. ' +
    'Otherwise pick at random again, among all the boxes not known to be empty.',
  'two-box-cost': TWO_BOX_RULE,
  'two-box-regret': TWO_BOX_RULE,
  'one-ball': 'Draw one box to keep for last, with odds in proportion to its cost. Open the others in a random order.',
  'two-balls':
    'Draw a hiding as the Hider does. If it is one box, empty all the others first. If it is two, A and B, pick one of ' +
    'three plans at random: open the others once, then every box once; or open A, empty the others, open B; or the ' +
    'same with A and B swapped. End with A and B. Within each step, go in a random order.',
  recursive:
    'Go through the boxes from the last to the first. Before each opening, draw lots whether to move on instead. ' +
    'Go back only if box 1 runs out while balls are still missing.',
  'guessed-set': 'Draw a hiding as the Hider does, and open its boxes first. Then open the rest in a random order.',
  'one-empty-box': 'Just one box is empty, so what matters is the box you keep for last. Draw it by lot.',
  computed: NO_SHORT_RULE,
  plans: NO_SHORT_RULE,
  'fixed-orders': 'Draw one of these orders of boxes, and follow it until every ball is found:',
};

/** “box 1 (65%), boxes 3 and 4 (6% each)”, likeliest first. */
function oddsWords(odds: readonly number[]): string {
  let waiting = highestFirst(odds).filter((box) => odds[box] > 0);
  if (waiting.length === 1) return boxesWords(waiting);
  const groups: string[] = [];
  while (waiting.length > 0 && (groups.length < MAX_GROUPS || waiting.length === 1)) {
    const likeliest = odds[waiting[0]];
    const boxes = boxesWhere(odds, (other) => other <= likeliest && other >= likeliest * (1 - SAME_CHANCE));
    if (boxes.length === odds.length) return 'any box, at random';
    groups.push(`${boxesWords(boxes)} (${chance(likeliest)}${boxes.length > 1 ? ' each' : ''})`);
    waiting = waiting.slice(boxes.length);
  }
  const rest = `${waiting.length} others (${chance(sum(waiting.map((box) => odds[box])))} together)`;
  return [...groups, ...(waiting.length > 0 ? [rest] : [])].join(', ');
}

function openingLines(board: Board, { first, second: { box, ifBall, ifEmpty } }: StrategyOutline): string[] {
  return [
    `Open first: ${oddsWords(first)}.`,
    ...(ifBall ? [`If you opened box ${box + 1} and found a ball, next: ${oddsWords(ifBall)}.`] : []),
    ...(ifEmpty
      ? [
          `If you opened box ${box + 1} and ${isEndless(board) ? 'saw nothing' : 'it was empty'}, next: ${oddsWords(ifEmpty)}.`,
        ]
      : []),
  ];
}

/** The likeliest few choices, one to a line, and then the rest together. */
function choiceLines(odds: readonly number[], words: (choice: number) => string, noun: string): string[] {
  const choices = highestFirst(odds).filter((choice) => odds[choice] > 0);
  const shown = choices.length <= MAX_CHOICES + 1 ? choices.length : MAX_CHOICES;
  const lines = choices.slice(0, shown).map((choice) => `${chance(odds[choice])} · ${words(choice)}`);
  const rest = choices.slice(shown).map((choice) => odds[choice]);
  return rest.length > 0 ? [...lines, `${chance(sum(rest))} · ${rest.length} other ${noun}`] : lines;
}

function planLines({ report: { board, orders }, outline }: Strategy, withOpenings: boolean): string[] {
  if (orders) {
    const odds = orders.map(({ probability }) => probability);
    return choiceLines(odds, (choice) => orders[choice].order.join(', '), 'orders');
  }
  if (outline.quota) {
    const [costly, cheap] = highestFirst(board.costs);
    const words = (quota: number): string =>
      quota === 0
        ? `start with box ${cheap + 1}`
        : `box ${costly + 1} ${quota === 1 ? 'once' : `up to ${quota} times`}`;
    return choiceLines(outline.quota, words, 'numbers');
  }
  return [
    ...(outline.last ? [`Keep for last: ${oddsWords(outline.last)}.`] : []),
    ...(withOpenings ? openingLines(board, outline) : []),
  ];
}

export function searcherLines(strategy: Strategy, withOpenings = true): string[] {
  const { possible, searcher } = strategy.outline;
  const { board } = strategy.report;
  if (isSearchOver(board, startPosition(board))) return ['No box is within the budget.'];
  if (possible === 1 && isPlain(board)) return ['Every opening finds a ball, so no search is better than another.'];
  return [RULES[searcher], ...planLines(strategy, withOpenings)];
}
