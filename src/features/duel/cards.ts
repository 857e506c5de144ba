import {
  boardWords,
  briefRules,
  hiddenBoard,
  placementBlocks,
  ruleWords,
  scoringOf,
  valueAmount,
} from '../../ui/board.js';
import {
  type Block,
  type Button,
  buttons,
  type Card,
  card,
  commandButton,
  makeButtonId,
  note,
  text,
} from '../../ui/card.js';
import { sealNote, verifyButton } from '../../ui/proof.js';
import {
  boxButtons,
  paidValues,
  resignButton,
  routeSigns,
  searchBoard,
  statusLine,
  taskWords,
} from '../../ui/search.js';
import { signed } from '../../words/figures.js';
import { clipped, isolated, NAME_LENGTH, shortName } from '../../words/users-text.js';
import { type Maybe, type Person, type Phrase, sentences, t, type Words } from '../../words/words.js';
import { type DuelEnd, type DuelView, otherSeat, SEATS, type Seat, type SideView } from './view.js';

function nameAt({ players }: DuelView, seat: Seat): Words {
  const player = players[seat];
  return player ? shortName(player.name) : t('duel.former-player');
}

function mentionAt(duel: DuelView, seat: Seat): Words {
  const player = duel.players[seat];
  return player
    ? { mention: { id: player.id, name: isolated(clipped(player.name, NAME_LENGTH)) } }
    : nameAt(duel, seat);
}

/** Without a name, the reader's own. */
function deadlineLine({ deadline, status }: DuelView, name?: Words): Words | undefined {
  if (deadline === undefined) return undefined;
  const time = { time: deadline };
  if (status === 'offered') return t('duel.expires', { time });
  return name ? t('duel.their-deadline', { name, time }) : t('duel.deadline', { time });
}

function duelRules({ board }: DuelView): Block {
  const goal = t('duel.rules', { scoring: scoringOf(board) });
  return text(sentences(goal, ...ruleWords(board)));
}

function sideButton({ id }: DuelView): Block {
  return buttons({
    id: makeButtonId('side', id),
    label: t('duel.my-side'),
    typed: { name: 'resume', subject: ['which', 'duel'] },
    style: 'primary',
  });
}

export function challengeCard(duel: DuelView): Card {
  const isOpen = !duel.players[1];
  return card(t('duel.challenge.title'), [
    text(
      t('duel.challenge', {
        challenger: nameAt(duel, 0),
        invited: mentionAt(duel, 1),
        isOpen,
        board: boardWords(duel.board),
      }),
    ),
    duelRules(duel),
    buttons(
      {
        id: makeButtonId('accept', duel.id),
        label: t('duel.accept-button'),
        typed: { name: 'accept' },
        style: 'primary',
      },
      {
        id: makeButtonId('decline', duel.id),
        label: isOpen ? t('duel.withdraw-button') : t('duel.decline-button'),
        typed: { name: 'decline' },
      },
    ),
    note(deadlineLine(duel)),
  ]);
}

export function underWayCard(duel: DuelView): Card {
  return card(t('duel.on.title'), [
    text(t('duel.on', { challenger: mentionAt(duel, 0), invited: nameAt(duel, 1), board: boardWords(duel.board) })),
    duelRules(duel),
    sideButton(duel),
    note(t('duel.on.note')),
  ]);
}

const YOUR_MOVE = t('duel.your-move');

export function acceptedCard(duel: DuelView): Card {
  const names = { player: mentionAt(duel, 0), rival: nameAt(duel, 1) };
  return card(YOUR_MOVE, [text(t('duel.accepted', names)), sideButton(duel)]);
}

/** Tells the other player, who cannot see the private message in which `seat` has just hidden. */
export function nudgeCard(duel: DuelView, seat: Seat): Card {
  const other = otherSeat(seat);
  const values = { player: mentionAt(duel, other), rival: nameAt(duel, seat), hasHidden: duel.haveHidden[other] };
  return card(YOUR_MOVE, [
    text(t('duel.nudge', values)),
    sideButton(duel),
    note(deadlineLine(duel, nameAt(duel, other))),
  ]);
}

