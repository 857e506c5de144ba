import { seasonKey } from '../common/calendar.js';
import { type Feature, listOf } from '../engine/feature.js';
import { recountRecords } from '../game/recount.js';
import type { Rebuild, Row } from '../store/drivers/driver.js';
import { beginRecount, type Recount } from '../store/migrations/totals.js';
import { classic } from './classic/index.js';
import { daily } from './daily/index.js';
import { duelling } from './duel/index.js';
import { forget } from './forget/index.js';
import { help } from './help/index.js';
import { hide } from './hide/index.js';
import { lookups } from './lookup/index.js';
import { moves } from './moves/index.js';
import { planning } from './plan/index.js';
import { boardTable } from './plan/table.js';
import { play } from './play/index.js';
import { ranked } from './ranked/index.js';
import { coaching } from './review/index.js';
import { rounds } from './round/index.js';
import { settings } from './settings/index.js';
import { standings } from './standings/index.js';

/** A new way to play is a row here. */
const WAYS_TO_PLAY = [ranked, daily, hide, duelling, rounds];

/** In the order of their commands, of which Discord allows 25. */
export const FEATURES: readonly Feature[] = [
  play,
  classic,
  moves(listOf({ features: WAYS_TO_PLAY }, 'kinds')),
  coaching,
  planning,
  ...WAYS_TO_PLAY,
  standings(
    [classic, ...WAYS_TO_PLAY, play].flatMap(({ leaderboards = [] }) => leaderboards),
    boardTable,
  ),
  lookups,
  settings,
  help,
  forget,
];

/** Runs after the last migration. No match is changed. */
export const rebuildStandings: Rebuild = async (session, only) => {
  const tables = await beginRecount(session, only !== undefined);
  if (!only || only.includes('records')) await recountRecords(tables, FEATURES);
  const isNew = ({ period }: Row): boolean => period === seasonKey(1) || `${period}`.startsWith('day:');
  const counted: Recount = only
    ? { ...tables, addStandings: (rows) => tables.addStandings(rows.filter(isNew)) }
    : tables;
  for (const { store } of listOf({ features: FEATURES }, 'kinds')) await store.recount?.(counted, FEATURES);
};
