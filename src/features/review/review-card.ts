import { sum } from '../../common/vectors.js';
import type { EndedView } from '../../game/view.js';
import type { RatedBox } from '../../grading/choices.js';
import type { ReviewedMove } from '../../grading/grade.js';
import type { Outcomes } from '../../grading/outcomes.js';
import { type Board, isEndless } from '../../rules/board.js';
import { allEqual, plainestBest, praise, whyBetter } from '../../ui/advice.js';
import { boardWords } from '../../ui/board.js';
import { makeButtonId, pageButtons } from '../../ui/buttons.js';
import { buttons, type Card, card, type Line, note, text } from '../../ui/card.js';
import { chance, count, mistakeAmount, signedAmount } from '../../ui/format.js';
import { splitFigures } from '../../ui/split.js';
import { outcomeChart } from './outcome-chart.js';

type NumberedMove = ReviewedMove & { readonly number: number };

function verdict(board: Board, { before, chosen, options, mistake }: ReviewedMove): string {
  const spot = { board, position: before };
  if (allEqual(options)) return '✅ Every box was equally good.';
  if (mistake === 0) {
    const compliment = praise(spot, chosen, options);
    return compliment ? `🌟 ${compliment}` : '✅ A best move.';
  }
  const better = plainestBest(spot, options);
  return `❌ Mistake ${mistakeAmount(mistake)}. Box ${better.box + 1} was better: ${whyBetter(spot, better, chosen)}.`;
}

function chancesWords(options: readonly RatedBox[]): string {
  const chances = options.map((option) => chance(option.chance));
  if (new Set(chances).size === 1) return `Chances: ${chances[0]} in each box`;
  return `Chances: box ${options.map(({ box }, index) => `${box + 1}: ${chances[index]}`).join(' · ')}`;
}

function moveLines(board: Board, move: NumberedMove): Line[] {
  const { number, chosen, foundBall, options, luck } = move;
  return [
    [
      { bold: `Move ${number}: box ${chosen.box + 1}, ${foundBall ? 'a ball' : 'nothing'}` },
      ` · luck ${signedAmount(luck)}`,
    ],
    [verdict(board, move)],
    [chancesWords(options)],
  ];
}

function summaryLines(game: EndedView, moves: readonly ReviewedMove[], chosen: number): (Line | string | false)[] {
  const { payoff, par, mistakes, luck } = splitFigures(game.end.result);
  const unplayedMistakes = game.end.result.mistakes - sum(moves.map(({ mistake }) => mistake));
  const unplayedLuck = game.end.result.luck - sum(moves.map((move) => move.luck));
  return [
    [{ bold: `Par ${par} · mistakes ${mistakes} · luck ${luck} · total ${payoff}` }],
    game.status === 'resigned' &&
      !isEndless(game.search.board) &&
      `Of that, the unplayed moves at their worst: mistakes ${signedAmount(unplayedMistakes)}, luck ${signedAmount(unplayedLuck)}.`,
    chosen > 0 &&
      moves.every(({ options }) => allEqual(options)) &&
      (game.status === 'resigned'
        ? 'All the moves you made were equally good.'
        : 'All moves were equally good here: only luck decided.'),
    chosen < moves.length && `${count(moves.length - chosen, 'forced move')} skipped.`,
  ];
}

export function reviewCard(
  game: EndedView,
  moves: readonly ReviewedMove[],
  wantedPage: number,
  outcomes?: Outcomes,
): Card {
  const { board, hider } = game.end.setup;
  const choices = moves
    .map((move, index) => ({ ...move, number: index + 1 }))
    .filter(({ options }) => options.length > 1);
  const perPage = board.costs.length > 8 ? 4 : 8;
  const pages = Math.max(1, Math.ceil(choices.length / perPage));
  const page = Math.min(wantedPage, pages);
  const shown = choices.slice((page - 1) * perPage, page * perPage);
  const lines = shown.flatMap((move, index) => [...(index > 0 ? [['']] : []), ...moveLines(board, move)]);
  return card(pages > 1 ? `Review, page ${page} of ${pages}` : 'Review', [
    text(`${boardWords(board)}.`, ...summaryLines(game, moves, choices.length)),
    text(...lines),
    outcomes && { kind: 'chart', chart: outcomeChart(board, outcomes, game.end.result.payoff) },
    buttons(
      ...pageButtons(page, pages, (to) => ({
        id: makeButtonId('review', game.id, to),
        typed: { name: 'review', subject: ['page', `${to}`] },
      })),
    ),
    note(
      'A mistake is what a box adds, on average, over the best one. Luck below zero was in your favour.',
      hider === 'adaptive' && 'The chances are the Hider’s secret odds, which it had set against your habits.',
    ),
  ]);
}
