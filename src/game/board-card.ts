import { isEndless, twistsOf } from '../rules/board.js';
import { briefRules, searchRules } from '../ui/board.js';
import { type Button, buttons, type Card, card, makeButtonId, note, text } from '../ui/card.js';
import { sealNote, verifyButton } from '../ui/proof.js';
import { boxButtons, resignButton, searchBoard, statusLine, taskWords } from '../ui/search.js';
import { percentAtMost } from '../words/figures.js';
import { shortName } from '../words/users-text.js';
import { listed, type Maybe, type Person, sentences, t, type Words } from '../words/words.js';
import { type GameView, MAX_RATED_SPREAD, unratedCause } from './view.js';

/** Where the Hider is not the one that was asked for, everyone is told. */
function hiderWords({ hider, unstudied, isEarly, teaches, value, upper, search }: GameView): Maybe<Words> {
  if (unstudied) return t('game.unstudied');
  if (hider === 'optimal' && upper !== undefined && !isEndless(search.board))
    return t('game.near-optimal', { gap: percentAtMost(1 - value / upper) });
  return (isEarly || teaches === hider) && t(`game.hider.${hider}`);
}

export function unratedWords({ isRated, isHinted, isEarly, search, barsHints }: GameView): Words | undefined {
  if (isRated || barsHints) return undefined;
  if (!isEarly) return t('game.unrated');
  const cause = isHinted ? 'hinted' : (unratedCause(search.board) ?? 'practice');
  return t(`game.unrated.${cause}`, { twists: listed(twistsOf(search.board)), times: MAX_RATED_SPREAD });
}

export function hintButton({ id, hintLoses }: GameView, mayAsk = true): Button {
  const loses = hintLoses?.brief;
  return {
    id: makeButtonId(mayAsk && hintLoses?.warning ? 'askhint' : 'hint', id),
    label: loses ? t('game.costly-hint', { loses }) : t('game.hint'),
    typed: { name: 'hint' },
    loses,
  };
}

export function gameCard(game: GameView, player: Person): Card {
  const { id, search, odds, coach, objection, isEarly, barsHints } = game;
  const last = search.turns.at(-1);
  const rules = isEarly ? searchRules(search.board) : sentences(...briefRules(search.board, game.teaches));
  const smallPrint = sealNote(game.commitment, isEarly && !last && t('game.sealed'), unratedWords(game));
  const blocks = [
    text(coach?.intro, last ? statusLine(search) : !coach && rules, !last && !coach && hiderWords(game)),
    { ...searchBoard(search, odds), buttons: boxButtons(search, 'open', id) },
    text(objection && t('game.objection', { reason: objection })),
    buttons(
      !barsHints && hintButton(game),
      ...(coach?.buttons ?? [resignButton('game', id), verifyButton('game', id)]),
    ),
    !coach && note(smallPrint),
  ];
  const title = taskWords(search, game.label, game.isPublic ? shortName(player.name) : undefined);
  return card(title, blocks, objection ? 'warning' : last?.foundBall ? 'good' : 'neutral');
}
