import type { EndedView, GameView } from '../../game/view.js';
import { bestBoxes, type RatedBox } from '../../grading/choices.js';
import type { ReviewedMove } from '../../grading/grade.js';
import type { Outcomes } from '../../grading/outcomes.js';
import { isEndless } from '../../rules/board.js';
import { allEqual, betterBoxWords, praise } from '../../ui/advice.js';
import { scoringOf } from '../../ui/board.js';
import {
  type BoardBlock,
  type Button,
  buttons,
  type Card,
  card,
  makeButtonId,
  note,
  pageButtons,
  type TableBlock,
  text,
} from '../../ui/card.js';
import { shownLuck } from '../../ui/podium.js';
import { newsWords, searchBoard } from '../../ui/search.js';
import { addingUp, amount, chance, mistakeAmount, signed } from '../../words/figures.js';
import { listed, sentences, t, type Words } from '../../words/words.js';
import { outcomeChart } from './outcome-chart.js';

const MOVES_PER_PAGE = 12;
const MOST_REASONS = 4;

/** What a box adds to the bill, on average, beside the best one. */
function addedWords({ mistake }: RatedBox, options: readonly RatedBox[]): Words {
  if (mistake > 0) return mistakeAmount(mistake);
  if (options.length === 1) return t('review.forced');
  return bestBoxes(options).length > 1 ? t('review.tied') : t('review.best');
}

const ADDS = t('review.adds');

export function hintCard({ search, isPractice, isRated }: GameView, options: readonly RatedBox[], twins: number): Card {
  const [runnerUp] = options.filter(({ mistake }) => mistake > 0).sort((one, other) => one.mistake - other.mistake);
  const best = bestBoxes(options).map(({ box }) => box + 1);
  const isToss = options.length > 1 && allEqual(options);
  const title = isToss ? t('review.hint.toss') : t('review.hint.title', { count: best.length, boxes: listed(best) });
  return card(title, [
    text(runnerUp && betterBoxWords(search, options, runnerUp), isToss && t('review.hint.toss.why')),
    {
      kind: 'table',
      head: [t('review.box'), t('review.chance'), ADDS],
      rows: options.map((option) => ({
        cells: [option.box + 1, chance(option.chance), addedWords(option, options)],
        isMarked: option.mistake === 0 && !isToss,
      })),
      legend: runnerUp && t('review.adds.legend', { scoring: scoringOf(search.board) }),
    },
    note(
      isRated ? t('review.hint.missed') : !isPractice && t('review.hint.unrated'),
      twins > 0 && t('review.hint.twins', { twins }),
    ),
  ]);
}

function verdict(
  { search: { board }, isHinted }: EndedView,
  { before, chosen, options, mistake }: ReviewedMove,
): Words {
  const spot = { board, position: before };
  if (mistake > 0)
    return t('review.wrong', { added: mistakeAmount(mistake), why: betterBoxWords(spot, options, chosen) });
  if (options.length === 1) return t('review.only-box');
  if (allEqual(options)) return t('review.all-tied');
  return (
    (!isHinted && praise(spot, chosen, options)) ||
    (bestBoxes(options).length > 1 ? t('review.tied-best') : t('review.best-move'))
  );
}

function linkTo(id: string, page: number, move?: number): Pick<Button, 'id' | 'typed'> {
  if (move) return { id: makeButtonId('review', id, page, move), typed: { name: 'review', options: { move } } };
  return { id: makeButtonId('review', id, page), typed: { name: 'review', subject: ['page', `${page}`] } };
}

