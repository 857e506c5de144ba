// The seal: a short mark on a board, and the whole proof behind a button.

import type { Board } from '../rules/board.js';
import { isEndless } from '../rules/board.js';
import { makeButtonId } from './buttons.js';
import { type Block, type Button, type Card, card, type Line, note, text } from './card.js';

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

export function sealMark(commitment: string): Line {
  return ['🔒', { code: commitment.slice(0, MARK_DIGITS) }];
}

export function verifyButton(kind: string, id: string): Button {
  const typed = { name: 'verify', ...(kind !== 'game' && { subject: ['proof', kind] as const }) };
  return { id: makeButtonId('verify', kind, id), label: 'Verify', typed };
}

/** Each command is followed by what it prints, as a shell comment. */
function codeOf({ commitment, reveal }: Seal): Block {
  return { kind: 'code', text: reveal ? `printf %s '${reveal}' | sha256sum\n# ${commitment}` : commitment };
}

const DRAWS: Line = [
  'To check a miss, add a space and ',
  { code: 'box=1 look=2' },
  ' to the sealed text and hash it: box 1’s second look sees a ball if the hash, read as a fraction, is below its chance.',
];

export function proofCard({ board, seals }: Proof): Card {
  if (seals.length === 0) return card('Nothing is sealed', [text('There is a seal once the balls are hidden.')]);
  if (!seals[0].reveal) {
    const words = 'This is the fingerprint of where they are. Verify again at the end to check that none moved.';
    return card('🔒 The balls are already placed', [text(words), ...seals.map(codeOf)]);
  }
  return card('🔒 Proof that no ball moved', [
    text('The 🔒 mark on the board was the start of a fingerprint of the hiding. Run this to get it again:'),
    ...seals.map(codeOf),
    note(isEndless(board) && DRAWS),
  ]);
}
