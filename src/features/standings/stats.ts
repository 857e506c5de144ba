// One player's standings, titles and progress.

import { mentioned, playerKey, say, settingsOf } from '../../engine/context.js';
import type { Command, Context, Leaderboard } from '../../engine/feature.js';
import { endOverdueOf } from '../../engine/match/life.js';
import { type Title, titlesOf } from '../../engine/titles.js';
import { type EndedGame, type Mode, modesOf } from '../../game/game.js';
import { lastEnded } from '../../game/queries.js';
import type { PlayerKey } from '../../store/players.js';
import { type Button, buttons, type Card, card, commandButton, note, text } from '../../ui/card.js';
import type { Chart } from '../../ui/chart.js';
import { Refusal } from '../../words/refusal.js';
import { shortName } from '../../words/users-text.js';
import { listed, type Maybe, type Person, present, t, type Words } from '../../words/words.js';
import { playButton, SCORE, scoreCell, toSettle } from './cards.js';
import { HISTORY, historyCard, historyJson, recentGames } from './history.js';
import { countPlayers, type Listing, placeOf, pluralsOf, type RankedRow, rowJson, rowOf } from './queries.js';
import { titlesLine } from './titles.js';

interface PlayerStanding {
  readonly listing: Listing;
  readonly row: RankedRow;
  readonly players: number;
}

function statsTitle({ name }: Person): Words {
  return t('standings.stats', { name: shortName(name) });
}

/** What the card has besides the standings. */
interface Sides {
  readonly titles: readonly Title[];
  readonly chart?: Chart;
  /** For the player alone. */
  readonly advice: readonly Words[];
  readonly offers: readonly Maybe<Button>[];
}

function statsCard(
  player: Person,
  standings: readonly PlayerStanding[],
  { titles, chart, advice, offers }: Sides,
): Card {
  if (standings.length === 0)
    return card(statsTitle(player), [
      text(titlesLine(titles), t('standings.no-games')),
      buttons(playButton(), ...offers),
    ]);
  const rows = standings.map(({ listing, row, players }) => ({
    cells: [listing.leaderboard.title, scoreCell(listing, row), `${row.rank}/${players}`, row.games],
  }));
  const badges = present(
    standings.map(({ listing, row }) => listing.leaderboard.badge?.(row.tally, listing.today).words),
  );
  const hasPercent = standings.some(({ listing }) => typeof listing.leaderboard.scoreWords(1) === 'object');
  return card(statsTitle(player), [
    text(badges.length > 0 && { bold: listed(badges, 'items') }, titlesLine(titles), ...advice),
    {
      kind: 'table',
      head: [t('standings.mode'), SCORE, t('standings.rank'), t('common.games')],
      wordsAt: 0,
      rows,
      legend: hasPercent ? t('standings.stats.legend') : undefined,
    },
    note(...standings.map(({ listing, row }) => toSettle(listing, row))),
    chart && { kind: 'chart', chart },
    buttons(...offers, commandButton(t('standings.leaderboards'), { name: 'leaderboard' })),
  ]);
}

function removedCard(player: Person): Card {
  return card(statsTitle(player), [text(t('standings.removed'))]);
}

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
    description: t('standings.stats.about'),
    options: [
      { name: 'player', type: 'player', description: t('standings.stats.option.player') },
      {
        name: 'chart',
        type: 'text',
        choices,
        synonyms: pluralsOf(charted),
        description: t('standings.option.chart'),
      },
      {
        name: 'show',
        type: 'text',
        choices: ['history'],
        synonyms: { games: 'history', recent: 'history' },
        description: t('standings.option.show'),
      },
    ],
    audience: 'public',
    isSafeToRepeat: true,
    help: [t('standings.stats.help.1')],
    rephrase: (line) => line.replace(/^stats me$/, 'stats').replace(/^history$/, 'stats history'),
    example: { name: 'stats' },
    async run(context, args) {
      const { request } = context;
      const person = mentioned(context) ?? request.player;
      const player = playerKey(context, person.id);
      const [settings, isOwn] = [await settingsOf(context), person.id === request.player.id];
      if (args.show && !isOwn) throw new Refusal(t('standings.history.own'), HISTORY);
      await endOverdueOf(context, player);
      const recent = isOwn ? await recentGames(context) : undefined;
      const history = recent && historyJson(recent);
      if (args.show) return say('private', historyCard(recent ?? []), { history });
      if (settings.removed.includes(person.id)) return say('private', removedCard(person), { stats: {}, history });
      const standings = (await Promise.all(all.map((leaderboard) => standingOn(context, player, leaderboard)))).flat();
      const data = Object.fromEntries(
        standings.map(({ listing, row }) => [listing.leaderboard.name, rowJson(listing, row)]),
      );
      const games = await chartedGames(context, player, args.chart);
      const shown = games[0]?.mode.leaderboard;
      const others = charted
        .filter(({ name }) => isOwn && name in data && name !== shown?.name)
        .map(({ name, title }) =>
          commandButton(t('standings.chart-button', { title }), { name: 'stats', options: { chart: name } }),
        );
      const titles = await titlesOf(context, settings, person.id);
      const advice = present(standings.map(({ listing, row }) => isOwn && listing.leaderboard.advice?.(row.tally)));
      const offers = [
        Boolean(recent?.length) && commandButton(t('standings.history.button'), HISTORY),
        ...advice.map(({ button }) => button),
        ...others,
      ];
      const sides = { titles, chart: shown?.chart.draw(games), advice: advice.map(({ words }) => words), offers };
      return say('public', statsCard(person, standings, sides), {
        stats: data,
        titles: titles.map(({ name, period }) => ({ name, period })),
        history,
      });
    },
  };
}
