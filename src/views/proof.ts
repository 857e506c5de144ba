import { commitmentOf, type SealedHiding } from '../game/commitment.js';
import type { Block } from './card.js';

/** Each command is followed by what it prints, as a shell comment. */
export function proofBlock(...hidings: readonly SealedHiding[]): Block {
  const lines = hidings.flatMap((sealed) => [`printf %s '${sealed.reveal}' | sha256sum`, `# ${commitmentOf(sealed)}`]);
  return { kind: 'code', text: lines.join('\n') };
}
