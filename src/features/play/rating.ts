import { z } from 'zod';
import type { CommandLine } from '../../common/command-line.js';
import { Z_95 } from '../../common/margin.js';
import type { Random } from '../../common/random.js';
import type { EndedGame, Game, GameLeaderboard } from '../../game/game.js';
import { isSolved, themeWords } from '../../game/puzzles.js';
import { gamesToSettle } from '../../game/shares.js';
import { topBy } from '../../grading/choices.js';
import { LEVELS } from '../../hiders/puzzles.js';
import { THEMES, type Theme } from '../../hiders/themes.js';
import { countsShape } from '../../store/tallies.js';
import { commandButton } from '../../ui/card.js';
import type { Chart } from '../../ui/chart.js';
import { t } from '../../words/words.js';

// Elo's rating, with a puzzle as the opponent. A puzzle is solved by making no wrong move, whatever it then cost.

export const FIRST_RATING = 1000;
const LEAST_RATING = 100;
/** A lead of this many points gives odds of ten to one. */
const TENFOLD = 400;
/** The most that one puzzle can move a rating: a newcomer's finds its level fast. */
const STEP = { first: 120, settled: 32, decay: 0.9 };
/** How far from a player's rating a puzzle may be looked for. */
const REACH = 150;

/** A puzzle keeps its level and rating, and its player's rating and puzzles before it. */
const ownSetup = z.object({
  puzzle: z.object({ level: z.int(), against: z.number(), rating: z.number(), played: z.int() }),
});

export function puzzleOf({ setup }: Game): z.output<typeof ownSetup>['puzzle'] {
  return ownSetup.parse(setup).puzzle;
}

function stepAfter(played: number): number {
  return STEP.settled + (STEP.first - STEP.settled) * STEP.decay ** played;
}

export function ratingChange(game: EndedGame): { before: number; after: number } {
  const { rating, against, played } = puzzleOf(game);
  const expected = 1 / (1 + 10 ** ((against - rating) / TENFOLD));
  const points = (surprise: number): number => Math.max(1, Math.round(stepAfter(played) * surprise));
  const after = isSolved(game) ? rating + points(1 - expected) : rating - points(expected);
  return { before: rating, after: Math.max(LEAST_RATING, after) };
}

/** How far a steady player's rating wanders at this step, 95% of the time. */
export function ratingMargin(played: number): number {
  return Z_95 * Math.sqrt((stepAfter(played) * TENFOLD) / (2 * Math.LN10));
}

/** From 1. */
export function levelFor(rating: number, random: Random): number {
  const aim = rating + REACH * (2 * random() - 1);
  const distances = LEVELS.map((level) => Math.abs(level.rating - aim));
  return distances.indexOf(Math.min(...distances)) + 1;
}

const tally = z.object({
  ...countsShape,
  solved: z.int().default(0),
  /** How many of each were solved, and how many played. */
  themes: z.partialRecord(z.enum(THEMES), z.tuple([z.int(), z.int()])).optional(),
  // These two are over all time, whatever the period.
  rating: z.number().default(FIRST_RATING),
  played: z.int().default(0),
});

type Tally = z.output<typeof tally>;

function withTheme({ themes }: Tally, game: EndedGame): Tally['themes'] {
  const { theme } = game.setup;
  if (!theme) return themes;
  const [solved, played] = themes?.[theme] ?? [0, 0];
  return { ...themes, [theme]: [solved + Number(isSolved(game)), played + 1] };
}

/** Among those with a miss. Each starts from one solved in two, so that a single miss does not outweigh a habit. */
function weakestTheme({ themes = {} }: Tally): { theme: Theme; solved: number; played: number } | undefined {
  const missed = THEMES.flatMap((theme) => {
    const [solved, played] = themes[theme] ?? [0, 0];
    return solved < played ? { theme, solved, played } : [];
  });
  return topBy(missed, ({ solved, played }) => -(solved + 1) / (played + 2)).at(0);
}

export function practiceLine(options: CommandLine['options']): CommandLine {
  return { name: 'play', subject: ['mode', 'puzzle'], options };
}

function ratingChart(games: readonly EndedGame[]): Chart {
  const changes = games.map(ratingChange);
  return {
    kind: 'line',
    title: t('play.chart', { count: games.length }),
    alt: t('play.chart.alt', { from: changes[0].before, to: changes[changes.length - 1].after }),
    series: t('common.rating'),
    axis: t('play.chart.axis'),
    isPlain: true,
    points: changes.map(({ after }, index) => ({ label: index + 1, value: after })),
  };
}

export const puzzleLeaderboard: GameLeaderboard<Tally> = {
  name: 'puzzle',
  tally,
  settledGames: 10,
  add: (before, game) => ({
    games: before.games + 1,
    skillGames: before.skillGames + Number(game.status === 'finished' && game.hintedAt === undefined),
    solved: before.solved + Number(isSolved(game)),
    themes: withTheme(before, game),
    rating: ratingChange(game).after,
    played: puzzleOf(game).played + 1,
  }),
  score: ({ rating, played, solved }, provisional) => ({
    score: rating,
    margin: ratingMargin(played),
    provisional,
    key: -rating,
    tieBreak: solved,
  }),

  title: t('play.puzzle'),
  begin: { name: 'play', subject: ['mode', 'puzzle'] },
  legend: t('play.legend', { first: FIRST_RATING }),
  chart: { rank: 0, draw: ratingChart },
  scoreWords: (rating) => rating,
  columns: [{ head: t('play.solved-column'), cell: ({ games, solved }) => `${solved}/${games}` }],
  toSettle: gamesToSettle,
  json: (totals) => ({ solved: totals.solved, weakestTheme: weakestTheme(totals)?.theme ?? null }),
  advice(totals) {
    const weakest = weakestTheme(totals);
    return (
      weakest && {
        words: t('play.weakest', { ...weakest, theme: themeWords(weakest.theme) }),
        button: commandButton(t('play.practise'), practiceLine({ theme: weakest.theme })),
      }
    );
  },
  badge: ({ rating }) => ({ words: t('play.badge', { rating }), json: { rating } }),
};
