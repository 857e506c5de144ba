import { asker } from '../../engine/context.js';
import type { Answer, Context } from '../../engine/feature.js';
import { show, takeUp } from '../../engine/match/life.js';
import type { Game, Mode } from '../../game/game.js';
import { hasEnded } from '../../game/game.js';
import { beginGame, games } from '../../game/kind.js';
import { findGame } from '../../game/queries.js';
import type { Board } from '../../rules/board.js';
import type { Hiding } from '../../rules/position.js';
import { commandButton } from '../../ui/buttons.js';
import type { Button } from '../../ui/card.js';
import { LESSONS } from './course.js';
import { MENU, NEXT_PUZZLE } from './menu-card.js';

function numberOf({ setup }: Game): number {
  return setup.lesson ?? 1;
}

function lessonButton(label: string, number: number): Button {
  return commandButton(label, { name: 'play', subject: ['mode', `lesson ${number}`] }, 'primary');
}

export const LESSON: Mode = {
  name: 'lesson',
  audience: 'private',
  givesClues: true,
  // The slot of a finished lesson is the record that it is done.
  keepsSlot: 'if finished',
  label: (game) => `Lesson ${numberOf(game)}/${LESSONS.length}`,
  json: (game) => ({ lesson: numberOf(game) }),
  coach: {
    intro(game) {
      const { topic, intro } = LESSONS[numberOf(game) - 1];
      return [{ bold: `${topic}. ` }, intro];
    },
    buttons: [commandButton('Skip', MENU)],
  },
  ending(game) {
    const number = numberOf(game);
    if (game.status === 'resigned')
      return { buttons: [commandButton('Menu', MENU), lessonButton('Try again', number)] };
    const isLast = number === LESSONS.length;
    return {
      title: isLast ? '🎓 Last lesson done' : `✅ Lesson ${number} done`,
      lines: [[`💡 ${LESSONS[number - 1].takeaway}`]],
      buttons: isLast
        ? [commandButton('Menu', MENU), commandButton('Rated puzzle', NEXT_PUZZLE, 'primary')]
        : [lessonButton('Next lesson', number + 1)],
    };
  },
};

function slotOf(scope: string, userId: string, number: number): string {
  return `lesson:${scope}:${userId}:${number}`;
}

/** The first that the player has not finished, in any of their servers. */
export async function nextLesson({ database, request: { realm, player } }: Context): Promise<number | undefined> {
  const done = await database.client.game.findMany({
    where: { player: { realm, userId: player.id }, mode: LESSON.name, status: 'finished', slot: { not: null } },
    select: { slot: true },
  });
  const next = LESSONS.findIndex((_, at) => !done.some(({ slot }) => slot?.endsWith(`:${at + 1}`)));
  return next < 0 ? undefined : next + 1;
}

export async function playLesson(context: Context, number: number): Promise<Answer> {
  const { request, solver } = context;
  const slot = slotOf(request.scope, request.player.id, number);
  const held = await findGame(context, { slot });
  if (held && !hasEnded(held)) return show(context, games, await takeUp(context, games, held));

  const { balls, odds, opened = [], ...lesson } = LESSONS[number - 1];
  const board: Board = { look: 'multi', payoff: 'cost', ...lesson.board };
  const hidingIn = (boxes: readonly number[]): Hiding =>
    board.costs.map((_, at) => boxes.filter((box) => box === at + 1).length);
  const hidings = odds?.map(([tenths, ...boxes]) => ({ hiding: hidingIn(boxes), probability: tenths / 10 }));
  const { value, hider } = await solver.solve(board, asker(context));
  return beginGame(
    context,
    { mode: LESSON, slot: held ? undefined : slot, moves: opened.map((box) => box - 1) },
    {
      ...{ board, value, lesson: number, hiding: hidingIn(balls) },
      ...(hidings ? { hider: 'lineup', odds: { kind: 'listed', hidings } } : { hider: 'optimal', odds: hider }),
    },
  );
}
