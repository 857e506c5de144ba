import { optionsForm } from '../../common/command-line.js';
import { type Board, isEndless, isPlain } from '../../rules/board.js';
import { EXACT_LIMITS } from '../../solver/exact/index.js';
import type { Bounds } from '../../solver/numeric/bounds.js';
import type { StrategyReport } from '../../solver/reports/strategy.js';
import type { ValueReport } from '../../solver/reports/value.js';
import { certifiedValue, isSettled, type Order } from '../../solver/solution.js';
import { isSolvable } from '../../solver/solve.js';
import { boardSize, ruleWords, scoringOf } from '../../ui/board.js';
import { type Button, buttons, type Card, card, commandButton, ifIdFits, note, text } from '../../ui/card.js';
import { lookupOptions } from '../../ui/explore-link.js';
import { price, provenRange, provenValue, rounded } from '../../words/figures.js';
import { english } from '../../words/language.js';
import { clipped } from '../../words/users-text.js';
import { listed, present, sentences, t, type Words } from '../../words/words.js';
import { boardCommand, exploreLine, playButton } from './lookup.js';

const MAX_SHOWN_COSTS = 20;
const MAX_NAMED_LENGTH = 300;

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

const NO_FRACTION = [...EXACT_LIMITS, t('solver.too-large'), t('solver.timeout'), t('solver.uncertified')];

export function fractionWords({ exact, exactReason }: ValueReport): Words | undefined {
  // A report is for programs, so its reason is in English.
  const reason = exactReason && NO_FRACTION.find((phrase) => english.text(phrase) === exactReason);
  return sentences(typeof exact === 'string' && t('lookup.fraction', { exact }), reason || undefined);
}

/** Only where this Hider lacks the equalizing property in one of the paper's games. */
export function conjectureWords({ conjecture }: StrategyReport): Words | undefined {
  return conjecture === 'counterexample' || conjecture === 'undecided'
    ? t(`lookup.conjecture.${conjecture}`)
    : undefined;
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

export function valueCard(report: ValueReport): Card {
  const { board, order, value } = report;
  const strategy = isSettled(board, report) && isSolvable(board, order) && boardCommand('strategy', board, order);
  return card(t('lookup.title', { isExact: value !== null, size: boardSize(board) }), [
    text(valueLine(report), fractionWords(report), gameWords(board, order)),
    text(equalizingWords(report)),
    note(methodWords(report)),
    buttons(
      playButton(t('lookup.play'), 'start', board, order),
      strategy && ifIdFits(commandButton(t('lookup.to-strategy'), { ...strategy, subject: ['show', 'private'] })),
    ),
  ]);
}

/** The number first, and the rest behind a button. `offer` is one more. */
export function quickValueCard(report: ValueReport, publicUrl?: string, offer?: Button): Card {
  const { board, order } = report;
  const typed = boardCommand('value', board, order);
  const why = typed && ifIdFits(commandButton(t('lookup.why'), { ...typed, subject: ['detail', 'why'] }));
  const { k: _, costs, ...rules } = lookupOptions(report);
  const options = { ...(board.costs.length <= MAX_SHOWN_COSTS && { costs }), ...rules };
  const named = clipped(optionsForm(options).join(' '), MAX_NAMED_LENGTH);
  return card(t('lookup.quick.title', { value: valueDigits(report) }), [
    text(
      sentences(t('lookup.quick', { scoring: scoringOf(board) }), fractionWords(report)),
      named ? t('common.headed', { first: boardSize(board), rest: { code: named } }) : boardSize(board),
      exploreLine(report, publicUrl),
    ),
    !why && note(t('lookup.add-why')),
    buttons(offer ?? playButton(t('common.play'), 'start', board, order), why),
  ]);
}
