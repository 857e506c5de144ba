import type { Calendar } from '../common/calendar.js';
import type { Database } from './database.js';
import type { Client, Transaction } from './drivers/driver.js';
import { settingsFromRow } from './settings.js';

export interface PlayerKey {
  readonly scope: string;
  readonly userId: string;
}

async function nameOf(client: Client, { scope, userId }: PlayerKey): Promise<string | undefined> {
  const row = await client.player.findFirst({ where: { scope, userId }, select: { name: true } });
  return row?.name;
}

/** Must come before anything else is stored about the player. Gives the name that they now have. */
export async function rememberPlayer(
  client: Client,
  { scope, userId, realm, name, isGuess }: PlayerKey & { realm: string; name: string; isGuess?: boolean },
): Promise<string> {
  const known = await nameOf(client, { scope, userId });
  if (known === name || (known !== undefined && isGuess)) return known;
  const where = { scope_userId: { scope, userId } };
  await client.player.upsert({ where, create: { scope, userId, realm, name }, update: { name } });
  return name;
}

/** Stores nothing about someone who has never played. Resolves to whether it changed a name. */
export async function renamePlayer(client: Client, player: PlayerKey, name: string): Promise<boolean> {
  const known = await nameOf(client, player);
  if (known === undefined || known === name) return false;
  await client.player.updateMany({ where: player, data: { name } });
  return true;
}

export async function scopesOf(client: Client, realm: string, userId: string): Promise<string[]> {
  const rows = await client.player.findMany({ where: { realm, userId }, select: { scope: true } });
  return rows.map(({ scope }) => scope);
}

/**
 * Until the transaction ends, no other one changes this player's standings. Gives the calendar that those go by, or
 * nothing if the player has been forgotten.
 */
export async function lockPlayer(
  { dialect: { table } }: Database,
  transaction: Transaction,
  { scope, userId }: PlayerKey,
): Promise<Calendar | undefined> {
  const [row] = await transaction.$queryRaw<{ state: string | null }[]>`
    UPDATE ${table('Player')} SET version = version + 1 WHERE scope = ${scope} AND "userId" = ${userId}
    RETURNING (SELECT state FROM ${table('Settings')} WHERE id = ${scope}) AS state`;
  return row && settingsFromRow({ id: scope, state: row.state ?? undefined });
}
