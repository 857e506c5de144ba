// One player's standing in words, for leaderboards and stats alike.
import type { Estimate } from '../game/margin.js';
import { rivalsPlayed } from '../game/rating.js';
import { SETTLED_GAMES, SETTLED_RIVALS } from '../game/scores.js';
import { currentStreak } from '../game/streak.js';
import type { Leaderboard, Tallies } from '../game/tallies.js';
import type { RankedRow } from '../store/standings.js';
import { count, percent } from '../ui/format.js';

export const LEADERBOARD_NAMES: Readonly<Record<Leaderboard, string>> = {
  classic: 'Classic',
  ranked: 'Ranked',
  daily: 'Daily',
  duel: 'Duel',
};

const TELLING_GAMES: Readonly<Record<Leaderboard, readonly [noun: string, after: string]>> = {
  classic: ['finished game', ' in which a wrong move was possible'],
  ranked: ['finished game', ''],
  daily: ['finished puzzle', ''],
  duel: ['duel', ' played'],
};

/** What settles a row: in all, or what is still missing from `tally`. */
export function settlingWords(leaderboard: Leaderboard, tally?: Tallies[Leaderboard]): string {
  const games = SETTLED_GAMES[leaderboard] - (tally?.telling ?? 0);
  const rivals = leaderboard === 'duel' ? SETTLED_RIVALS - (tally && 'rivals' in tally ? rivalsPlayed(tally) : 0) : 0;
  const [noun, after] = TELLING_GAMES[leaderboard];
  const parts = [
    games > 0 && count(games, tally ? `more ${noun}` : noun) + after,
    rivals > 0 && count(rivals, tally ? 'new rival' : 'different rival'),
  ];
  return parts.filter(Boolean).join(' and ') || 'fewer games left open';
}

function plusMinus({ margin }: Estimate): string {
  return margin === undefined || margin < 0.0005 ? '' : ` ±${(margin * 100).toFixed(1)}%`;
}

export function scoreWords(leaderboard: Leaderboard, { score }: Estimate): string {
  if (leaderboard === 'duel') return `${score}`;
  if (leaderboard !== 'daily') return percent(score);
  return score === 0 ? 'no mistakes' : `mistakes ${percent(score)}`;
}

export function detailWords(leaderboard: Leaderboard, row: RankedRow, today: number): string {
  const { tally, actual, games } = row;
  if ('wins' in tally) return `won ${tally.wins}, drew ${tally.draws}, lost ${games - tally.wins - tally.draws}`;
  if ('runs' in tally)
    return `${count(games, 'puzzle')} · 🔥 ${currentStreak(tally.runs, today)} (best ${tally.bestStreak})`;
  const played = count(games, 'game');
  return actual && leaderboard === 'classic'
    ? `actual ${percent(actual.score)}${plusMinus(actual)} · ${played}`
    : played;
}

function tallyJson(tally: Tallies[Leaderboard], today: number): Record<string, number> {
  if ('wins' in tally) return { wins: tally.wins, draws: tally.draws, losses: tally.games - tally.wins - tally.draws };
  return 'runs' in tally ? { streak: currentStreak(tally.runs, today), bestStreak: tally.bestStreak } : {};
}

export function rowJson(row: RankedRow, today: number): Record<string, unknown> {
  const { rank, name, games, score, margin, provisional, actual, tally } = row;
  const withLuck = actual && { actual: actual.score, actualMargin: actual.margin };
  return { rank, player: name, games, score, margin, provisional, ...withLuck, ...tallyJson(tally, today) };
}