export function waitingWords(rival: Person | undefined, stage: 'offered' | 'waiting' | 'done'): Phrase {
  return t(`duel.waiting.${stage}`, { rival: rival ? shortName(rival.name) : t('duel.anyone') });
}

export function sideCard(duel: DuelView, { seat, stage, draft, search, commitment = '' }: SideView): Card {
  const { id, board } = duel;
  const [rival, rules] = [nameAt(duel, otherSeat(seat)), sentences(...briefRules(board))];
  if (stage === 'hiding')
    return card(t('duel.hiding', { rival }), [
      text(rules),
      ...placementBlocks(board, draft, 'duelplace', id),
      buttons(resignButton('duel', id)),
      note(deadlineLine(duel)),
    ]);
  if (stage === 'searching')
    return card(taskWords(search, t('duel.title')), [
      text(t('duel.hidden-by', { rival }), statusLine(search) ?? rules),
      { ...searchBoard(search), buttons: boxButtons(search, 'duelopen', id) },
      buttons(resignButton('duel', id), verifyButton('duel', id)),
      note(sealNote(commitment, deadlineLine(duel))),
    ]);
  const [title, news] =
    stage === 'waiting'
      ? [t('duel.sealed.title'), t('duel.sealed', { rival })]
      : [t('duel.searched.title'), t('duel.searched', { paid: t('result.own-payoff', paidValues(search)), rival })];
  const check = { id: makeButtonId('side', id, 'here'), label: t('duel.check'), typed: { name: 'resume' } };
  return card(title, [text(news), buttons(check), note(deadlineLine(duel, rival))]);
}

function headline(duel: DuelView, { how, winner }: DuelEnd): Words {
  const names = { one: mentionAt(duel, winner ?? 0), other: mentionAt(duel, otherSeat(winner ?? 0)), how };
  return winner === undefined ? t('duel.no-winner', names) : t('duel.winner', names);
}

/** How `seat` searched, over what the other had hidden. */
function sideBlocks(duel: DuelView, seat: Seat, { sides, ratings }: DuelEnd): Maybe<Block>[] {
  const [{ stage, search }, name, rating] = [sides[seat], nameAt(duel, seat), ratings?.[seat]];
  const hiding = sides[otherSeat(seat)].sealed?.hiding;
  const outcome =
    stage === 'done' ? t('result.their-payoff', { ...paidValues(search), name }) : t('duel.unfinished', { name });
  return [
    text(
      rating
        ? t('duel.rated', { outcome, rating: rating.after, change: signed(rating.after - rating.before) })
        : { bold: outcome },
      routeSigns(search),
    ),
    hiding && hiddenBoard(duel.board, hiding, search.position),
  ];
}

export function duelResultCard(duel: DuelView, end: DuelEnd): Card {
  const { how, winner } = end;
  if (how === 'declined' || how === 'withdrawn' || how === 'expired') {
    const why = t(`duel.${how}.why`, { challenger: nameAt(duel, 0), invited: nameAt(duel, 1) });
    return card(t(`duel.${how}`), [text(why), buttons(commandButton(t('duel.begin'), { name: 'duel' }))]);
  }
  const drawn = how === 'searched' ? t('duel.draw') : t('duel.abandoned');
  const rematch: Button = {
    id: makeButtonId('rematch', duel.id),
    label: t('duel.rematch-button'),
    typed: { name: 'rematch' },
    style: 'primary',
  };
  const blocks = [
    text(headline(duel, end)),
    ...SEATS.flatMap((seat) => sideBlocks(duel, seat, end)),
    note(t('common.value-is', { value: valueAmount(end) })),
    buttons(end.sides.some(({ sealed }) => sealed) && verifyButton('duel', duel.id), rematch),
  ];
  return card(winner === undefined ? drawn : t('duel.wins', { name: nameAt(duel, winner) }), blocks, 'good');
}

/** Replaces the private message in which the last move was made. */
export function duelOverCard(): Card {
  return card(t('duel.over.title'), [text(t('duel.over'))]);
}
