// Who won a week or a season. Nothing is stored for it: each feature reads its own results.

import { periodKey } from '../common/calendar.js';
import { groupsOf } from '../common/vectors.js';
import type { ScopeSettings } from '../store/settings.js';
import { type Block, text } from '../ui/card.js';
import { shortName } from '../words/users-text.js';
import { listed, type Phrase, t, type Words } from '../words/words.js';
import type { Services, ServicesNow } from './feature.js';

export interface Title {
  /** What was won, as in `leaderboard daily`. */
  readonly name: string;
  readonly title: Phrase;
  /** As in a standing: `week:2027-01-04` or `season:2`. */
  readonly period: string;
}

export interface Champions extends Omit<Title, 'period'> {
  /** The first few, of `count` who tie. */
  readonly names: readonly string[];
  readonly count: number;
  /** What they won with. */
  readonly blocks?: readonly Block[];
}

/** Neither call names a player whom the admins have removed. */
export interface Titles {
  wonIn(services: Services, settings: ScopeSettings, period: string): Promise<Champions[]>;
  /** With those of periods that are not over. */
  heldBy(services: Services, settings: ScopeSettings, userId: string): Promise<Title[]>;
}

export const NAMES_SHOWN = 3;

/** Nothing where nobody won. */
export async function championBlocks(
  services: Services,
  settings: ScopeSettings,
  period: string,
  heading?: Words,
): Promise<Block[]> {
  const all: Champions[] = [];
  for (const { titles } of services.features) all.push(...((await titles?.wonIn(services, settings, period)) ?? []));
  const lines = all.map(({ title, names, count }) =>
    t('standings.champions', {
      title,
      names: listed(names.map(shortName), 'items'),
      more: count - names.length,
    }),
  );
  return all.length === 0
    ? []
    : [text(heading && { bold: heading }, ...lines), ...all.flatMap(({ blocks = [] }) => blocks)];
}

/** The newest weeks first, and then the seasons. */
export async function titlesOf(services: ServicesNow, settings: ScopeSettings, userId: string): Promise<Title[]> {
  const all: Title[] = [];
  for (const { titles } of services.features) all.push(...((await titles?.heldBy(services, settings, userId)) ?? []));
  const [week, season] = (['week', 'season'] as const).map((period) => periodKey(period, services.now, settings));
  // A week has one contest title, however often its admin moves the day.
  return groupsOf(all, ({ name, period }) => `${name} ${period}`)
    .map(([title]) => title)
    .filter(({ period }) => period < week && period !== season)
    .sort((one, other) => other.period.localeCompare(one.period, 'en', { numeric: true }));
}
