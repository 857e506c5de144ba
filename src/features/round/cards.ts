import type { CommandLine } from '../../common/command-line.js';
import type { Board } from '../../rules/board.js';
import type { Draft } from '../../rules/hidings.js';
import type { Hiding } from '../../rules/position.js';
import { boardWords, briefRules, hiddenBoard, placementBlocks, ruleWords, scoringOf } from '../../ui/board.js';
import {
  type Button,
  begunIn,
  buttons,
  type Card,
  card,
  commandButton,
  makeButtonId,
  note,
  text,
} from '../../ui/card.js';
import { questionCard } from '../../ui/notices.js';
import { shortName } from '../../words/users-text.js';
import { listed, present, sentences, t, type Words } from '../../words/words.js';
import { PUZZLES } from './contest.js';
import { contestTable, winnerAmong } from './contestants.js';
import type { Round } from './round.js';
import type { RoundOutline, RoundView } from './view.js';

export const ACTIONS = ['join', 'next', 'close', 'results', 'csv'] as const;
/** A button that closes the round if everyone has finished, and else asks first. */
export const ASK_TO_CLOSE = 'end';
export type Action = (typeof ACTIONS)[number];

/** The message that a button is on: the round's first public card, the one after the deal, or a player's own. */
export type Copy = 'first' | 'dealt' | 'own';

export interface SeatView {
  readonly id: string;
  readonly round: Pick<Round, 'id' | 'kind' | 'status'>;
  readonly board: Board;
  readonly draft: Draft;
  readonly hiding?: Hiding;
  readonly isRemoved?: boolean;
}

export function typedAction(action: Action): CommandLine {
  return { name: 'round', subject: ['action', action] };
}

export function roundButton(id: string, action: Action, label: Words, copy?: Copy): Button {
  const style = action === 'join' ? 'primary' : undefined;
  return { id: makeButtonId('round', id, action, ...(copy ? [copy] : [])), label, typed: typedAction(action), style };
}

export function countWords({ status, kind, players, hidden, finished }: RoundView): Words {
  if (players === 0) return t('round.nobody-yet');
  return kind === 'class' && status === 'hiding'
    ? t('round.count-hidden', { players, hidden })
    : t('round.count-finished', { players, finished });
}

export function roundTitle({ host, kind: usual, puzzles, week }: RoundOutline): Words {
  if (week) return t('round.weekly');
  const kind = puzzles ? 'contest' : usual;
  return host ? t('round.hosted', { kind, host: shortName(host) }) : t('round.unhosted', { kind });
}

/** The board, and what to do on it. */
export function roundIntro({ board, kind, status, hasChoices, puzzles, level }: RoundOutline): [Words, Words] {
  if (puzzles) {
    const size = level ? t('round.at-level', { puzzles, level }) : t('round.rising', { puzzles });
    return [size, t('round.task.contest')];
  }
  const task = kind === 'race' ? (hasChoices ? 'race' : 'tie') : status === 'hiding' ? 'hide' : 'search';
  return [
    listed(
      [t('round.board', { board: boardWords(board, { isBesideRules: true }) }), ...briefRules(board)],
      'sentences',
    ),
    t(`round.task.${task}`),
  ];
}

export const JOIN_LABEL = t('round.join');
const SEARCH_LABEL = t('round.search');

export function resultsButton(id: string): Button {
  return roundButton(id, 'results', t('round.results'));
}

const LEADERS_SHOWN = 3;

export function winnerWords({ standings = [] }: RoundView): Words | undefined {
  const winner = winnerAmong(standings);
  return winner && t('round.winner', { name: shortName(winner.name) });
}

/** After a round, a contest. After a contest, another like it. */
export function nextButton({ puzzles, level }: RoundOutline): Button {
  const typed = { name: 'round', options: { puzzles: puzzles ?? PUZZLES.usual, ...(level && { level }) } };
  return commandButton(
    puzzles ? t('common.play-again') : t('round.best-of', { count: PUZZLES.usual }),
    typed,
    'primary',
  );
}

export function roundCard(round: RoundView, copy?: Copy): Card {
  return begunIn(round, countCard(round, copy));
}

function countCard(round: RoundView, copy?: Copy): Card {
  const { id, kind, status, deadline, players, finished, standings = [] } = round;
  const title = roundTitle(round);
  if (round.end) {
    const counts = t('round.final-count', { players, finished });
    return card(t('round.over', { title }), [
      text(winnerWords(round), counts),
      buttons(resultsButton(id), !round.puzzles && kind === 'race' && nextButton(round)),
    ]);
  }
  const isDealt = kind === 'class' && status === 'searching';
  return card(isDealt ? t('round.dealt', { title }) : title, [
    text(...roundIntro(round)),
    text({ bold: countWords(round) }),
    standings.length > 0 && contestTable(round, LEADERS_SHOWN),
    buttons(
      roundButton(id, 'join', isDealt ? SEARCH_LABEL : JOIN_LABEL, copy),
      status === 'hiding' && roundButton(id, 'next', t('round.deal'), copy),
      {
        id: makeButtonId('round', id, ASK_TO_CLOSE, ...present([copy])),
        label: t('round.close'),
        typed: typedAction('close'),
      },
    ),
    note(t('round.ends', { time: { time: deadline } })),
  ]);
}

export function closeQuestion({ id, players, finished, puzzles }: RoundView): Card {
  const loss = t('round.close.loss', { count: players - finished, isContest: puzzles !== undefined });
  return questionCard(t('round.close.question'), loss, roundButton(id, 'close', t('round.close.yes')));
}

export const REMOVED = t('round.removed');

export function seatCard({ id, round, board, draft, hiding, isRemoved }: SeatView): Card {
  if (isRemoved) return card(t('round.removed.title'), [text(REMOVED)], 'warning');
  if (round.status === 'closed')
    return card(t('round.class-over'), [text(!hiding && t('round.closed-early')), buttons(resultsButton(round.id))]);
  const search = buttons(roundButton(round.id, 'join', SEARCH_LABEL, 'own'));
  if (round.status === 'searching') {
    const news = hiding ? t('round.was-dealt') : t('round.dealt-without');
    return card(t('round.time-to-search'), [text(news), search]);
  }
  if (hiding)
    return card(t('round.hidden.title'), [hiddenBoard(board, hiding), text(t('round.hidden')), search], 'good');
  const goal = t('round.hider-goal', { scoring: scoringOf(board) });
  return card(t('round.hide'), [
    text(sentences(goal, ...ruleWords(board))),
    ...placementBlocks(board, draft, 'classplace', id),
  ]);
}

export function cannotPostCard(fault: Words): Card {
  return card(t('round.cannot-post.title'), [text(fault, t('round.cannot-post'))], 'warning');
}
