// A player's latest games, each of which leads to its review.

import type { CommandLine } from '../../common/command-line.js';
import { playerKey } from '../../engine/context.js';
import type { Context } from '../../engine/feature.js';
import type { EndedGame } from '../../game/game.js';
import { lastEnded } from '../../game/queries.js';
import { wrongMoves } from '../../game/result-card.js';
import { gameJson, gameView } from '../../game/view.js';
import { type Card, card, type MenuItem, makeButtonId, text } from '../../ui/card.js';
import { t } from '../../words/words.js';

const GAMES_LISTED = 10;

export const HISTORY: CommandLine = { name: 'stats', subject: ['show', 'history'] };

export function recentGames(context: Context): Promise<EndedGame[]> {
  return lastEnded(context, playerKey(context), GAMES_LISTED);
}

export function historyJson(recent: readonly EndedGame[]): object[] {
  return recent.map((game) => ({ ...gameJson(gameView(game)), endedAt: new Date(game.endedAt).toISOString() }));
}

function itemOf(game: EndedGame, number: number): MenuItem {
  const { id, mode, status, result } = game;
  const wrong = wrongMoves(result);
  const name = t('standings.history.game', {
    number,
    mode: mode.label?.(game) ?? mode.leaderboard?.title ?? t('game.title'),
  });
  return {
    id: makeButtonId('review', id),
    typed: { name: 'review', options: { last: number } },
    label: name,
    name,
    icon: status === 'resigned' ? '🏳️' : wrong > 0 ? '🟥' : '🟩',
    pitch: t('standings.history.result', { status, wrong }),
  };
}

/** A search of a classmate's hiding has no review. */
export function historyCard(recent: readonly EndedGame[]): Card {
  const items = recent.flatMap((game, at) => (game.setup.hider === 'classmate' ? [] : itemOf(game, at + 1)));
  return card(t('standings.history.title'), [
    items.length > 0 ? { kind: 'menu', buttons: items } : text(t('review.nothing-yet')),
  ]);
}
