// Crowds that are too large to play one by one: copies of one real player's rows.
import { v7 as uuid } from 'uuid';
import { range } from '../../../src/common/vectors.js';
import { insertAll } from '../../../src/store/slices.js';

export function insertRows(database, table, rows) {
  return database.transaction((transaction) => insertAll(database, transaction, table, rows, (row) => row));
}

/** `howMany` more players like this one, with copies of their games and seats. */
export async function clonePlayer(
  database,
  { scope, userId },
  howMany,
  prefix = 'copy',
  tables = ['Player', 'Game', 'Seat'],
) {
  const ids = range(howMany).map((at) => `${prefix}${at}`);
  for (const table of tables) {
    const originals = await database.client[table.toLowerCase()].findMany({ where: { scope, userId } });
    const copy = (row, id) => ({
      ...row,
      userId: id,
      ...(row.id && { id: uuid() }),
      ...(row.name && { name: id }),
      ...(row.folded && { folded: id }),
      ...(row.slot && { slot: row.slot.replace(`:${userId}`, `:${id}`) }),
    });
    for (const row of originals)
      await insertRows(
        database,
        table,
        ids.map((id) => copy(row, id)),
      );
  }
}

/** Each is due now, in a server of its own. */
export async function digestsDue(database, platform, channels, now) {
  const scopeOf = (channel) => `${platform}:${channel}`;
  const settings = (channel) => ({
    id: scopeOf(channel),
    version: 1,
    state: JSON.stringify({ digestChannel: channel, digestHour: 0 }),
  });
  const job = (channel) => ({
    ...{ id: `digest:${scopeOf(channel)}`, kind: 'digest', subject: scopeOf(channel), scope: scopeOf(channel) },
    ...{ platform, channel, dueAt: new Date(now), state: '{}', version: 0 },
  });
  await insertRows(database, 'Settings', channels.map(settings));
  await insertRows(database, 'Job', channels.map(job));
}
