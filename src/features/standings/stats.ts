import { mentioned, playerKey, say } from '../../engine/context.js';
import type { Command, Context } from '../../engine/feature.js';
import type { Leaderboard } from '../../engine/leaderboard.js';
import { endOverdueOf } from '../../engine/match/overdue.js';
import { settingsOf } from '../../engine/scope.js';
import { type EndedGame, type Mode, modesOf } from '../../game/game.js';
import { lastEnded } from '../../game/queries.js';
import type { PlayerKey } from '../../store/players.js';
import { commandButton } from '../../ui/buttons.js';
import { listed } from '../../ui/format.js';
import { countPlayers, placeOf, rowOf } from './queries.js';
import { rowJson } from './row.js';
import { type PlayerStanding, removedCard, statsCard } from './stats-card.js';

const CHART_GAMES = 20;

async function standingOn(
  context: Context,
  { userId }: PlayerKey,
  leaderboard: Leaderboard,
): Promise<PlayerStanding[]> {
  const { database } = context;
  const listing = { ...(await placeOf(context)), leaderboard, period: 'all', sort: 'adjusted' } as const;
  const row = await rowOf(database, listing, userId);
  return row ? [{ listing, row, players: await countPlayers(database.client, listing) }] : [];
}

/** The mode that was asked for, or else the one that shows skill best, once it has a few games. */
async function chartedGames(context: Context, player: PlayerKey, wanted?: string): Promise<EndedGame[]> {
  const rank = ({ leaderboard }: Mode): number => leaderboard?.chart.rank ?? 0;
  const modes = modesOf(context).filter(
    ({ leaderboard }) => leaderboard && leaderboard.name === (wanted ?? leaderboard.name),
  );
  let longest: EndedGame[] = [];
  for (const mode of modes.sort((one, other) => rank(one) - rank(other))) {
    const recent = (await lastEnded(context, player, CHART_GAMES, { mode, unhinted: !mode.ratesHints })).reverse();
    if (recent.length >= 3) return recent;
    if (recent.length > longest.length) longest = recent;
  }
  return longest;
}

export function statsCommand(all: readonly Leaderboard[]): Command {
  const charted = all.filter((leaderboard) => 'chart' in leaderboard);
  const choices = charted.map(({ name }) => name);
  return {
    name: 'stats',
    description: 'Your standings and rating, with a chart of your progress',
    options: [
      { name: 'player', type: 'player', description: 'Someone else’s instead' },
      { name: 'chart', type: 'text', choices, description: `Which games to draw: ${listed(choices, 'or')}` },
    ],
    audience: 'public',
    isSafeToRepeat: true,
    help: ['Every leaderboard at a glance, with a chart of recent games.'],
    example: { name: 'stats' },
    async run(context, args) {
      const { request } = context;
      const person = mentioned(context) ?? request.player;
      const player = playerKey(context, person.id);
      if ((await settingsOf(context)).removed.includes(person.id))
        return say('private', removedCard(person), { stats: {} });
      await endOverdueOf(context, player);
      const standings = (await Promise.all(all.map((leaderboard) => standingOn(context, player, leaderboard)))).flat();
      const data = Object.fromEntries(
        standings.map(({ listing, row }) => [listing.leaderboard.name, rowJson(listing, row)]),
      );
      const games = await chartedGames(context, player, args.chart);
      const shown = games[0]?.mode.leaderboard;
      const others = charted
        .filter(({ name }) => person === request.player && name in data && name !== shown?.name)
        .map(({ name, title }) => commandButton(`${title} chart`, { name: 'stats', options: { chart: name } }));
      return say('public', statsCard(person, standings, shown?.chart.draw(games), others), { stats: data });
    },
  };
}
