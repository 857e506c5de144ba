import { dayName, timeOn } from '../../common/calendar.js';
import type { CommandLine } from '../../common/command-line.js';
import { wrongMoves } from '../../game/result-card.js';
import type { EndedView } from '../../game/view.js';
import {
  type Block,
  type Button,
  buttons,
  type Card,
  card,
  commandButton,
  type Extras,
  makeButtonId,
  text,
} from '../../ui/card.js';
import { type Placed, podiumTable } from '../../ui/podium.js';
import { shortName } from '../../words/users-text.js';
import { type Person, t, type Words } from '../../words/words.js';
import type { DayResults } from './results.js';

const PODIUM_ROWS = 5;

export interface Progress {
  /** The puzzle's. */
  readonly day: number;
  /** The days in a row, up to that one. */
  readonly streak: number;
}

/** A mark for each move, right or wrong. It names no box and no payoff, so it spoils nothing. */
export function shareLine({ status, isHinted, end: { result } }: EndedView, { day, streak }: Progress): Words {
  const marks = result.moves.map(({ mistake }) => (mistake > 0 ? '🟥' : '🟩')).join('');
  const line = t('daily.share-line', {
    date: dayName(day),
    marks,
    wrong: wrongMoves(result),
    how: status === 'resigned' ? status : isHinted && 'hinted',
  });
  return streak > 0 ? [line, ` 🔥${streak}`] : line;
}

export function dayLine(day: number): CommandLine {
  return { name: 'daily', options: { day: dayName(day) } };
}

export function dayBeforeButton(day: number): Button {
  return commandButton(t('daily.day-before'), dayLine(day - 1), 'primary');
}

export function everyoneCard(
  { players, perfect, podium, commonestSlip: slip }: DayResults,
  day: number,
  readerId: string,
): Card {
  return card(t('daily.crowd', { perfect, players }), [
    text(slip && t('daily.slip', { box: slip.box + 1, after: slip.after ?? '', move: slip.move })),
    podium.length > 0 && podiumTable(podium, PODIUM_ROWS, readerId),
    buttons(dayBeforeButton(day)),
  ]);
}

export function dailyExtras({ id }: EndedView, { day, streak }: Progress, zone: string): Extras {
  const values = { date: { day }, streak, next: { time: timeOn(day + 1, zone) } };
  return {
    lines: [t('daily.done', values)],
    buttons: [
      { id: makeButtonId('share', id), label: t('daily.share-button'), typed: { name: 'share' } },
      commandButton(t('play.puzzle'), { name: 'play', subject: ['mode', 'puzzle'] }, 'primary'),
    ],
  };
}

export function alreadyPlayed(result: Card): Card {
  return { ...result, title: t('daily.played', { verdict: result.title }) };
}

export function shareCard(player: Person, line: Words): Card {
  return card(t('daily.share-title'), [
    text({ bold: shortName(player.name) }, line),
    buttons(commandButton(t('daily.play-today'), { name: 'daily' }, 'primary')),
  ]);
}

export function digestCard(podium: readonly Placed[], streak: number, champions: readonly Block[]): Card {
  return card(t('daily.digest.title'), [
    ...champions,
    podium.length > 0
      ? { ...podiumTable(podium, PODIUM_ROWS), title: t('daily.digest.yesterday') }
      : text(t('daily.digest.nobody')),
    text(t('daily.digest.streak', { streak })),
    buttons(commandButton(t('common.play'), { name: 'daily' }, 'primary')),
  ]);
}
