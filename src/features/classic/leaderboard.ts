import { z } from 'zod';
import { meanMargin, Z_95 } from '../../common/margin.js';
import { sum } from '../../common/vectors.js';
import type { EndedGame, GameLeaderboard, Share } from '../../game/game.js';
import { GAMES_COLUMN, progressChart, shareOf, sumsSchema, wasPlayedOut, withShare } from '../../game/shares.js';
import { percent } from '../../words/figures.js';
import { t } from '../../words/words.js';

/** Behind any real score. */
const UNTESTED = 1e6;

const luckShape = { actualExcess: z.number().default(0), luckVariance: z.number().default(0) };

const tally = sumsSchema.extend({
  ...luckShape,
  /** What the player's open games had come to when their last game ended. */
  open: z.object({ games: z.int(), excess: z.number(), ...luckShape, overflows: z.boolean() }).optional(),
});

/** A wrong move that loses less than this share of par is too cheap to tell care from none. */
const LEAST_STAKE = 0.01;

function offeredWrongMove({ result: { stake = 0, par } }: EndedGame): boolean {
  return stake > 0 && stake >= LEAST_STAKE * par;
}

function totalShare(shares: readonly Share[]): Share {
  const total = (part: keyof Share): number => sum(shares.map((share) => share[part]));
  return {
    games: total('games'),
    excess: total('excess'),
    actualExcess: total('actualExcess'),
    luckVariance: total('luckVariance'),
  };
}

export const classicLeaderboard: GameLeaderboard<z.output<typeof tally>> = {
  name: 'classic',
  tally,
  settledGames: 5,
  needsStake: true,
  add(before, game) {
    const share = shareOf(game);
    return {
      ...totalShare([before, share]),
      ...withShare(before, share, wasPlayedOut(game) && offeredWrongMove(game)),
    };
  },
  withOpen: (before, { byGame, overflows }) =>
    byGame.size === 0 ? before : { ...before, open: { ...totalShare([...byGame.values()]), overflows } },
  score(totals, provisional) {
    const { games, skillGames, excess, excessSquares, open } = totals;
    const all = totalShare(open ? [totals, open] : [totals]);
    // Every mistake counts, and only a game that shows skill can make up for one.
    const score = 1 + all.excess / (skillGames || games);
    // Each move's luck has a known variance, which gives an honest interval from the first game on.
    const luckMargin = (Z_95 * Math.sqrt(all.luckVariance)) / all.games;
    const actualMargin = Math.hypot(meanMargin(games, excess, excessSquares) ?? 0, luckMargin);
    return {
      score,
      margin: meanMargin(skillGames || games, excess, excessSquares),
      actual: { score: 1 + all.actualExcess / all.games, margin: actualMargin },
      provisional: provisional || open?.overflows === true,
      key: skillGames > 0 ? score : UNTESTED + score,
      tieBreak: skillGames || games,
    };
  },

  title: t('classic.title'),
  begin: { name: 'start' },
  legend: t('classic.legend'),
  showsOptimal: true,
  hasActual: true,
  hidesEarlyScores: true,
  chart: { rank: 2, draw: progressChart(1, (count) => t('classic.chart', { count })) },
  scoreWords: percent,
  columns: [GAMES_COLUMN],
  toSettle: (missing) => (missing > 0 ? t('classic.to-settle', { missing }) : t('classic.too-many-open')),
};
