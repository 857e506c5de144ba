// Strategies row by row, for a terminal.

import { HOW_TO_HIDE, HOW_TO_SEARCH } from '../../features/lookup/strategy-card.js';
import { ballBoxes } from '../../rules/hidings.js';
import type { SearcherRow } from '../../solver/reports/reachable.js';
import type { StrategyReport } from '../../solver/reports/strategy.js';
import { type Block, note, text } from '../../ui/card.js';
import { listed, present, t, type Words } from '../../words/words.js';

const MOST_ROWS = 40;

const numbered = (boxes: readonly number[]): Words =>
  listed(
    boxes.map((box) => box + 1),
    'items',
  );

function firstLines<Row>(title: Words, rows: readonly Row[] | undefined, line: (row: Row) => Words): Block[] {
  if (!rows) return [note(t('cli.too-long-to-list'))];
  const rest = rows.length - MOST_ROWS;
  return [
    text({ bold: title }, ...rows.slice(0, MOST_ROWS).map(line)),
    note(rest > 0 && t('cli.more-in-json', { count: rest })),
  ];
}

function positionLine({ found, empty, open, exact, misses = [], at }: SearcherRow): Words {
  const boxes = [...open.keys()];
  const [balls, empties, moves] = [
    ballBoxes(found),
    boxes.filter((box) => empty[box]),
    boxes.filter((box) => open[box] > 0),
  ];
  const known = present([
    balls.length > 0 && t('cli.position.found', { boxes: numbered(balls) }),
    empties.length > 0 && t('cli.position.empty', { boxes: numbered(empties) }),
    misses.some(Boolean) && t('cli.position.missed', { boxes: numbered(ballBoxes(misses)) }),
    Boolean(at) && t('cli.position.at', { box: at ?? 0 }),
  ]);
  const choices = moves.map((box) => (moves.length > 1 ? `${box + 1} (${exact?.[box]})` : box + 1));
  return t('cli.position', {
    known: known.length > 0 ? known.map((each, place) => [place > 0 ? ' · ' : '', each]) : t('cli.position.start'),
    boxes: listed(choices, 'or'),
  });
}

export function searcherBlocks({ searcher, orders }: Pick<StrategyReport, 'searcher' | 'orders'>): Block[] {
  if (!orders) return firstLines(HOW_TO_SEARCH, searcher, positionLine);
  return firstLines(HOW_TO_SEARCH, orders, ({ order, exact }) => [exact ? `${exact} · ` : '', { code: order.join() }]);
}

export function hiderBlocks({ hider }: StrategyReport): Block[] {
  return firstLines(HOW_TO_HIDE, hider, ({ hiding, exact }) => [
    `${exact} · `,
    t('lookup.boxes', { count: ballBoxes(hiding).length, boxes: numbered(ballBoxes(hiding)) }),
  ]);
}
