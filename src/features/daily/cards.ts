import { DAY_MS, dayName, dayNumber } from '../../common/calendar.js';
import type { EndedView } from '../../game/view.js';
import { commandButton, makeButtonId } from '../../ui/buttons.js';
import type { Extras } from '../../ui/card.js';
import { buttons, type Card, card, type Person, text } from '../../ui/card.js';
import { count, shortName } from '../../ui/format.js';

/** A mark for each move, right or wrong. It names no box and no payoff, so it spoils nothing. */
function shareLine(game: EndedView, streak: number): string {
  const wrong = game.end.result.moves.filter(({ mistake }) => mistake > 0).length;
  const marks = game.end.result.moves.map(({ mistake }) => (mistake > 0 ? '❌' : '✅')).join('');
  const verdict = game.status === 'resigned' ? 'resigned' : wrong === 0 ? 'perfect' : count(wrong, 'mistake');
  const parts = [
    `Boxhunt daily ${dayName(dayNumber(game.startedAt))}`,
    `${marks} ${verdict}`.trim(),
    game.isHinted && 'with a hint',
    streak > 0 && `🔥 ${streak}`,
  ];
  return parts.filter(Boolean).join(' · ');
}

/** `streak` is the days in a row, up to this puzzle's. */
export function dailyExtras(game: EndedView, streak: number): Extras {
  const nextAt = (dayNumber(game.startedAt) + 1) * DAY_MS;
  return {
    lines: [
      ...(game.early ? [[shareLine(game, streak)]] : []),
      [`${streak > 0 ? `🔥${streak}-day streak. ` : ''}Next: `, { time: nextAt }],
    ],
    buttons: [
      { id: makeButtonId('share', game.id), label: 'Share', typed: { name: 'share' } },
      commandButton('Puzzle', { name: 'play', subject: ['mode', 'puzzle'] }, 'primary'),
    ],
  };
}

export function shareCard(game: EndedView, player: Person, streak: number): Card {
  return card('Daily puzzle', [
    text([{ bold: shortName(player.name) }], shareLine(game, streak)),
    buttons(commandButton('Play today’s puzzle', { name: 'daily' }, 'primary')),
  ]);
}
