import type { CommandLine } from '../../common/command-line.js';
import { commandButton } from '../../ui/buttons.js';
import { buttons, type Card, card, type Line, text } from '../../ui/card.js';

export const MENU: CommandLine = { name: 'play', subject: ['mode', 'menu'] };
export const NEXT_PUZZLE: CommandLine = { name: 'play', subject: ['mode', 'puzzle'] };

interface Menu {
  readonly badges: readonly string[];
  readonly hasLessonsLeft: boolean;
  readonly isAlone?: boolean;
}

const WAYS = [
  { icon: '🧩', label: 'Puzzle', pitch: 'find the best route, and climb', typed: NEXT_PUZZLE },
  { icon: '📅', label: 'Daily', pitch: 'one try, the same for everyone', typed: { name: 'daily' } },
  { icon: '🔍', label: 'Ranked', pitch: 'the Hider learns your habits', typed: { name: 'ranked' } },
  { icon: '⚔️', label: 'Duel', pitch: 'hide from a friend', typed: { name: 'duel' } },
  { icon: '🏁', label: 'Round', pitch: 'everyone here at once', typed: { name: 'round' } },
];

export function menuCard({ badges, hasLessonsLeft, isAlone }: Menu): Card {
  const ways = WAYS.filter(({ typed }) => !isAlone || !['duel', 'round'].includes(typed.name));
  const lineOf = ({ icon, label, pitch }: (typeof WAYS)[number]): Line => [`${icon} `, { bold: label }, `: ${pitch}`];
  return card('What will you play?', [
    text([{ bold: badges.join(' · ') }]),
    text(...ways.map(lineOf)),
    buttons(
      ...ways.map((way) => ({
        ...commandButton(way.label, way.typed, way.typed === NEXT_PUZZLE ? 'primary' : undefined),
        line: lineOf(way),
      })),
      hasLessonsLeft && commandButton('Lessons', { name: 'play' }),
    ),
  ]);
}
