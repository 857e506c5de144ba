// The rules of the server or workspace that a request comes from.

import { type Today, todayIn } from '../common/calendar.js';
import { within } from '../common/clock.js';
import { readSettings, type ScopeSettings } from '../store/settings.js';
import type { Context } from './feature.js';
import type { Request } from './request.js';

/** Help and look-ups must still answer when the database does not. */
export const PATIENCE_MS = 500;

const read = new WeakMap<Request, Promise<ScopeSettings>>();

/** Read once for each try at a request, so a change holds at once on every replica. */
export function settingsOf({ database, request }: Context): Promise<ScopeSettings> {
  const settings = read.get(request) ?? readSettings(database.client, request.scope);
  read.set(request, settings);
  return settings;
}

export async function todayOf(context: Context): Promise<Today> {
  return todayIn(await settingsOf(context), context.now);
}

export async function isAdmin({ request }: Context): Promise<boolean> {
  return (await request.confirmAdmin?.()) ?? request.isAdmin;
}

/** The channels to play in, if the request comes from another. */
export async function channelsInstead(context: Context): Promise<readonly string[] | undefined> {
  const { channel, parentChannel, isAlone, isDirect } = context.request;
  if (!channel || isAlone || isDirect) return undefined;
  const { channels = [] } =
    (await within(
      PATIENCE_MS,
      settingsOf(context).catch(() => undefined),
    )) ?? {};
  return channels.length === 0 || channels.some((id) => id === channel || id === parentChannel) ? undefined : channels;
}
