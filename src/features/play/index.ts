import { playerKey, say, todayOf } from '../../engine/context.js';
import { type Answer, type Command, type Context, type Feature, listOf } from '../../engine/feature.js';
import { suggestion } from '../../engine/parsing/arguments.js';
import { parseWhole } from '../../engine/parsing/numbers.js';
import { LEVEL_OPTION, themeWords } from '../../game/puzzles.js';
import { LEVELS } from '../../hiders/puzzles.js';
import { THEMES } from '../../hiders/themes.js';
import { lifetimeTally, talliesInRealm } from '../../store/tallies.js';
import { card, commandButton, type MenuItem, text } from '../../ui/card.js';
import { english } from '../../words/language.js';
import { Refusal } from '../../words/refusal.js';
import { listed, present, t } from '../../words/words.js';
import { LESSONS } from './course.js';
import { COURSE, courseCard, LESSON, lessonsDone, NEXT_PUZZLE, playLesson } from './lesson.js';
import { PRACTICE, PUZZLE, playPuzzle, practise } from './puzzle.js';
import { practiceLine, puzzleLeaderboard } from './rating.js';

const PLAY_WORDS = ['lesson', 'puzzle', 'menu', 'course', 'mode', 'level', 'theme'];

/** Before a board, `play` means `start`. */
function rephrase(typed: string): string {
  const line = typed
    .replace(/^(?:start )?(?=(?:puzzle|lesson)s?\b|menu$)/, 'play ')
    .replace(/^practi[cs]e\b/, 'play puzzle')
    .replace(/^play puzzles? (?=\d)/, 'play puzzle level=');
  const [, rest, word = ''] = /^play (?!\d+$)(-*([a-z]*).*)$/.exec(line) ?? [];
  if (rest && !suggestion(word, PLAY_WORDS)) return `start ${rest}`;
  // A theme may be typed as a result names it.
  return rest?.includes('theme')
    ? THEMES.reduce((short, theme) => short.replace(english.text(themeWords(theme)), theme), line)
    : line;
}

async function showMenu(context: Context): Promise<Answer> {
  const { database, request } = context;
  const badges = [];
  for (const leaderboard of listOf(context, 'leaderboards')) {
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
  const items = listOf(context, 'ways')
    .filter(({ needsOthers }) => !needsOthers || !request.isAlone)
    .map(
      ({ icon, name, pitch, typed }, at): MenuItem => ({
        ...commandButton(name, typed, at === 0 ? 'primary' : undefined),
        icon,
        name,
        pitch,
      }),
    );
  const shown = card(t('play.menu.title'), [
    text({ bold: listed(present(badges.map(({ words }) => words)), 'items') }),
    { kind: 'menu', buttons: items },
  ]);
  return say('private', shown, { menu: Object.assign({}, ...badges.map(({ json }) => json)) });
}

const command: Command = {
  name: 'play',
  description: t('play.about'),
  options: [
    { name: 'game', type: 'text', description: t('play.option.game') },
    {
      name: 'mode',
      type: 'text',
      choices: ['lesson', 'puzzle', 'menu', 'course'],
      synonyms: { lessons: 'lesson', puzzles: 'puzzle' },
      description: t('play.option.mode'),
    },
    { name: 'lesson', type: 'integer', description: t('play.option.lesson', { count: LESSONS.length }) },
    LEVEL_OPTION,
    { name: 'theme', type: 'text', choices: THEMES, description: t('play.option.theme') },
  ],
  subject: 'lesson',
  audience: 'private',
  help: [
    t('play.help.1'),
    t('play.help.2'),
    t('play.help.3'),
    t('play.help.4', {
      most: LEVELS.length,
      themes: listed(
        THEMES.map((code) => ({ code })),
        'or',
      ),
    }),
  ],
  begins: true,
  aliases: ['puzzle', 'puzzles', 'lesson', 'lessons', 'practice'],
  rephrase,
  example: { name: 'play', options: { lesson: 1 } },
  async run(context, { mode, lesson, ...wish }) {
    if (wish.level || wish.theme) {
      if (lesson || (mode && mode !== 'puzzle')) throw new Refusal(t('play.only-puzzles'), practiceLine({ level: 3 }));
      return practise(context, wish);
    }
    if (lesson !== undefined) {
      if (mode && mode !== 'lesson') throw new Refusal(t('play.only-lessons'), NEXT_PUZZLE);
      return playLesson(
        context,
        parseWhole(lesson, 1, LESSONS.length, t('play.no-such-lesson', { count: LESSONS.length })),
      );
    }
    if (mode === 'puzzle') return playPuzzle(context);
    if (mode === 'menu') return showMenu(context);
    const done = await lessonsDone(context);
    if (mode === 'course')
      return say('private', courseCard(done), {
        lessons: done.map((isDone, at) => ({ lesson: at + 1, done: isDone })),
      });
    const next = done.indexOf(false) + 1;
    return mode === 'lesson' || next > 0 ? playLesson(context, next || 1) : showMenu(context);
  },
};

export const play: Feature = {
  commands: [command],
  ways: [
    { icon: '🧩', name: t('play.puzzle'), pitch: t('play.pitch'), typed: NEXT_PUZZLE },
    { icon: '🎓', name: t('lessons.title'), pitch: t('lessons.pitch'), typed: COURSE },
  ],
  modes: [LESSON, PUZZLE, PRACTICE],
  leaderboards: [puzzleLeaderboard],
};
