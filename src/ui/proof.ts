// The seal: a short mark on a board, and the whole proof behind a button.

import { type Board, isEndless } from '../rules/board.js';
import { type Maybe, sentences, t, type Words } from '../words/words.js';
import { type Block, type Button, type Card, card, makeButtonId, note, text } from './card.js';

const MARK_DIGITS = 8;

/** `reveal` comes out only when the match is over. */
export interface Seal {
  readonly commitment: string;
  readonly reveal?: string;
}

export interface Proof {
  readonly board: Board;
  readonly seals: readonly Seal[];
}

export function sealNote(commitment: string, ...after: readonly Maybe<Words>[]): Words {
  const rest = sentences(...after);
  return ['🔒', { code: commitment.slice(0, MARK_DIGITS) }, rest ? [' ', rest] : ''];
}

export function verifyButton(kind: string, id: string): Button {
  const typed = { name: 'verify', ...(kind !== 'game' && { subject: ['proof', kind] as const }) };
  return { id: makeButtonId('verify', kind, id), label: t('proof.verify'), typed };
}

/** Each command is followed by what it prints, as a shell comment. */
function codeOf({ commitment, reveal }: Seal): Block {
  return { kind: 'code', text: reveal ? `printf %s '${reveal}' | sha256sum\n# ${commitment}` : commitment };
}

export function proofCard({ board, seals }: Proof): Card {
  if (seals.length === 0) return card(t('proof.none.title'), [text(t('proof.none'))]);
  if (!seals[0].reveal) return card(t('proof.sealed.title'), [text(t('proof.sealed')), ...seals.map(codeOf)]);
  return card(t('proof.shown.title'), [
    text(t('proof.shown')),
    ...seals.map(codeOf),
    note(isEndless(board) && t('proof.looks')),
  ]);
}
