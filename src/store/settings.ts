// What the admins of a server or workspace have set.

import { z } from 'zod';
import { WEEKDAYS } from '../common/calendar.js';
import type { Database } from './database.js';
import type { Transaction } from './drivers/driver.js';
import { readJson } from './json.js';
import { insertRow, updateRow } from './matches.js';

const stateSchema = z.object({
  timezone: z.string().default('UTC'),
  /** The days that a change of zone has cut short or left out. They end no group streak. */
  skippedDays: z.array(z.int()).default([]),
  /** None means all. */
  channels: z.array(z.string()).default([]),
  solo: z.enum(['public', 'private']).default('public'),
  /** Of public cards and posts. */
  language: z.string().optional(),
  /** Until that is set: those of the admins who set these posts up. */
  digestLanguage: z.string().optional(),
  contestLanguage: z.string().optional(),
  digestChannel: z.string().optional(),
  digestHour: z.int().default(9),
  contest: z.object({ day: z.enum(WEEKDAYS), hour: z.int(), channel: z.string() }).optional(),
  seasons: z.array(z.number()).default([]),
  /** The user ids that leaderboards leave out. */
  removed: z.array(z.string()).default([]),
  /** Why the platform turned the last post down, and what to grant: a message's id, or from an earlier release a sentence. */
  postFault: z.object({ channel: z.string(), cure: z.string() }).optional(),
});

export interface ScopeSettings extends z.output<typeof stateSchema> {
  /** The scope. */
  readonly id: string;
  /** 0 until something has been set. */
  readonly version: number;
}

export function settingsFromRow({
  id,
  version = 0,
  state = '{}',
}: {
  id: string;
  version?: number;
  state?: string;
}): ScopeSettings {
  return { id, version, ...readJson(stateSchema, state) };
}

export async function readSettings(client: Transaction, id: string): Promise<ScopeSettings> {
  return settingsFromRow((await client.settings.findFirst({ where: { id } })) ?? { id });
}

/** Throws a `Conflict` if they have changed since they were read. */
export async function writeSettings(
  database: Database,
  { id, version, ...state }: ScopeSettings,
  client?: Transaction,
): Promise<void> {
  const row = { id, version: version + 1, state: JSON.stringify(state) };
  if (version > 0) await updateRow(database, 'Settings', row, row, client);
  else await insertRow(database, 'Settings', row, client);
}
