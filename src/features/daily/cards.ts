import { dayName, timeOn } from '../../common/calendar.js';
import type { EndedView } from '../../game/view.js';
import { commandButton, makeButtonId } from '../../ui/buttons.js';
import type { Extras } from '../../ui/card.js';
import { buttons, type Card, card, type Person, text } from '../../ui/card.js';
import { count, shortName } from '../../ui/format.js';
import { type Placed, podiumLines } from '../../ui/podium.js';

const PODIUM_ROWS = 5;

export interface Progress {
  /** The puzzle's. */
  readonly day: number;
  /** The days in a row, up to that one. */
  readonly streak: number;
}

/** A mark for each move, right or wrong. It names no box and no payoff, so it spoils nothing. */
function shareLine(game: EndedView, { day, streak }: Progress): string {
  const wrong = game.end.result.moves.filter(({ mistake }) => mistake > 0).length;
  const marks = game.end.result.moves.map(({ mistake }) => (mistake > 0 ? '❌' : '✅')).join('');
  const verdict = game.status === 'resigned' ? 'resigned' : wrong === 0 ? 'perfect' : count(wrong, 'mistake');
  const parts = [
    `Boxhunt daily ${dayName(day)}`,
    `${marks} ${verdict}`.trim(),
    game.isHinted && 'with a hint',
    streak > 0 && `🔥 ${streak}`,
  ];
  return parts.filter(Boolean).join(' · ');
}

export function dailyExtras(game: EndedView, progress: Progress, zone: string): Extras {
  const [{ streak }, nextAt] = [progress, timeOn(progress.day + 1, zone)];
  return {
    lines: [
      ...(game.early ? [[shareLine(game, progress)]] : []),
      [`${streak > 0 ? `🔥${streak}-day streak. ` : ''}Next: `, { time: nextAt }],
    ],
    buttons: [
      { id: makeButtonId('share', game.id), label: 'Share', typed: { name: 'share' } },
      commandButton('Puzzle', { name: 'play', subject: ['mode', 'puzzle'] }, 'primary'),
    ],
  };
}

export function shareCard(game: EndedView, player: Person, progress: Progress): Card {
  return card('Daily puzzle', [
    text([{ bold: shortName(player.name) }], shareLine(game, progress)),
    buttons(commandButton('Play today’s puzzle', { name: 'daily' }, 'primary')),
  ]);
}

export function digestCard(podium: readonly Placed[], streak: number): Card {
  return card('Today’s puzzle is here', [
    text(
      ...(podium.length > 0
        ? [[{ bold: 'Yesterday' }], ...podiumLines(podium, PODIUM_ROWS)]
        : ['Yesterday’s podium is empty.']),
    ),
    text(
      streak > 0
        ? `🔥 Group streak: ${count(streak, 'day')}. One finished puzzle keeps it going.`
        : 'Finish it to start a group streak.',
    ),
    buttons(commandButton('Play', { name: 'daily' }, 'primary')),
  ]);
}
