import type { Boxes, Position } from '../position.js';
import type { Variant } from '../rules.js';

/** One chance for all the boxes, or one for each. */
export type Detect = number | readonly number[];

const PERCENT = new Intl.NumberFormat('en', { style: 'percent', maximumSignificantDigits: 4 });
const MOST_LISTED = 20;

/** Per box: its looks that found nothing since it last gave a ball. */
export function missesAt({ found, misses }: Position): readonly number[] {
  return misses?.lately ?? found.map(() => 0);
}

function chancesOf(detect: Detect, { costs }: Boxes): readonly number[] {
  return typeof detect === 'number' ? costs.map(() => detect) : detect;
}

export const detect: Variant<Detect | undefined> = {
  description: 'The chance that a look sees a ball: one for all boxes, such as 0.8, or one for each',
  values: { least: 0, most: 1, isAboveLeast: true, perBox: true },
  usual: undefined,
  clashesWith(options) {
    const option = ['walk', 'budget'].find((name) => options[name] !== undefined);
    return option ? { option, why: 'looks that miss are solved only on their own' } : undefined;
  },
  change(rules, value, boxes) {
    const chances = chancesOf(value, boxes);
    return {
      sight: (box) => chances[box],
      after(position, box, foundBall) {
        const [lately, inAll = lately] = [missesAt(position), position.misses?.inAll];
        const misses = foundBall
          ? { lately: lately.with(box, 0), inAll }
          : { lately: lately.with(box, lately[box] + 1), inAll: inAll.with(box, inAll[box] + 1) };
        const isTelling = foundBall || chances[box] === 1;
        return { ...(isTelling ? rules.after(position, box, foundBall) : position), misses };
      },
      facts: (position) => ({ ...rules.facts(position), misses: missesAt(position) }),
    };
  },
  brief: (value) => ([value].flat().some((chance) => chance < 1) ? 'Looks can miss.' : ''),
  words(value, boxes) {
    const chances = chancesOf(value, boxes);
    if (chances.every((chance) => chance === 1)) return 'A look never misses a ball.';
    const shown = new Set(chances).size === 1 ? chances.slice(0, 1) : chances;
    if (shown.length > MOST_LISTED) return 'A look can miss a ball.';
    const percents = shown.map((chance) => PERCENT.format(chance)).join(', ');
    return `A look can miss: it sees a ball ${percents} of the time${shown.length > 1 ? ', box by box' : ''}.`;
  },
};
