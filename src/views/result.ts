import { type EndedGame, positionOf } from '../game/game.js';
import { adjustedResult } from '../game/shares.js';
import type { Notice } from '../hiders/noticing.js';
import { paidAt, regretAt } from '../rules/position.js';
import { boardOptions, hidingWords, payoffWords, proofBlock, routeWords, valueDigits } from '../ui/board.js';
import { commandButton, makeButtonId } from '../ui/buttons.js';
import { type Button, buttons, type Card, card, type Line, note, type Person, text } from '../ui/card.js';
import { percent, price, shortName } from '../ui/format.js';
import { type DailyProgress, dailyLines } from './daily.js';
import { gameBoxButtons, modeName, unratedWords } from './game.js';
import { splitFigures } from './split.js';

const NOTICED: Readonly<Record<Notice['pattern'], string>> = {
  cheapest: 'opened the cheapest box first',
  dearest: 'opened the dearest box first',
  leftmost: 'opened box 1 first',
  rightmost: 'opened the last box first',
  sameStart: 'began with the same box as the game before',
  newStart: 'began with a different box than the game before',
  lastBalls: 'began where a ball had been the game before',
  notLastBalls: 'began where no ball had been the game before',
};

function titleOf(game: EndedGame): string {
  const found = game.setup.board.k === 1 ? 'Found it!' : 'Found them all!';
  const ending = game.status === 'finished' ? found : game.result.idle ? 'Left for a day' : 'Resigned';
  const mode = modeName(game);
  return mode ? `${mode}: ${ending}` : ending;
}

function payoffLines(game: EndedGame, player: Person): (Line | string | undefined)[] {
  const { board, hiding } = game.setup;
  const position = positionOf(game);
  const name = shortName(player.name);
  const figure = price(game.result.payoff);
  const [paid, regret] = [price(paidAt(board, position)), price(regretAt(board, position))];
  // Beside the value alone, a poor result in a puzzle would look good.
  const withClues = game.setup.hider === 'lineup' ? `par is ${splitFigures(game.result).par} · without clues, ` : '';
  const beside = ` · ${withClues}the game’s value is ${valueDigits(game.setup)}`;
  const where = `${board.k === 1 ? 'The ball was' : 'The balls were'} in ${hidingWords(hiding)}.`;
  const route = routeWords(board, hiding, game.moves);
  if (game.status === 'resigned') {
    const worst = `A game that is left counts as if finished in the worst way. Until then: cost ${paid}, regret ${regret}.`;
    return [[{ bold: `${name} is charged ${figure}` }, beside], worst, route, where];
  }
  const both = `Cost ${paid}, of which regret ${regret} (openings that found nothing).`;
  return [[{ bold: `${name} ${payoffWords(board, figure)}` }, beside], both, route, where];
}

function mistakeWords({ result, setup, status }: EndedGame): string {
  if (setup.odds.kind === 'equalizing') return 'on these odds, every choice is as good as any';
  if (status === 'resigned') return result.mistakes === 0 ? 'none' : 'what your choices and the worst finish add';
  if (result.mistakes === 0) return 'perfect play!';
  return setup.hider === 'adaptive' ? 'what your choices added, at its secret odds' : 'what your choices added';
}

function splitLines(game: EndedGame): Line[] {
  const { result } = game;
  const { par, mistakes, luck } = splitFigures(result);
  const fortune = luck === '0' ? 'neither for nor against you' : result.luck < 0 ? 'in your favour' : 'against you';
  return [
    [{ bold: `Par ${par}` }, ': the average of best play against this Hider'],
    [{ bold: `Mistakes ${mistakes}` }, `: ${mistakeWords(game)}`],
    [{ bold: `Luck ${luck}` }, `: ${fortune}`],
  ];
}

function adaptiveLines(game: EndedGame): (Line | string | undefined)[] {
  const { hider, notice, value } = game.setup;
  if (hider !== 'adaptive' || value === 0) return [];
  const opening =
    game.mode === 'ranked' && game.status === 'resigned'
      ? 'Leaving a ranked game counts as '
      : 'Without luck, that is ';
  return [
    [opening, { bold: percent(adjustedResult(game) / value) }, ' of the value. Lower is better.'],
    notice && `🔍 The Hider had noticed: you ${NOTICED[notice.pattern]} in ${notice.times} of ${notice.games} games.`,
  ];
}

function valueNote({ setup, result }: EndedGame): string {
  const meaning = 'The value is the average when both sides play their best.';
  if (result.par > setup.value - 0.005) return meaning;
  return `${meaning} Par is lower, as ${setup.hider === 'lineup' ? 'the line-up gives clues' : 'this Hider’s odds are not the best'}.`;
}

function againButton({ id, mode, setup: { board, hider } }: EndedGame): Button {
  if (mode === 'ranked') return commandButton('Play again', { name: 'ranked' }, 'primary');
  if (mode === 'daily') return commandButton('Practice puzzle', { name: 'start', options: { hider: 'lineup' } });
  const options = { ...boardOptions(board), ...(hider !== 'optimal' && { hider }) };
  return { id: makeButtonId('again', id), label: 'Play again', typed: { name: 'start', options }, style: 'primary' };
}

export function resultCard(game: EndedGame, player: Person, daily?: DailyProgress): Card {
  const isFlawless = game.status === 'finished' && game.result.mistakes === 0;
  const blocks = [
    text(...payoffLines(game, player)),
    text(...splitLines(game)),
    text(...adaptiveLines(game), ...(daily ? dailyLines(game, daily) : [])),
    note(unratedWords(game), `${valueNote(game)} To check that no ball moved, this prints the seal:`),
    proofBlock(game.setup),
    buttons(...gameBoxButtons(game, positionOf(game))),
    buttons(
      daily && { id: makeButtonId('share', game.id), label: 'Share', typed: { name: 'share' }, style: 'primary' },
      againButton(game),
      { id: makeButtonId('review', game.id), label: 'Review', typed: { name: 'review' } },
    ),
  ];
  return card(titleOf(game), blocks, isFlawless ? 'good' : game.status === 'finished' ? 'neutral' : 'warning');
}
