// A list of the player's open games, for a page that has room for one.

import { playerKey, say } from '../../engine/context.js';
import type { ClickHandler } from '../../engine/feature.js';
import { unfinished } from '../../engine/match/current.js';
import { kindNamed } from '../../engine/match/kind.js';
import { loadOwn, show, takeUp } from '../../engine/match/life.js';
import { endOverdueOf } from '../../engine/match/overdue.js';
import { games } from '../../game/kind.js';
import { findGames } from '../../game/queries.js';
import { boardSize } from '../../ui/board.js';
import { commandButton, makeButtonId } from '../../ui/buttons.js';
import { buttons, type Card, card, type Line, text } from '../../ui/card.js';
import { capitalized, count } from '../../ui/format.js';

const MOST_LISTED = 8;

interface Row {
  readonly kind: string;
  readonly id: string;
  readonly label: string;
  readonly detail: string;
  /** Its moves are announced, so it is played in a channel. */
  readonly needsChannel?: boolean;
}

function listCard(rows: readonly Row[]): Card {
  const typedFor = ({ kind }: Row): { name: string; subject: [string, string] } => ({
    name: 'resume',
    subject: ['which', kind],
  });
  const line = (row: Row, at: number): Line => [
    `#${at + 1} `,
    { bold: row.label },
    ` · ${row.detail}`,
    ...(row.needsChannel ? [' · ', { command: typedFor(row) }] : []),
  ];
  return card('Your open games', [
    text(...(rows.length > 0 ? rows.map(line) : ['None right now.'])),
    buttons(
      ...rows.map(
        (row, at) =>
          !row.needsChannel && {
            id: makeButtonId('goto', row.kind, row.id),
            label: `Resume #${at + 1}`,
            typed: typedFor(row),
            line: line(row, at),
          },
      ),
    ),
    buttons(commandButton('Play', { name: 'play' }, 'primary'), commandButton('Daily', { name: 'daily' })),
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
        label: capitalized(kind.name),
        detail: boardSize(board),
        needsChannel: kind.announce !== undefined,
      })),
      ...open.map((game) => ({
        kind: games.name,
        id: game.id,
        label: game.mode.label?.(game) ?? 'Game',
        detail: `${boardSize(game.setup.board)}, ${count(game.moves.length, 'move')} made`,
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
