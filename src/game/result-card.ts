// What a result says of the play, with the luck left out.

import { canErr } from '../grading/grade.js';
import { isEndless } from '../rules/board.js';
import { ballBoxes } from '../rules/hidings.js';
import { hiddenBoard, payoffValues, valueAmount } from '../ui/board.js';
import { buttons, type Card, card, type Extras, makeButtonId, note, text } from '../ui/card.js';
import { shownLuck } from '../ui/podium.js';
import { verifyButton } from '../ui/proof.js';
import { routeSigns } from '../ui/search.js';
import { amount, chance, HALF_A_CENT, percent, rounded } from '../words/figures.js';
import { shortName } from '../words/users-text.js';
import { listed, type Maybe, type Person, sentences, t, type Words } from '../words/words.js';
import { unratedWords } from './board-card.js';
import type { Result } from './stored.js';
import type { EndedView } from './view.js';

/** Optimal play holds the adaptive Hider this near to the value. */
export const NEAR_VALUE = 0.02;

/** It has left the optimal odds, to punish a habit. */
function hasAdapted({ end: { setup, result } }: EndedView): boolean {
  return setup.hider === 'adaptive' && (setup.notice !== undefined || result.par < setup.value - HALF_A_CENT);
}

export function wrongMoves({ moves }: Result): number {
  return moves.filter(({ mistake }) => mistake > 0).length;
}

function verdictOf(game: EndedView): [title: Words, tone: Card['tone']] {
  const { result, adjusted, setup } = game.end;
  if (game.status === 'resigned') return [result.idle ? t('result.left') : t('result.resigned'), 'warning'];
  if (game.hider === 'classmate') return [t('result.over'), 'neutral'];
  if (result.stake === 0 || !canErr(setup)) return [t('result.no-choice'), 'neutral'];
  if (hasAdapted(game) && !game.isHinted) {
    const excess = adjusted / setup.value - 1;
    if (excess > NEAR_VALUE) return [setup.notice ? t('result.predictable') : t('result.exploited'), 'warning'];
    return [excess < -NEAR_VALUE ? t('result.outguessed') : t('result.unpredictable'), 'good'];
  }
  const wrong = wrongMoves(result);
  if (wrong > 0) return [t('result.wrong', { wrong }), 'warning'];
  if (game.isHinted) return [t('result.hinted'), 'neutral'];
  // An old result does not say whether a move could have been wrong.
  return result.stake === undefined ? [t('result.no-wrong-move'), 'neutral'] : [t('result.perfect'), 'good'];
}

/** One yardstick. With the odds on show, a poor result would look good beside the game's value. */
function paidLine({ search, status, isPublic, odds, end: { setup, result } }: EndedView, player: Person): Words {
  const values = { ...payoffValues(search.board, result.payoff), name: shortName(player.name) };
  const paid = t(`result.${isPublic ? 'their' : 'own'}-${status === 'resigned' ? 'charge' : 'payoff'}`, values);
  return odds
    ? t('result.beside-par', { paid, par: amount(result.par) })
    : t('result.beside-value', { paid, value: valueAmount(setup) });
}

function leavingWords({ search, end: { setup, adjusted, isPenalised } }: EndedView): Words {
  if (isPenalised) return t('result.penalty', { share: percent(adjusted / setup.value) });
  return isEndless(search.board) ? t('result.as-best') : t('result.as-worst');
}

function keyMoveWords(game: EndedView): Maybe<Words> {
  const { key, moves } = game.end.result;
  // At odds that the player could not see, no move is a lesson.
  if (!key || hasAdapted(game)) return undefined;
  const values = {
    move: key.move + 1,
    box: game.search.turns[key.move].box + 1,
    other: key.other + 1,
    gap: amount(key.gap),
  };
  if (moves[key.move].mistake > 0) return t('result.slip', values);
  return !game.isHinted && t('result.good-move', values);
}

function luckWords({ end: { result } }: EndedView): Maybe<Words> {
  const luck = shownLuck(result);
  const values = { amount: amount(Math.abs(luck)) };
  return luck !== 0 && (luck < 0 ? t('result.good-luck', values) : t('result.bad-luck', values));
}

/** What the adaptive Hider exploited, and what to do about it. If that failed, it says only so. */
function habitLines(game: EndedView): Maybe<Words>[] {
  if (!hasAdapted(game)) return [game.hider === 'adaptive' && !game.unstudied && t('result.no-habit')];
  const { notice, target, tip, value } = game.end.setup;
  const loss = rounded(game.end.adjusted - value);
  if (Math.abs(game.end.adjusted / value - 1) <= NEAR_VALUE) return [t('result.bet-even')];
  if (loss <= 0) return [t('result.bet-failed', { amount: amount(-loss) })];
  const boxes = [...new Set(ballBoxes(target ?? []))].map((box) => box + 1);
  const exploited = notice
    ? t(`result.habit.${notice.pattern}`, notice)
    : target && t('result.target', { boxes: listed(boxes), count: boxes.length });
  const tenths = tip ? Math.max(1, Math.round(10 * tip.share)) : 0;
  return [
    sentences(exploited, t('result.habit-cost', { amount: amount(loss) })),
    tip && t(`result.tip.${tip.kind}`, { share: chance(tenths / 10) }),
  ];
}

export function resultCard(game: EndedView, player: Person, ending: Extras): Card {
  const { id, coach, status, isEarly, search, odds } = game;
  const [title, tone] = verdictOf(game);
  const review = { id: makeButtonId('review', id), label: t('review.title'), typed: { name: 'review' } };
  // A scripted hiding has no luck to speak of, and another player's has no known odds.
  const isGraded = !coach && game.hider !== 'classmate';
  const story =
    status === 'resigned'
      ? [!coach && leavingWords(game)]
      : isGraded
        ? [keyMoveWords(game), ...habitLines(game), luckWords(game)]
        : [];
  const blocks = [
    text(paidLine(game, player), ...story, ...(ending.lines ?? [])),
    hiddenBoard(search.board, game.end.setup.hiding, search.position),
    note(
      routeSigns(search),
      !coach && (isEarly || !game.isPractice) && unratedWords(game),
      isEarly && !odds && t('result.value-means'),
    ),
    buttons(isGraded && review, !coach && verifyButton('game', id), ...ending.buttons),
  ];
  return card(ending.title ?? title, blocks, ending.tone ?? tone);
}
