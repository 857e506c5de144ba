// The address of a board's page in Explore.

import { queryForm } from '../common/command-line.js';
import type { Board } from '../rules/board.js';
import { ballBoxes } from '../rules/hidings.js';
import type { Hiding } from '../rules/position.js';
import type { Order } from '../solver/solution.js';
import type { Words } from '../words/words.js';
import { boardOptions } from './board.js';

export interface Lookup {
  readonly board: Board;
  readonly order: Order;
}

type Fields = Readonly<Record<string, string | number>>;

/** In chat it shares a message's length with the card's text. */
const MAX_LINK_LENGTH = { chat: 600, page: 4000 };
const MAX_LISTED_ONES = 20;

export function lookupOptions({ board, order }: Lookup): ReturnType<typeof boardOptions> {
  return { ...boardOptions(board), ...(order === 'fixed' && { order }) };
}

/** “costs=10,9,1,1&k=2” */
export function lookupQuery(lookup: Lookup, more: Fields = {}): string {
  const [{ board }, { costs, ...others }] = [lookup, lookupOptions(lookup)];
  const isLongAndEven = board.costs.length > MAX_LISTED_ONES && board.costs.every((cost) => cost === 1);
  const boxes = isLongAndEven ? { n: board.costs.length } : { costs };
  return queryForm(Object.entries({ ...boxes, ...others, ...more }));
}

export function explorePath(lookup: Lookup, more?: Fields): string {
  return `/explore?${lookupQuery(lookup, more)}`;
}

/** “h1-4” holds the weight of a ball in box 1 and one in box 4. */
export function weightField(hiding: Hiding): string {
  return `h${ballBoxes(hiding)
    .map((box) => box + 1)
    .join('-')}`;
}

/** `site` is the pages' public address, or '' on one of them. */
export function siteLink(site: string | undefined, path: string, label: Words): Words | undefined {
  const link = site + path;
  return site !== undefined && link.length <= MAX_LINK_LENGTH[site ? 'chat' : 'page'] ? { link, label } : undefined;
}
