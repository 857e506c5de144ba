import { sum } from '../../common/vectors.js';
import type { Hiding } from '../../rules/position.js';
import type { WeightedHiding } from '../../solver/odds.js';
import { ballBoxes, boardOptions, payoffWords, valueDigits } from '../../ui/board.js';
import { commandButton, ifIdFits } from '../../ui/buttons.js';
import { type Block, buttons, type Card, card, type Line, note, text } from '../../ui/card.js';
import type { Chart } from '../../ui/chart.js';
import { amount, chance, count } from '../../ui/format.js';
import { podiumLines } from '../../ui/podium.js';
import type { Report, RoundView } from './view.js';

const PODIUM_ROWS = 10;
/** All ten hidings of the paper's board. */
const CHART_ROWS = 10;
const MAX_LABEL = 20;
/** The end of an id is its random part. */
export const SHORT_ID = 8;

function shareOf(odds: readonly WeightedHiding[], hiding: Hiding): number {
  return odds.find((each) => `${each.hiding}` === `${hiding}`)?.probability ?? 0;
}

function hidingChart({ odds }: Report): Chart {
  const all = [odds.class, odds.optimal, odds.equalizing];
  const rows = odds.equalizing
    .map(({ hiding }) => ({ hiding, shares: all.map((each) => shareOf(each, hiding)) }))
    .sort((one, other) => Math.max(...other.shares) - Math.max(...one.shares));
  const [kept, rest] =
    rows.length > CHART_ROWS ? [rows.slice(0, CHART_ROWS - 1), rows.slice(CHART_ROWS - 1)] : [rows, []];
  const isLong = kept.some(({ hiding }) => ballBoxes(hiding).length > MAX_LABEL);
  const labelOf = (hiding: Hiding): string => (isLong ? hiding.join('') : ballBoxes(hiding));
  const labels = [...kept.map(({ hiding }) => labelOf(hiding)), ...(rest.length > 0 ? ['others'] : [])];
  const [own, optimal, equalizing] = all.map((_, at) =>
    [...kept.map(({ shares }) => shares[at]), sum(rest.map(({ shares }) => shares[at]))]
      .slice(0, labels.length)
      .map((share) => 100 * share),
  );
  const [{ hiding, shares }] = rows.toSorted((one, other) => other.shares[0] - one.shares[0]);
  return {
    kind: 'bar',
    title: 'How the class hid',
    alt: `The favourite was ${labelOf(hiding)}: ${chance(shares[0])} of the class, against ${chance(shares[1])} for the optimal Hider and ${chance(shares[2])} for the equalizing one.`,
    series: 'Class',
    axis: isLong ? 'Balls by box' : 'Boxes',
    points: labels.map((label, at) => ({ label, value: own[at] })),
    beside: [
      { series: 'Optimal', values: optimal },
      { series: 'Equalizing', values: equalizing },
    ],
  };
}

function reportBlocks(round: RoundView, report: Report): (Block | false)[] {
  const { mean, searches, bestReply } = report;
  const { had } = payoffWords(round.board);
  const lines: (Line | false)[] = [
    mean === undefined
      ? ['Nobody finished a search.']
      : [`The class ${had} `, { bold: amount(mean) }, ` on average, in ${count(searches, 'search', 'searches')}.`],
    ['The game’s value is ', { bold: valueDigits(round) }, '.'],
    bestReply === undefined
      ? ['Nobody hid.']
      : [
          `Knowing the class’s ${count(round.hidden, 'hiding')}, the best search averages `,
          { bold: amount(bestReply) },
          '.',
        ],
  ];
  return [text(...lines), round.hidden > 0 && { kind: 'chart', chart: hidingChart(report) }];
}

/** `readerId` gets a row of their own. */
export function resultsCard(round: RoundView, readerId?: string): Card {
  const { id, kind, board, players, finished, end } = round;
  const rows = end?.podium ?? [];
  const title = `${end?.how === 'deadline' ? 'Time’s up! ' : ''}${kind === 'class' ? 'What the class did' : 'The podium'}`;
  const podium =
    rows.length > 0 ? podiumLines(rows, PODIUM_ROWS, readerId) : [players > 0 ? 'Nobody finished.' : 'Nobody joined.'];
  const caveat =
    kind === 'class' ? 'A small class strays from any odds by chance.' : rows.length > 0 && 'Luck counts for nothing.';
  const strategy = commandButton('Best play', { name: 'strategy', options: boardOptions(board) });
  return card(
    title,
    [
      ...(end?.report ? reportBlocks(round, end.report) : [text(...podium)]),
      buttons(kind === 'class' ? ifIdFits(strategy) : commandButton('New round', { name: 'round' }, 'primary')),
      note([
        [players > finished && `${players - finished} did not finish.`, caveat, 'Round '].filter(Boolean).join(' '),
        { code: id.slice(-SHORT_ID) },
      ]),
    ],
    'good',
  );
}
