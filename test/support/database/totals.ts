import { expect } from 'vitest';
import { openDatabase } from '../../../src/store/database.js';

const total = (numbers: number[]) => numbers.reduce((sum, number) => sum + number, 0);

async function read(url: string, query) {
  const database = await openDatabase(url);
  return query(database.client).finally(database.close);
}

/** Oldest first, with the JSON columns parsed. */
export async function storedGames(url: string) {
  const rows = await read(url, (client) => client.game.findMany({ orderBy: { id: 'asc' } }));
  return rows.map((row) => ({
    ...row,
    setup: JSON.parse(row.setup),
    moves: JSON.parse(row.moves),
    result: JSON.parse(row.result),
  }));
}

/** Adds up the stored classic games afresh, and compares with each player's days, weeks, months, seasons and all-time row. */
export async function expectTotalsToEqualGames(url: string) {
  const ended = (await storedGames(url)).filter(({ mode, result }) => mode === 'classic' && result);
  const standings = await read(url, (client) => client.standing.findMany({ where: { leaderboard: 'classic' } }));
  expect(ended.length).toBeGreaterThan(0);
  for (const userId of new Set([...ended, ...standings].map((row) => row.userId))) {
    const results = ended.filter((game) => game.userId === userId).map(({ result }) => result);
    const tallies = standings.filter((row) => row.userId === userId).map(({ tally }) => JSON.parse(tally));
    const periods = 5;
    expect(total(tallies.map(({ games }) => games))).toBe(periods * results.length);
    const excess = total(results.map(({ payoff, par }) => payoff / par - 1));
    expect(total(tallies.map(({ actualExcess }) => actualExcess))).toBeCloseTo(periods * excess, 9);
  }
}
