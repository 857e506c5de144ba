import { Refusal } from '../../common/refusal.js';
import { unknownButton } from '../../engine/clicks.js';
import { playerKey, say } from '../../engine/context.js';
import type { Answer, ClickHandler, Context } from '../../engine/feature.js';
import type { MatchKind } from '../../engine/match/kind.js';
import { kindNamed } from '../../engine/match/kind.js';
import { findClicked, ownPart } from '../../engine/match/life.js';
import type { Match } from '../../store/matches.js';
import { proofCard } from '../../ui/proof.js';

type SealedKind = MatchKind & Required<Pick<MatchKind, 'proof'>>;

function isSealed(kind: MatchKind): kind is SealedKind {
  return kind.proof !== undefined;
}

function sealedKind(context: Context, name: string): SealedKind {
  const kind = kindNamed(context, name);
  if (!isSealed(kind)) throw unknownButton();
  return kind;
}

function showProof(context: Context, kind: SealedKind, match: Match): Answer {
  const proof = kind.proof.of(kind.viewFor(match, context.request.player.id));
  return say('private', proofCard(proof), { proof: proof.seals });
}

/** Of the match of that kind in which the player last acted, over or not. */
export async function verifyLatest(context: Context, name: string): Promise<Answer> {
  const [kind, player] = [sealedKind(context, name), playerKey(context)];
  const ended = await kind.proof.lastEnded(context, player);
  const lastAction = (match: Match): string => ownPart(context, kind, match).lastAction;
  const [latest] = [...(await kind.store.unfinished(context, player)), ...(ended ? [ended] : [])].sort((one, other) =>
    lastAction(one) < lastAction(other) ? 1 : -1,
  );
  if (!latest) throw new Refusal(`You have no ${kind.words.noun} to verify yet.`, kind.words.begin);
  return showProof(context, kind, latest);
}

export const verifyClick: ClickHandler = {
  isSafeToRepeat: true,
  async run(context, [name, id]) {
    const kind = sealedKind(context, name);
    const match = await findClicked(context, kind, id);
    if (!kind.proof.isPublic(match)) ownPart(context, kind, match);
    return showProof(context, kind, match);
  },
};
