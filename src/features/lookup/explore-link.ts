import { queryForm } from '../../common/command-line.js';
import { boardOptions } from '../../ui/board.js';
import type { Line } from '../../ui/card.js';
import type { Lookup } from './arguments.js';

/** It shares a message's length with the card's text. */
const MAX_LINK_LENGTH = 600;
const MAX_LISTED_ONES = 20;

/** “costs=10,9,1,1&k=2” */
export function lookupQuery({ board, order }: Lookup, more: Readonly<Record<string, string | number>> = {}): string {
  const { costs, ...others } = boardOptions(board);
  const isLongAndEven = board.costs.length > MAX_LISTED_ONES && board.costs.every((cost) => cost === 1);
  const boxes = isLongAndEven ? { n: board.costs.length } : { costs };
  return queryForm(Object.entries({ ...boxes, ...others, ...(order === 'fixed' && { order }), ...more }));
}

export function explorePath(lookup: Lookup, more?: Readonly<Record<string, string | number>>): string {
  return `/explore?${lookupQuery(lookup, more)}`;
}

export function exploreLine(lookup: Lookup, publicUrl?: string): Line | undefined {
  const link = publicUrl && publicUrl + explorePath(lookup);
  return link && link.length <= MAX_LINK_LENGTH ? [{ link, label: 'Explore this board' }] : undefined;
}
