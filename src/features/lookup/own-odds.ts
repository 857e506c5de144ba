// Odds of your own: read by the names of their hidings, and what the best search makes of them.

import type { Board } from '../../rules/board.js';
import type { Hiding } from '../../rules/position.js';
import type { WeightedHiding } from '../../solver/odds.js';
import { oddsFault, type ReplyReport } from '../../solver/reports/reply.js';
import type { ValueReport } from '../../solver/reports/value.js';
import { isSettled, SAME_AS_VALUE } from '../../solver/solution.js';
import { scoringOf } from '../../ui/board.js';
import { provenValue } from '../../words/figures.js';
import { Refusal } from '../../words/refusal.js';
import { present, t, type Words } from '../../words/words.js';
import { valueDigits } from './value-card.js';

/** From the box of each ball, as in “1+4”. It may be an impossible one. */
export function hidingNamed({ costs, k }: Board, name: string): Hiding {
  const boxes = name.split('+').map(Number);
  return boxes.length === k ? costs.map((_, box) => boxes.filter((number) => number === box + 1).length) : [];
}

export function oddsNamed(
  board: Board,
  weights: readonly (readonly [name: string, weight: number])[],
): WeightedHiding[] {
  const odds = weights.map(([name, probability]) => ({ hiding: hidingNamed(board, name), probability }));
  const fault = oddsFault(board, odds, (at) => weights[at][0]);
  if (fault) throw new Refusal(fault);
  return odds;
}

export function replyLines({ board, payoff, searcher }: ReplyReport, report: ValueReport): Words[] {
  const first = searcher?.[0].open ?? [];
  const isOptimal = isSettled(board, report) && payoff >= report.lower * (1 - SAME_AS_VALUE);
  return present([
    t('lookup.reply', { scoring: scoringOf(board), payoff: provenValue({ lower: payoff, upper: payoff }) }),
    t(isOptimal ? 'lookup.reply.optimal' : 'lookup.reply.short', { value: valueDigits(report) }),
    first.includes(1) && t('lookup.reply.first', { box: first.indexOf(1) + 1 }),
  ]);
}
