// The card of a round that has closed.

import { topBy } from '../../grading/choices.js';
import type { Board } from '../../rules/board.js';
import { boardOptions, firstHidings, plainBoard, scoringOf, valueAmount } from '../../ui/board.js';
import { type Block, begunIn, buttons, type Card, card, commandButton, ifIdFits, note, text } from '../../ui/card.js';
import { explorePath, siteLink, weightField } from '../../ui/explore-link.js';
import { PAGE_ROWS, podiumTable } from '../../ui/podium.js';
import { amount } from '../../words/figures.js';
import { sentences, t, type Words } from '../../words/words.js';
import { nextButton, roundButton, winnerWords } from './cards.js';
import { contestTable } from './contestants.js';
import type { Report, RoundView } from './view.js';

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

function classOddsLink({ board, hidden }: RoundView, { odds }: Report, site?: string): Words | undefined {
  const counts = odds.class.map(({ hiding, probability }) => [weightField(hiding), Math.round(probability * hidden)]);
  const path = `${explorePath({ board, order: 'adaptive' }, Object.fromEntries(counts))}#odds`;
  return siteLink(site, path, t('round.report.explore'));
}

function reportBlocks(round: RoundView, report: Report, site?: string): Block[] {
  const { mean, searches, bestReply } = report;
  const lines = text(
    mean === undefined
      ? t('round.report.no-search')
      : t('round.report.mean', { scoring: scoringOf(round.board), mean: amount(mean), searches }),
    t('common.value-is', { value: { bold: valueAmount(round) } }),
    bestReply === undefined
      ? t('round.report.no-hiding')
      : t('round.report.best-reply', { hidden: round.hidden, average: amount(bestReply) }),
    round.hidden > 0 && classOddsLink(round, report, site),
  );
  return [lines, ...(round.hidden > 0 ? hidingBlocks(round.board, report) : [])];
}

function podiumBlock(round: RoundView, readerId?: string): Block {
  const { players, standings, end } = round;
  if (standings?.[0]?.rank) return { ...contestTable(round, PAGE_ROWS, readerId), legend: t('round.contest-legend') };
  if (end?.podium.length) return podiumTable(end.podium, PAGE_ROWS, readerId);
  return text(players > 0 ? t('round.none-finished') : t('round.none-joined'));
}

/** `readerId` gets a row of their own. `site` is as for `siteLink`. */
export function resultsCard(round: RoundView, site?: string, readerId?: string): Card {
  const { id, kind, board, players, finished, puzzles, end } = round;
  const title = kind === 'class' ? t('round.report') : (winnerWords(round) ?? t('round.podium'));
  const next =
    kind === 'class'
      ? [ifIdFits(commandButton(t('round.best-play'), { name: 'strategy', options: boardOptions(board) }))]
      : [!puzzles && commandButton(t('round.new'), { name: 'round' }), nextButton(round)];
  const blocks = [
    ...(end?.report ? reportBlocks(round, end.report, site) : [podiumBlock(round, readerId)]),
    buttons(...next, players > 0 && roundButton(id, 'csv', t('round.csv'))),
    note(
      sentences(
        players > finished && t('round.unfinished', { count: players - finished }),
        t('round.id', { id: id.slice(-SHORT_ID) }),
      ),
    ),
  ];
  return begunIn(round, card(end?.how === 'deadline' ? t('round.time-up', { title }) : title, blocks, 'good'));
}
