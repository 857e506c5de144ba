import { type Board, isEndless, isPlain } from '../../rules/board.js';
import type { Bounds } from '../../solver/numeric/bounds.js';
import type { ValueReport } from '../../solver/reports/value.js';
import { certifiedValue, isSettled, type Order } from '../../solver/solution.js';
import { boardSize, ruleWords, scoringOf } from '../../ui/board.js';
import { buttons, type Card, card, note, text } from '../../ui/card.js';
import { price, provenRange, provenValue, rounded } from '../../words/figures.js';
import { english } from '../../words/language.js';
import { listed, present, t, type Words } from '../../words/words.js';
import { boardButton, exploreLine, playButton } from './lookup.js';

const MAX_SHOWN_COSTS = 20;

const METHODS = {
  'one hiding': 'one-hiding',
  symmetry: 'symmetry',
  'Theorem 2': 'theorem-2',
  'Lemma 3': 'lemma-3',
  'Theorem 5': 'theorem-5',
  'Theorem 9': 'theorem-9',
  'Section 3.2.2': 'one-ball',
  'Lemma 16': 'lemma-16',
  'Theorem 18': 'theorem-18',
  'Lidbetter 2013': 'lidbetter',
  numeric: 'numeric',
  bounds: 'bounds',
} as const;

export function methodWords({ board, method, value }: ValueReport): Words {
  if (value === null && isEndless(board)) return t('lookup.method.misses');
  // Bounds that meet are a solution like any other.
  const name = METHODS[method === 'bounds' && value !== null ? 'numeric' : method];
  return t(`lookup.method.${name}`, { paper: t('lookup.paper') });
}

function costWords({ costs }: Board): Words {
  const [least, most] = [Math.min(...costs), Math.max(...costs)];
  if (least === most) return t('lookup.one-cost', { boxes: costs.length, cost: price(least) });
  return costs.length <= MAX_SHOWN_COSTS
    ? t('lookup.costs', { costs: listed(costs.map(price), 'items') })
    : t('lookup.cost-range', { least: price(least), most: price(most) });
}

export function gameWords(board: Board, order: Order): Words {
  const counted = t('lookup.counted', { payoff: board.payoff, walks: board.walk !== undefined });
  const fixed = order === 'fixed' && t('lookup.fixed');
  return listed(
    present([costWords(board), ...ruleWords(board, 'payoff'), board.budget === undefined && counted, fixed]),
    'sentences',
  );
}

/** The one rounding of a look-up, wherever it is shown. */
export function valueDigits(bounds: Bounds): Words {
  return certifiedValue(bounds) === undefined ? provenRange(bounds) : provenValue(bounds);
}

export function valueLine(report: ValueReport): Words {
  return t('lookup.value-line', {
    scoring: scoringOf(report.board),
    value: valueDigits(report),
    balls: rounded(report.upper, 4),
  });
}

/** Says who the equalizing Hider is, what it gets, and whether that is the most. */
export function equalizingWords(report: ValueReport): Words {
  const { board, equalizing, equalizingIsOptimal, lower, upper } = report;
  const gets = provenValue({ lower: equalizing, upper: equalizing + (isEndless(board) ? upper - lower : 0) });
  const who = t('lookup.equalizing', { isPlain: isPlain(board) });
  const verdict = equalizingIsOptimal
    ? 'optimal'
    : equalizingIsOptimal === null
      ? 'unknown'
      : english.text(gets) === english.text(valueDigits(report))
        ? 'near'
        : 'less';
  return listed([who, t('lookup.equalizing-gets', { verdict, gets })], 'sentences');
}

export function valueCard(report: ValueReport, publicUrl?: string): Card {
  const { board, order, value } = report;
  return card(t('lookup.title', { isExact: value !== null, size: boardSize(board) }), [
    text(valueLine(report), gameWords(board, order)),
    text(equalizingWords(report), exploreLine(report, publicUrl)),
    note(methodWords(report)),
    buttons(
      playButton(t('lookup.play'), 'start', board, order),
      isSettled(board, report) && boardButton(t('lookup.to-strategy'), 'strategy', board, order),
    ),
  ]);
}
