import { dayName, dayNumber } from '../common/calendar.js';
import type { EndedGame } from '../game/game.js';
import { commandButton } from '../ui/buttons.js';
import { buttons, type Card, card, type Line, type Person, text } from '../ui/card.js';
import { count, shortName } from '../ui/format.js';

export interface DailyProgress {
  /** Days in a row, up to this puzzle's. */
  readonly streak: number;
  readonly nextAt: number;
}

/** A mark for each move, right or wrong. It names no box and no payoff, so it spoils nothing. */
function shareLine(game: EndedGame, streak: number): string {
  const wrong = game.result.moves.filter(({ mistake }) => mistake > 0).length;
  const marks = game.result.moves.map(({ mistake }) => (mistake > 0 ? '❌' : '✅')).join('');
  const verdict = game.status === 'resigned' ? 'resigned' : wrong === 0 ? 'perfect' : count(wrong, 'mistake');
  const parts = [
    `Boxhunt daily ${dayName(dayNumber(game.startedAt))}`,
    `${marks} ${verdict}`.trim(),
    game.hintedAt !== undefined && 'with a hint',
    streak > 0 && `🔥 ${streak}`,
  ];
  return parts.filter(Boolean).join(' · ');
}

export function dailyLines(game: EndedGame, { streak, nextAt }: DailyProgress): Line[] {
  return [[shareLine(game, streak)], [`Streak: ${count(streak, 'day')}. Next puzzle: `, { time: nextAt }]];
}

export function shareCard(game: EndedGame, player: Person, streak: number): Card {
  return card('Daily puzzle', [
    text([{ bold: shortName(player.name) }], shareLine(game, streak)),
    buttons(commandButton('Play today’s puzzle', { name: 'daily' }, 'primary')),
  ]);
}
