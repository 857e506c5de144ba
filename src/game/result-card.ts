import { isEndless } from '../rules/board.js';
import { ballsLeft } from '../rules/position.js';
import { ballBoxes, besideValue, payoffAmount } from '../ui/board.js';
import { makeButtonId } from '../ui/buttons.js';
import type { Extras } from '../ui/card.js';
import { buttons, type Card, card, type Line, note, type Person, text } from '../ui/card.js';
import { percent, shortName } from '../ui/format.js';
import { verifyButton } from '../ui/proof.js';
import { paidWords, routeWords } from '../ui/search.js';
import { splitFigures } from '../ui/split.js';
import { unratedWords } from './board-card.js';
import { storyLines, verdictOf } from './verdict.js';
import type { EndedView } from './view.js';

function paidLine({ search, status, isPublic, odds, end: { setup, result } }: EndedView, player: Person): Line {
  const name = isPublic ? shortName(player.name) : 'You';
  const charge = `${isPublic ? 'is' : 'are'} charged ${payoffAmount(search.board, result.payoff)}`;
  // With the odds on show, a poor result would look good beside the value alone.
  const beside = besideValue(setup, odds && splitFigures(result).par);
  return [{ bold: `${name} ${status === 'resigned' ? charge : paidWords(search)}` }, beside];
}

function leavingWords({ search, end: { setup, adjusted, isPenalised } }: EndedView): string {
  if (isPenalised) return `Leaving counts as ${percent(adjusted / setup.value)} of the value.`;
  return `It counts as finished ${isEndless(search.board) ? 'by best play' : 'in the worst way'}.`;
}

/** The route, and where the balls were if it does not show them all. */
function routeLine({ search, end: { setup } }: EndedView): string {
  const where = ballsLeft(search.board, search.position) > 0 && `Hiding: ${ballBoxes(setup.hiding)}`;
  return [routeWords(search), where].filter(Boolean).join(' ');
}

function explanation({ odds }: EndedView): string {
  const value = 'The value is the average when both sides play their best.';
  return odds ? `Par is best play’s average with these clues. ${value}` : value;
}

export function resultCard(game: EndedView, player: Person, ending: Extras): Card {
  const { id, coach, status, early } = game;
  const { title, tone } = verdictOf(game);
  const review = { id: makeButtonId('review', id), label: 'Review', typed: { name: 'review' } };
  // A scripted hiding has no luck to speak of, and a classmate's has no known odds.
  const isGraded = !coach && game.hider !== 'classmate';
  const story = status === 'resigned' ? [!coach && leavingWords(game)] : isGraded ? storyLines(game) : [];
  const blocks = [
    text(paidLine(game, player), ...story),
    text(routeLine(game), ...(ending.lines ?? [])),
    note(!coach && (early || !game.isPractice) && unratedWords(game), early && explanation(game)),
    buttons(isGraded && review, !coach && verifyButton('game', id), ...ending.buttons),
  ];
  return card(ending.title ?? title, blocks, tone);
}
