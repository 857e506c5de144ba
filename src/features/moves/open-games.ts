// A list of the player's open games, for a page that has room for one.

import { playerKey, say } from '../../engine/context.js';
import type { ClickHandler } from '../../engine/feature.js';
import { unfinished } from '../../engine/match/current.js';
import { kindNamed } from '../../engine/match/kind.js';
import { endOverdueOf, loadOwn, show, takeUp } from '../../engine/match/life.js';
import { games } from '../../game/kind.js';
import { findGames } from '../../game/queries.js';
import { boardSize } from '../../ui/board.js';
import { buttons, type Card, card, commandButton, type MenuItem, makeButtonId, text } from '../../ui/card.js';
import { menuLine } from '../../ui/columns.js';
import { t, type Words } from '../../words/words.js';

const MOST_LISTED = 8;

interface Row {
  readonly kind: string;
  readonly id: string;
  readonly label: Words;
  readonly detail: Words;
  /** Its moves are announced, so it is played in a channel. */
  readonly needsChannel?: boolean;
}

function listCard(rows: readonly Row[]): Card {
  const items = rows.map(
    ({ kind, id, label, detail }, at): MenuItem => ({
      id: makeButtonId('goto', kind, id),
      label: t('moves.resume-button', { number: at + 1 }),
      typed: { name: 'resume', subject: ['which', kind] },
      icon: `#${at + 1}`,
      name: label,
      pitch: detail,
    }),
  );
  return card(t('moves.open-games'), [
    text(
      rows.length === 0 && t('moves.none-open'),
      ...items.map((item, at) => rows[at].needsChannel && [menuLine(item), ' · ', { command: item.typed }]),
    ),
    { kind: 'menu', buttons: items.filter((_, at) => !rows[at].needsChannel) },
    buttons(
      commandButton(t('common.play'), { name: 'play' }, 'primary'),
      commandButton(t('daily.title'), { name: 'daily' }),
    ),
  ]);
}

const list: ClickHandler = {
  isSafeToRepeat: true,
  async run(context) {
    await endOverdueOf(context, playerKey(context));
    const open = await findGames(context, {
      where: { ...playerKey(context), endedAt: null },
      orderBy: { order: 'desc' },
      take: MOST_LISTED,
    });
    const others = (await unfinished(context)).filter(({ kind }) => kind !== games);
    const rows: Row[] = [
      ...others.map(({ kind, match, board }) => ({
        kind: kind.name,
        id: match.id,
        label: kind.title,
        detail: boardSize(board),
        needsChannel: kind.announce !== undefined,
      })),
      ...open.map((game) => ({
        kind: games.name,
        id: game.id,
        label: game.mode.label?.(game) ?? games.title,
        detail: t('moves.so-far', { size: boardSize(game.setup.board), moves: game.moves.length }),
      })),
    ].slice(0, MOST_LISTED);
    return say('private', listCard(rows), { open: rows.map(({ kind, id }) => ({ kind, id })) });
  },
};

/** Unlike `goto`, it counts as no action of the player's, so a page can be loaded any number of times. */
const look: ClickHandler = {
  isSafeToRepeat: true,
  async run(context, [name, id]) {
    const kind = kindNamed(context, name);
    return show(context, kind, await loadOwn(context, kind, id));
  },
};

const goto: ClickHandler = {
  isSafeToRepeat: true,
  async run(context, [name, id]) {
    const kind = kindNamed(context, name);
    return show(context, kind, await takeUp(context, kind, await loadOwn(context, kind, id)));
  },
};

export const OPEN_GAMES_CLICKS = { games: list, goto, look };
