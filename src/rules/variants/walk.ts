import { price } from '../../words/figures.js';
import { t } from '../../words/words.js';
import type { Position } from '../position.js';
import type { Variant } from '../rules.js';

/** The box at which she stands. She starts at −1, one step left of the first. */
export function standsAt({ notes }: Position): number {
  return notes?.at ?? -1;
}

export function stepsWalked({ notes }: Position): number {
  return notes?.steps ?? 0;
}

export const walk: Variant<number | undefined> = {
  description: t('rules.walk.about'),
  values: { least: 0, most: 1_000_000 },
  usual: undefined,
  change(rules, fare) {
    const stepsTo = (position: Position, box: number): number => Math.abs(box - standsAt(position));
    const walked = (position: Position): number => fare * stepsWalked(position);
    return {
      price: (position, box) => rules.price(position, box) + fare * stepsTo(position, box),
      after(position, box, foundBall) {
        const next = rules.after(position, box, foundBall);
        return { ...next, notes: { ...next.notes, at: box, steps: stepsWalked(position) + stepsTo(position, box) } };
      },
      paid: (position) => rules.paid(position) + walked(position),
      regret: (position) => rules.regret(position) + walked(position),
      payoff: (position) => rules.payoff(position) + walked(position),
      facts: (position) => ({ ...rules.facts(position), at: standsAt(position) + 1, walked: walked(position) }),
    };
  },
  words: (fare) => t('rules.walk.rule', { fare: price(fare) }),
  brief: (fare) => t('rules.walk.brief', { fare: price(fare) }),
};
