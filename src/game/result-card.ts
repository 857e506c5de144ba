import { canErr } from '../grading/grade.js';
import type { Notice } from '../hiders/noticing.js';
import { isEndless, rulesOf } from '../rules/board.js';
import { ballsLeft } from '../rules/position.js';
import { hidingWords, payoffAmount, valueDigits } from '../ui/board.js';
import { makeButtonId } from '../ui/buttons.js';
import type { Extras } from '../ui/card.js';
import { buttons, type Card, card, type Line, note, type Person, text } from '../ui/card.js';
import { percent, price, shortName } from '../ui/format.js';
import { boxButtons, drawsLine, paidWords, proofBlock, routeWords } from '../ui/search.js';
import { splitFigures } from '../ui/split.js';
import { unratedWords } from './board-card.js';
import type { EndedView } from './view.js';

const NOTICED: Readonly<Record<Notice['pattern'], string>> = {
  cheapest: 'opened the cheapest box first',
  dearest: 'opened the most expensive box first',
  leftmost: 'opened box 1 first',
  rightmost: 'opened the last box first',
  sameStart: 'began with the same box as the game before',
  newStart: 'began with a different box than the game before',
  lastBalls: 'began where a ball had been the game before',
  notLastBalls: 'began where no ball had been the game before',
};

function titleOf({ search, status, end, label }: EndedView): string {
  const found = search.board.k === 1 ? 'Found it!' : 'Found them all!';
  const playedOut = ballsLeft(search.board, search.position) > 0 ? 'Out of money' : found;
  const ending = status === 'finished' ? playedOut : end.result.idle ? 'Left for a day' : 'Resigned';
  return label ? `${label}: ${ending}` : ending;
}

function payoffLines(
  { search, status, end: { setup, result } }: EndedView,
  player: Person,
): (Line | string | undefined)[] {
  const { board, position } = search;
  const name = shortName(player.name);
  const figure = payoffAmount(board, result.payoff);
  const [paid, regret] = [price(rulesOf(board).paid(position)), price(rulesOf(board).regret(position))];
  // Beside the value alone, a poor result in a puzzle would look good.
  const withClues = setup.hider === 'lineup' ? `par is ${splitFigures(result).par} · without clues, ` : '';
  const beside = ` · ${withClues}the game’s value is ${valueDigits(setup)}`;
  const where = `${board.k === 1 ? 'The ball was' : 'The balls were'} in ${hidingWords(setup.hiding)}.`;
  const route = routeWords(search);
  if (status === 'resigned') {
    const how = isEndless(board) ? 'by best play, on average' : 'in the worst way';
    const worst = `A game that is left counts as if finished ${how}. Until then: cost ${paid}, regret ${regret}.`;
    return [[{ bold: `${name} is charged ${figure}` }, beside], worst, route, where];
  }
  const wasted = `${board.walk === undefined ? '' : 'walking, and '}openings that found nothing`;
  const both =
    board.budget === undefined
      ? `Cost ${paid}, of which regret ${regret} (${wasted}).`
      : `Spent ${paid} of ${price(board.budget)}.`;
  return [[{ bold: `${name} ${paidWords(search)}` }, beside], both, route, where];
}

function mistakeWords({ status, end: { result, setup } }: EndedView): string {
  if (!canErr(setup)) return 'on these odds, every choice is as good as any';
  if (status === 'resigned' && result.mistakes === 0) return 'none';
  if (status === 'resigned' && !isEndless(setup.board)) return 'what your choices and the worst finish add';
  if (result.mistakes === 0) return 'perfect play!';
  return setup.hider === 'adaptive' ? 'what your choices added, at its secret odds' : 'what your choices added';
}

function splitLines(game: EndedView): Line[] {
  const { result } = game.end;
  const { par, mistakes, luck } = splitFigures(result);
  const fortune = luck === '0' ? 'neither for nor against you' : result.luck < 0 ? 'in your favour' : 'against you';
  return [
    [{ bold: `Par ${par}` }, ': the average of best play against this Hider'],
    [{ bold: `Mistakes ${mistakes}` }, `: ${mistakeWords(game)}`],
    [{ bold: `Luck ${luck}` }, `: ${fortune}`],
  ];
}

function adaptiveLines({ mode, end: { setup, adjusted, isPenalised } }: EndedView): (Line | string | undefined)[] {
  const { hider, notice, value } = setup;
  if (hider !== 'adaptive' || value === 0) return [];
  const opening = isPenalised ? `Leaving a ${mode} game counts as ` : 'Without luck, that is ';
  return [
    [opening, { bold: percent(adjusted / value) }, ' of the value. Lower is better.'],
    notice && `🔍 The Hider had noticed: you ${NOTICED[notice.pattern]} in ${notice.times} of ${notice.games} games.`,
  ];
}

function valueNote({ end: { setup, result } }: EndedView): string {
  const meaning = 'The value is the average when both sides play their best.';
  if (setup.hider === 'optimal' || result.par > setup.value - 0.005) return meaning;
  return `${meaning} Par is lower, as ${setup.hider === 'lineup' ? 'the line-up gives clues' : 'this Hider’s odds are not the best'}.`;
}

export function resultCard(game: EndedView, player: Person, ending: Extras): Card {
  const isFlawless = game.status === 'finished' && game.end.result.mistakes === 0;
  const blocks = [
    text(...payoffLines(game, player)),
    text(...splitLines(game)),
    text(...adaptiveLines(game), ...(ending.lines ?? [])),
    note(
      unratedWords(game),
      drawsLine(game.search.board),
      `${valueNote(game)} To check that no ball moved, this prints the seal:`,
    ),
    proofBlock(game.end.setup),
    boxButtons(game.search, 'open', game.id, true),
    buttons(...ending.buttons, { id: makeButtonId('review', game.id), label: 'Review', typed: { name: 'review' } }),
  ];
  return card(titleOf(game), blocks, isFlawless ? 'good' : game.status === 'finished' ? 'neutral' : 'warning');
}
