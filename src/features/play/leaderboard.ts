import { z } from 'zod';
import type { EndedGame, GameLeaderboard } from '../../game/game.js';
import { countsShape } from '../../store/tallies.js';
import type { Chart } from '../../ui/chart.js';
import { count } from '../../ui/format.js';
import { FIRST_RATING, isSolved, ratingChange, ratingMargin } from './rating.js';

const tally = z.object({
  ...countsShape,
  solved: z.int().default(0),
  // These two are over all time, whatever the period.
  rating: z.number().default(FIRST_RATING),
  played: z.int().default(0),
});

function ratingChart(games: readonly EndedGame[]): Chart {
  const changes = games.map(ratingChange);
  const recent = games.length > 1 ? `last ${games.length} puzzles` : 'last puzzle';
  return {
    kind: 'line',
    title: `Rating over the ${recent}`,
    alt: `It went from ${changes[0].before} to ${changes[changes.length - 1].after}. Higher is better.`,
    series: 'Rating',
    axis: 'Puzzle, oldest first',
    unit: 'Rating',
    points: changes.map(({ after }, index) => ({ label: `${index + 1}`, value: after })),
  };
}

export const puzzleLeaderboard: GameLeaderboard<z.output<typeof tally>> = {
  name: 'puzzle',
  tally,
  settledGames: 10,
  add: (before, game) => ({
    games: before.games + 1,
    telling: before.telling + Number(game.status === 'finished' && game.hintedAt === undefined),
    solved: before.solved + Number(isSolved(game)),
    rating: ratingChange(game).after,
    played: (game.setup.puzzle?.played ?? 0) + 1,
  }),
  score: ({ rating, played, solved }, provisional) => ({
    ...{ score: rating, margin: ratingMargin(played), provisional },
    ...{ key: -rating, tieBreak: solved },
  }),

  title: 'Puzzle',
  command: 'play',
  legend: `Ratings start at ${FIRST_RATING}, and rise with each puzzle played without a wrong move.`,
  tellingGame: ['finished puzzle', ''],
  chart: { rank: 0, draw: ratingChart },
  scoreWords: String,
  detailWords: ({ games, solved }) => `solved ${solved} of ${count(games, 'puzzle')}`,
  json: ({ solved }) => ({ solved }),
  badge: ({ rating }) => ({ words: `🧩 Rating ${rating}`, json: { rating } }),
};
