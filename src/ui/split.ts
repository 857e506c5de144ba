import type { Grade } from '../grading/grade.js';
import { amount, mistakeAmount, price, signedAmount } from './format.js';

function cents(value: number): number {
  return Math.round(value * 100) / 100;
}

/** Luck takes the rounding, so that the figures shown add up. */
export function splitFigures({
  payoff,
  par,
  mistakes,
}: Pick<Grade, 'payoff' | 'par' | 'mistakes'>): Record<'payoff' | 'par' | 'mistakes' | 'luck', string> {
  return {
    payoff: price(payoff),
    par: amount(cents(par)),
    mistakes: mistakeAmount(mistakes),
    luck: signedAmount(payoff - cents(par) - cents(mistakes)),
  };
}
