import { z } from 'zod';
import type { CommandLine } from '../../common/command-line.js';
import { asker } from '../../engine/context.js';
import type { Answer, Context } from '../../engine/feature.js';
import { show, takeUp } from '../../engine/match/life.js';
import { type Game, hasEnded, type Mode } from '../../game/game.js';
import { beginGame, games } from '../../game/kind.js';
import { findGame } from '../../game/queries.js';
import type { Board } from '../../rules/board.js';
import type { Hiding } from '../../rules/position.js';
import { boardOptions } from '../../ui/board.js';
import { type Button, buttons, type Card, card, commandButton, type MenuItem } from '../../ui/card.js';
import { t, type Words } from '../../words/words.js';
import { LESSONS } from './course.js';

export const MENU: CommandLine = { name: 'play', subject: ['mode', 'menu'] };
export const COURSE: CommandLine = { name: 'play', subject: ['mode', 'course'] };
export const NEXT_PUZZLE: CommandLine = { name: 'play', subject: ['mode', 'puzzle'] };

const ownSetup = z.object({ lesson: z.int().default(1) });

function numberOf({ setup }: Game): number {
  return ownSetup.parse(setup).lesson;
}

function lessonButton(label: Words, number: number, style?: Button['style']): Button {
  return commandButton(label, { name: 'play', subject: ['mode', `lesson ${number}`] }, style);
}

const ALL_LESSONS = commandButton(t('lessons.title'), COURSE);

export const LESSON: Mode = {
  name: 'lesson',
  audience: 'private',
  givesClues: true,
  // The slot of a finished lesson is the record that it is done.
  keepsSlot: 'if finished',
  label: (game) => t('lessons.label', { number: numberOf(game), count: LESSONS.length }),
  json: (game) => ({ lesson: numberOf(game) }),
  coach(game) {
    const number = numberOf(game);
    const [{ name }, skip] = [LESSONS[number - 1], t('lessons.skip')];
    return {
      intro: t('lessons.intro', { topic: t(`lessons.${name}.topic`), intro: t(`lessons.${name}.intro`) }),
      buttons: [number < LESSONS.length ? lessonButton(skip, number + 1) : commandButton(skip, MENU), ALL_LESSONS],
    };
  },
  ending(game) {
    const number = numberOf(game);
    if (game.status === 'resigned')
      return { buttons: [ALL_LESSONS, lessonButton(t('lessons.retry'), number, 'primary')] };
    const isLast = number === LESSONS.length;
    return {
      title: isLast ? t('lessons.last-done') : t('lessons.done', { number }),
      tone: 'good',
      lines: [['💡 ', t(`lessons.${LESSONS[number - 1].name}.takeaway`)]],
      buttons: isLast
        ? [
            commandButton(t('lessons.to-puzzles'), NEXT_PUZZLE),
            commandButton(t('plan.title'), { name: 'plan', options: boardOptions(game.setup.board) }, 'primary'),
          ]
        : [ALL_LESSONS, lessonButton(t('lessons.next'), number + 1, 'primary')],
    };
  },
};

export function courseCard(done: readonly boolean[]): Card {
  const items = LESSONS.map(
    ({ name }, at): MenuItem => ({
      ...lessonButton(
        t('lessons.button', { number: at + 1 }),
        at + 1,
        at === done.indexOf(false) ? 'primary' : undefined,
      ),
      icon: done[at] ? '✅' : '⬜',
      name: [`${at + 1}. `, t(`lessons.${name}.topic`)],
      pitch: done[at] ? t('lessons.is-done') : undefined,
    }),
  );
  return card(t('lessons.title'), [{ kind: 'menu', buttons: items }, buttons(commandButton(t('play.menu'), MENU))]);
}

function slotOf(scope: string, userId: string, number: number): string {
  return `lesson:${scope}:${userId}:${number}`;
}

/** For each, whether the player has finished it in any of their servers. */
export async function lessonsDone({ database, request: { realm, player } }: Context): Promise<boolean[]> {
  const done = await database.client.game.findMany({
    where: { player: { realm, userId: player.id }, mode: LESSON.name, status: 'finished', slot: { not: null } },
    select: { slot: true },
  });
  return LESSONS.map((_, at) => done.some(({ slot }) => slot?.endsWith(`:${at + 1}`)));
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
      board,
      value,
      own: { lesson: number },
      hiding: hidingIn(balls),
      ...(hidings ? { hider: 'lineup', odds: { kind: 'listed', hidings } } : { hider: 'optimal', odds: hider }),
    },
  );
}
