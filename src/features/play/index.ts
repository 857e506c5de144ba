import { Refusal } from '../../common/refusal.js';
import { playerKey, say } from '../../engine/context.js';
import type { Answer, Command, Context, Feature } from '../../engine/feature.js';
import { orRefuse, parseNumber, wholeNumber } from '../../engine/parsing/numbers.js';
import { todayOf } from '../../engine/scope.js';
import { lifetimeTally, talliesInRealm } from '../../store/tallies.js';
import { LESSONS } from './course.js';
import { puzzleLeaderboard } from './leaderboard.js';
import { LESSON, nextLesson, playLesson } from './lesson.js';
import { menuCard, NEXT_PUZZLE } from './menu-card.js';
import { PUZZLE, playPuzzle } from './puzzle.js';

const NO_SUCH_LESSON = `The lessons go from 1 to ${LESSONS.length}.`;
const lessonSchema = wholeNumber(NO_SUCH_LESSON).min(1, NO_SUCH_LESSON).max(LESSONS.length, NO_SUCH_LESSON);

async function showMenu(context: Context, hasLessonsLeft: boolean): Promise<Answer> {
  const { features, database, request } = context;
  const badges = [];
  for (const leaderboard of features.flatMap(({ leaderboards = [] }) => leaderboards)) {
    if (!leaderboard.badge) continue;
    const own = await lifetimeTally(database.client, playerKey(context), leaderboard);
    const inRealm =
      leaderboard.withRealm && (await talliesInRealm(database, request.realm, [request.player.id], leaderboard));
    badges.push(
      leaderboard.badge(
        leaderboard.withRealm?.(own, inRealm?.(request.player.id) ?? []) ?? own,
        await todayOf(context),
      ),
    );
  }
  const shown = menuCard({ badges: badges.map(({ words }) => words), hasLessonsLeft, isAlone: request.isAlone });
  return say('private', shown, { menu: Object.assign({}, ...badges.map(({ json }) => json)) });
}

const command: Command = {
  name: 'play',
  description: 'Start here: short lessons, then rated puzzles and more',
  options: [
    { name: 'game', type: 'text', description: 'Nothing, or words such as puzzle or lesson 3' },
    { name: 'mode', type: 'text', choices: ['lesson', 'puzzle', 'menu'], description: 'lesson, puzzle or menu' },
    { name: 'lesson', type: 'integer', description: `A lesson, from 1 to ${LESSONS.length}` },
  ],
  subject: 'lesson',
  audience: 'private',
  help: [
    'Alone, it starts your next lesson, or shows the menu once you have done them all.',
    'A puzzle shows the odds. Make no wrong move and your rating rises, however the luck falls.',
    'A hint or resigning counts as a miss.',
  ],
  example: { name: 'play', options: { lesson: 1 } },
  async run(context, { mode, lesson }) {
    if (lesson !== undefined) {
      if (mode && mode !== 'lesson') throw new Refusal('Only lessons have numbers.', NEXT_PUZZLE);
      return playLesson(context, orRefuse(lessonSchema, parseNumber(lesson)));
    }
    if (mode === 'puzzle') return playPuzzle(context);
    const next = await nextLesson(context);
    if (mode === 'lesson' || (next && !mode)) return playLesson(context, next ?? 1);
    return showMenu(context, next !== undefined);
  },
};

export const play: Feature = { commands: [command], modes: [LESSON, PUZZLE], leaderboards: [puzzleLeaderboard] };
