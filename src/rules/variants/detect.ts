import { chance } from '../../words/figures.js';
import { listed, t } from '../../words/words.js';
import type { Boxes, Position } from '../position.js';
import type { Variant } from '../rules.js';

/** One chance for all the boxes, or one for each. */
export type Detect = number | readonly number[];

const MOST_LISTED = 20;

/** Per box: its looks that found nothing since it last gave a ball. */
export function missesAt({ found, misses }: Position): readonly number[] {
  return misses?.lately ?? found.map(() => 0);
}

function chancesOf(detect: Detect, { costs }: Boxes): readonly number[] {
  return typeof detect === 'number' ? costs.map(() => detect) : detect;
}

export const detect: Variant<Detect | undefined> = {
  description: t('rules.detect.about'),
  values: { least: 0, most: 1, isAboveLeast: true, perBox: true },
  usual: undefined,
  clashesWith(options) {
    const option = ['walk', 'budget'].find((name) => options[name] !== undefined);
    return option ? { option, why: t('rules.detect.clash') } : undefined;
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
  brief: (value) => [value].flat().some((each) => each < 1) && t('rules.detect.brief'),
  words(value, boxes) {
    const chances = chancesOf(value, boxes);
    if (chances.every((each) => each === 1)) return t('rules.detect.never');
    const shown = (new Set(chances).size === 1 ? chances.slice(0, 1) : chances).map((each) => chance(each, 2));
    if (shown.length > MOST_LISTED) return t('rules.detect.brief');
    return t('rules.detect.rule', { count: shown.length, chances: listed(shown, 'items') });
  },
};
