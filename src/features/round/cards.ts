import type { CommandLine } from '../../common/command-line.js';
import { topBy } from '../../grading/choices.js';
import type { Board } from '../../rules/board.js';
import type { Draft } from '../../rules/hidings.js';
import type { Hiding } from '../../rules/position.js';
import {
  boardOptions,
  boardWords,
  briefRules,
  firstHidings,
  hiddenBoard,
  placementBlocks,
  plainBoard,
  ruleWords,
  scoringOf,
  valueAmount,
} from '../../ui/board.js';
import {
  type Block,
  type Button,
  buttons,
  type Card,
  card,
  commandButton,
  ifIdFits,
  makeButtonId,
  note,
  text,
} from '../../ui/card.js';
import { questionCard } from '../../ui/notices.js';
import { podiumTable } from '../../ui/podium.js';
import { amount } from '../../words/figures.js';
import { shortName } from '../../words/users-text.js';
import { listed, present, sentences, t, type Words } from '../../words/words.js';
import type { Round } from './round.js';
import type { Report, RoundOutline, RoundView } from './view.js';

export const ACTIONS = ['join', 'next', 'close', 'results'] as const;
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

export function roundTitle({ host, kind }: RoundOutline): Words {
  return host ? t('round.hosted', { kind, host: shortName(host) }) : t('round.unhosted', { kind });
}

/** The board, and what to do on it. */
export function roundIntro({ board, kind, status, hasChoices }: RoundOutline): [Words, Words] {
  const task = kind === 'race' ? (hasChoices ? 'race' : 'tie') : status === 'hiding' ? 'hide' : 'search';
  return [
    listed([t('round.board', { board: boardWords(board) }), ...briefRules(board)], 'sentences'),
    t(`round.task.${task}`),
  ];
}

export const JOIN_LABEL = t('round.join');
const SEARCH_LABEL = t('round.search');

export function resultsButton(id: string): Button {
  return roundButton(id, 'results', t('round.results'));
}

export function roundCard(round: RoundView, copy?: Copy): Card {
  const { id, kind, status, deadline, players, finished } = round;
  const title = roundTitle(round);
  if (round.end) {
    const counts = t('round.final-count', { players, finished });
    return card(t('round.over', { title }), [text(counts), buttons(resultsButton(id))]);
  }
  const isDealt = kind === 'class' && status === 'searching';
  return card(isDealt ? t('round.dealt', { title }) : title, [
    text(...roundIntro(round)),
    text({ bold: countWords(round) }),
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

export function closeQuestion({ id, players, finished }: RoundView): Card {
  const loss = t('round.close.loss', { count: players - finished });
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

const PODIUM_ROWS = 10;
/** All ten hidings of the paper's board. */
const REPORT_ROWS = 10;
/** The end of an id is its random part. */
export const SHORT_ID = 8;

function hidingBlocks(board: Board, { odds }: Report): Block[] {
  const shares = [odds.class, odds.optimal, odds.equalizing].map(
    (all) => new Map(all.map(({ hiding, probability }) => [`${hiding}`, probability])),
  );
  const rows = odds.equalizing
    .map(({ hiding }) => ({ hiding, odds: shares.map((share) => share.get(`${hiding}`) ?? 0) }))
    .sort((one, other) => other.odds[0] - one.odds[0] || other.odds[1] - one.odds[1]);
  const headings = [t('round.report.class'), t('round.report.best'), t('round.report.equalizing')];
  return [
    plainBoard(board, firstHidings({ headings, rows }, REPORT_ROWS)),
    note(t('round.report.favourite', { count: topBy(rows, (row) => row.odds[0]).length }), t('round.report.legend')),
  ];
}

function reportBlocks(round: RoundView, report: Report): Block[] {
  const { mean, searches, bestReply } = report;
  const lines = text(
    mean === undefined
      ? t('round.report.no-search')
      : t('round.report.mean', { scoring: scoringOf(round.board), mean: amount(mean), searches }),
    t('common.value-is', { value: { bold: valueAmount(round) } }),
    bestReply === undefined
      ? t('round.report.no-hiding')
      : t('round.report.best-reply', { hidden: round.hidden, average: amount(bestReply) }),
  );
  return [lines, ...(round.hidden > 0 ? hidingBlocks(round.board, report) : [])];
}

/** `readerId` gets a row of their own. */
export function resultsCard(round: RoundView, readerId?: string): Card {
  const { id, kind, board, players, finished, end } = round;
  const title = kind === 'class' ? t('round.report') : t('round.podium');
  const podium = end?.podium.length
    ? podiumTable(end.podium, PODIUM_ROWS, readerId)
    : text(players > 0 ? t('round.none-finished') : t('round.none-joined'));
  const next =
    kind === 'class'
      ? ifIdFits(commandButton(t('round.best-play'), { name: 'strategy', options: boardOptions(board) }))
      : commandButton(t('round.new'), { name: 'round' }, 'primary');
  const blocks = [
    ...(end?.report ? reportBlocks(round, end.report) : [podium]),
    buttons(next),
    note(
      sentences(
        players > finished && t('round.unfinished', { count: players - finished }),
        t('round.id', { id: id.slice(-SHORT_ID) }),
      ),
    ),
  ];
  return card(end?.how === 'deadline' ? t('round.time-up', { title }) : title, blocks, 'good');
}