/** The board just after a move, with what each box had offered. */
export function stepCard(game: EndedView, moves: readonly ReviewedMove[], wanted: number): Card {
  const { id, search } = game;
  const number = Math.min(wanted, moves.length);
  const [move, turn] = [moves[number - 1], search.turns[number - 1]];
  const row = (label: Words, cell: (option: RatedBox) => Words): NonNullable<BoardBlock['facts']>[number] => ({
    label,
    cells: search.board.costs.map((_, box) => move.options.filter((option) => option.box === box).map(cell)[0]),
  });
  const facts = [
    row(t('board.chance-row'), (option) => chance(option.chance)),
    row(t('review.adds-row'), (option) => (option.mistake > 0 ? mistakeAmount(option.mistake) : 0)),
  ];
  return card(
    t('review.step', { number, count: moves.length, box: turn.box + 1 }),
    [
      text(sentences(newsWords(turn), verdict(game, move))),
      { ...searchBoard({ ...search, turns: [turn], position: turn.after }), facts },
      buttons(...pageButtons(number, moves.length, (to) => linkTo(id, 1, to)), {
        ...linkTo(id, 1),
        label: t('review.all-moves'),
      }),
    ],
    move.mistake > 0 ? 'warning' : 'neutral',
  );
}

export function reviewCard(
  game: EndedView,
  moves: readonly ReviewedMove[],
  wantedPage: number,
  outcomes?: Outcomes,
): Card {
  const {
    id,
    status,
    search,
    end: { setup, result },
  } = game;
  const pages = Math.max(1, Math.ceil(moves.length / MOVES_PER_PAGE));
  const page = Math.min(wantedPage, pages);
  const [luck, isWhole] = [shownLuck(result), status === 'finished'];
  const lucks = isWhole
    ? addingUp(
        moves.map((move) => move.luck),
        luck,
        2,
      )
    : moves.map((move) => move.luck);
  const shown = moves
    .map((move, at) => ({ ...move, number: at + 1, luck: lucks[at] }))
    .slice((page - 1) * MOVES_PER_PAGE, page * MOVES_PER_PAGE);
  const reasons = shown.flatMap(({ number, mistake, before, options, chosen }) => {
    const spot = { board: search.board, position: before };
    const why = mistake > 0 ? betterBoxWords(spot, options, chosen) : !game.isHinted && praise(spot, chosen, options);
    return why
      ? {
          mistake,
          line: [mistake > 0 ? '💡 ' : '🌟 ', t('review.reason', { number, why })],
        }
      : [];
  });
  const worst = reasons.toSorted((one, other) => other.mistake - one.mistake).slice(0, MOST_REASONS);
  const table: TableBlock = {
    kind: 'table',
    head: [t('review.move'), t('review.box'), t('board.found-column'), ADDS, t('common.luck')],
    rows: shown.map(({ number, chosen, foundBall, options, mistake, ...move }) => ({
      cells: [number, chosen.box + 1, foundBall ? '●' : '×', addedWords(chosen, options), signed(move.luck)],
      isMarked: mistake > 0,
    })),
    legend: sentences(t('review.legend'), setup.hider === 'adaptive' && t('review.secret-odds')),
  };
  return card(pages > 1 ? t('review.page', { page, pages }) : t('review.title'), [
    text(
      t('review.sum', {
        par: amount(result.par),
        mistakes: amount(result.mistakes),
        luck: amount(Math.abs(luck)),
        isLucky: luck < 0,
        isClean: result.mistakes === 0,
        payoff: amount(result.payoff),
      }),
      !isWhole && !isEndless(search.board) && t('review.unplayed'),
      scoringOf(search.board) === 'missed' && t('review.in-balls'),
      isWhole && moves.every(({ options }) => allEqual(options)) && t('review.only-luck'),
    ),
    shown.length > 0 && table,
    text(...reasons.map((reason) => worst.includes(reason) && reason.line)),
    outcomes && { kind: 'chart', chart: outcomeChart(search.board, outcomes, result.payoff) },
    buttons(
      ...pageButtons(page, pages, (to) => linkTo(id, to)),
      moves.length > 0 && { ...linkTo(id, 1, 1), label: t('review.step-through'), style: 'primary' },
    ),
  ]);
}
