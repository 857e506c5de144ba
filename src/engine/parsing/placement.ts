// Reads a placement, typed whole or built click by click.

import { sum } from '../../common/vectors.js';
import { type Board, rulesOf } from '../../rules/board.js';
import { canAddBall, type Draft, hidingOf, withBall, withoutLastBall } from '../../rules/hidings.js';
import type { Hiding } from '../../rules/position.js';
import { placeExample } from '../../ui/board.js';
import { Refusal, withExample } from '../../words/refusal.js';
import { type Phrase, t } from '../../words/words.js';
import { wholeField } from '../route.js';
import { parseNumberList } from './numbers.js';

function hidingFault(board: Board, hiding: Hiding): Phrase | undefined {
  const [{ costs, k }, placed] = [board, sum(hiding)];
  if (hiding.length !== costs.length) return t('place.one-for-each', { boxes: costs.length, given: hiding.length });
  if (hiding.some((balls) => !Number.isInteger(balls) || balls < 0)) return t('place.not-whole');
  if (hiding.some((balls) => balls > rulesOf(board).capacity)) return t('place.one-at-most');
  if (placed > 1000) return t('place.far-too-many', { k });
  return placed === k ? undefined : t('place.wrong-total', { placed, k });
}

function legal(board: Board, hiding: Hiding): Hiding {
  const fault = hidingFault(board, hiding);
  if (fault) throw new Refusal(fault, placeExample(board));
  return hiding;
}

export function parseHiding(board: Board, typed: string | undefined): Hiding {
  return withExample(placeExample(board), () => {
    if (typed === undefined) throw new Refusal(t('place.no-balls'));
    // Adding zero turns a typed −0 into 0.
    return legal(
      board,
      parseNumberList(typed, { isWhole: true }).map((balls) => balls + 0),
    );
  });
}

export function afterStep(board: Board, draft: Draft, step: string | undefined): { draft: Draft } | { hiding: Hiding } {
  if (step === 'confirm') return { hiding: legal(board, hidingOf(board, draft)) };
  if (step === 'undo') return { draft: withoutLastBall(draft) };
  const box = wholeField(step);
  if (canAddBall(board, draft, box)) return { draft: withBall(draft, box) };
  const cause = draft.boxes.length === board.k ? t('place.all-placed') : t('place.box-full');
  throw new Refusal(cause, placeExample(board));
}
