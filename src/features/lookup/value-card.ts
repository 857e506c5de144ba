import { isEndless, isPlain } from '../../rules/board.js';
import type { ValueReport } from '../../solver/reports/value.js';
import { isSettled, type Method } from '../../solver/solution.js';
import { boardSize } from '../../ui/board.js';
import { buttons, type Card, card, type Line, note, text } from '../../ui/card.js';
import { formulaValue, provenRange, provenValue } from '../../ui/value-digits.js';
import { boardButton, gameWords, playButton } from './board-words.js';
import { exploreLine } from './explore-link.js';

const PAPER = 'Lidbetter and Lin, “Searching for Multiple Objects in Multiple Locations”';

const METHOD_WORDS: Readonly<Record<Method, string>> = {
  'one hiding': 'Exact: there is only one way to hide the balls.',
  symmetry: 'Exact: the boxes are all alike, so both sides choose at random.',
  'Theorem 2': `Exact, by Theorem 2 (equal costs) of ${PAPER}.`,
  'Lemma 3': `Exact, by Lemma 3 and Theorem 5 (two boxes) of ${PAPER}.`,
  'Theorem 5': `Exact, by Theorem 5 (two boxes) of ${PAPER}.`,
  'Theorem 9': `Exact, by Theorem 9 (regret) of ${PAPER}.`,
  'Section 3.2.2': `Exact, by Section 3.2.2 (one ball) of ${PAPER}.`,
  'Lemma 16': `Exact, by Lemma 16 and Theorem 18 (one empty box) of ${PAPER}.`,
  'Theorem 18': `Exact, by Theorem 18 (one empty box) of ${PAPER}.`,
  'Lidbetter 2013': 'Exact, by Lidbetter, “Search games with multiple hidden objects” (2013).',
  numeric:
    'No theorem covers this board, so it was computed, and proven from both sides: ' +
    'a way of hiding that gets this much against any search, and a search that pays no more against any hiding.',
  bounds:
    'No theorem covers this board, and it is beyond an exact solve. ' +
    'A known way of hiding gets at least the lower bound, and a known search pays at most the upper one.',
};

const MISSES_WORDS =
  'With looks that miss, a search can go on for ever, so the value is proven between two bounds: ' +
  'a way of hiding gets at least the lower, and a search pays at most the upper.';

export function methodWords({ board, method, value }: ValueReport): string {
  if (value === null && isEndless(board)) return MISSES_WORDS;
  // Bounds that meet are a solution like any other.
  return METHOD_WORDS[method === 'bounds' && value !== null ? 'numeric' : method];
}

export function valueLine(report: ValueReport): Line {
  const averages = report.board.payoff === 'cost' ? 'the Searcher pays' : 'the Searcher’s regret is';
  const bold = report.value === null ? provenRange(report) : provenValue(report);
  if (report.board.budget === undefined)
    return [`When both sides play their best, ${averages} `, { bold }, ' on average.'];
  return [
    'When both sides play their best, the Searcher misses ',
    { bold },
    ` ball${bold === '1' ? '' : 's'} on average.`,
  ];
}

/** Says who the equalizing Hider is, what it gets, and whether that is the most. */
export function equalizingWords(report: ValueReport): string {
  const { board, equalizing, lower, upper } = report;
  const gets = isEndless(board)
    ? provenValue({ lower: equalizing, upper: equalizing + upper - lower })
    : formulaValue(equalizing);
  const weighs = 'The equalizing Hider weighs each hiding by multiplying the costs of its balls’ boxes';
  const who = isPlain(board) ? `${weighs}, which makes every search average the same.` : `${weighs}.`;
  if (report.equalizingIsOptimal) return `${who} It is optimal here, and gets ${gets}.`;
  if (report.equalizingIsOptimal === null) return `${who} It gets ${gets}, and may or may not be optimal here.`;
  const isTooCloseToShow = report.value !== null && gets === provenValue(report);
  return `${who} It is not optimal here: it gets ${isTooCloseToShow ? 'a hair less' : `only ${gets}`}.`;
}

export function valueCard(report: ValueReport, publicUrl?: string): Card {
  const { board, order } = report;
  const isExact = report.value !== null;
  return card(`${isExact ? 'The value' : 'Proven bounds on the value'} of ${boardSize(board)}`, [
    text(valueLine(report), gameWords(board, order)),
    text(equalizingWords(report), exploreLine(report, publicUrl)),
    note(methodWords(report)),
    buttons(
      playButton('Play this board', 'start', board, order),
      isSettled(board, report) && boardButton('Strategy', 'strategy', board, order),
    ),
  ]);
}
