// The moves of any match, typed or clicked: check the turn, move, save.

import type { Board } from '../../rules/board.js';
import type { Draft } from '../../rules/hidings.js';
import type { Hiding } from '../../rules/position.js';
import { openableBoxes, openingFault } from '../../rules/search.js';
import { isOverdue, type Match } from '../../store/matches.js';
import { placeExample } from '../../ui/board.js';
import { buttonsOf } from '../../ui/card.js';
import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import type { Answer, ClickHandler, Context } from '../feature.js';
import { afterStep } from '../parsing/placement.js';
import { wholeField } from '../route.js';
import { refusalBeside } from './current.js';
import type { MatchKind, Part, Stage } from './kind.js';
import { announce, loadOwn, ownPart, saveAction, show, upToDate } from './life.js';

export const NOTHING_TO_PLACE = t('match.nothing-to-place');

/** A match that is over, or has just lapsed, is only shown. */
async function play<M extends Match>(
  context: Context,
  kind: MatchKind<M>,
  stored: M,
  move: (part: Part<M>) => M | Promise<M>,
): Promise<Answer> {
  const match = await upToDate(context, kind, stored);
  if (kind.isOver(match)) return show(context, kind, match);
  const next = await move(ownPart(context, kind, match));
  return announce(context, kind, match, await saveAction(context, kind, next));
}

export function openBox<M extends Match>(context: Context, kind: MatchKind<M>, match: M, box: number): Promise<Answer> {
  return play(context, kind, match, async ({ board, stage }) => {
    if (stage.name !== 'searching') {
      throw await ('why' in stage
        ? refusalBeside(context, stage.why, { name: 'resume' })
        : refusalBeside(context, t('match.place-first'), placeExample(board)));
    }
    const { position } = stage.search;
    const fault = openingFault(board, position, box);
    if (fault) throw new Refusal(fault, { name: 'open', subject: ['box', `${openableBoxes(board, position)[0] + 1}`] });
    return stage.open(box);
  });
}

/** `read` gives the whole hiding, or the draft after one more step. */
export function placeBalls<M extends Match>(
  context: Context,
  kind: MatchKind<M>,
  match: M,
  read: (board: Board, draft: Draft) => { hiding: Hiding } | { draft: Draft },
): Promise<Answer> {
  return play(context, kind, match, ({ board, stage }) => {
    if (stage.name !== 'hiding') throw new Refusal('why' in stage ? stage.why : NOTHING_TO_PLACE, { name: 'resume' });
    const change = read(board, stage.draft);
    return 'hiding' in change ? stage.hide(change.hiding) : stage.withDraft(change.draft);
  });
}

export function resignMatch<M extends Match>(context: Context, kind: MatchKind<M>, match: M): Promise<Answer> {
  return play(context, kind, match, () => kind.resigned(context, match));
}

/** Its id carries the turn that it answers. A stale one only redraws its message. */
function moveButton<M extends Match>(
  kind: MatchKind<M>,
  turnOf: (stage: Stage<M>) => number | false,
  move: (context: Context, match: M, field?: string) => Promise<Answer>,
): ClickHandler {
  return {
    isSafeToRepeat: true,
    async run(context, [id, turnField, field]) {
      const turn = wholeField(turnField);
      const isAtTurn = (match: M): boolean => {
        const part = kind.partOf(context, match);
        return part !== undefined && turnOf(part.stage) === turn && !isOverdue(match, context.now);
      };
      // Most clicks follow one that this process answered, and need no read.
      const recalled = kind.store.recall?.(context, context.request.scope, id);
      const match = recalled && isAtTurn(recalled) ? recalled : await loadOwn(context, kind, id);
      if (!isAtTurn(match)) return show(context, kind, match);
      const answer = await move(context, match, field);
      // A move that was turned down leaves its own button on the card.
      const isNextTurn = !answer.messages.some(({ card }) =>
        buttonsOf(card).some((each) => each.id === context.request.button),
      );
      return { ...answer, isNextTurn };
    },
  };
}

export function openClick<M extends Match>(kind: MatchKind<M>): ClickHandler {
  return moveButton(
    kind,
    (stage) => stage.name === 'searching' && stage.search.turns.length,
    (context, match, box) => openBox(context, kind, match, wholeField(box)),
  );
}

export function placeClick<M extends Match>(kind: MatchKind<M>): ClickHandler {
  return moveButton(
    kind,
    (stage) => stage.name === 'hiding' && stage.draft.edits,
    (context, match, step) => placeBalls(context, kind, match, (board, draft) => afterStep(board, draft, step)),
  );
}

export function resignClick<M extends Match>(kind: MatchKind<M>): ClickHandler {
  return {
    isSafeToRepeat: true,
    run: async (context, [id]) => resignMatch(context, kind, await loadOwn(context, kind, id)),
  };
}
