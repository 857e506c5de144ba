import { Refusal } from '../common/refusal.js';
import { type Duel, type Seat, searchOf, stageOf, withOpening } from '../game/duel.js';
import { foundAll, type Game, isOverdue, positionOf, withMove } from '../game/game.js';
import type { Board } from '../rules/board.js';
import { openableBoxes, type Position } from '../rules/position.js';
import { openingFault } from '../rules/search.js';
import { placeExample } from '../ui/placement.js';
import { wholeField } from './clicks.js';
import type { Answer, Command, Context } from './command.js';
import { currentMatch, refusalBeside, waitingWords } from './current.js';
import { announceResult, clickedSide, duelUpToDate, saveOwnAction, showSide } from './duels.js';
import { clickedGame, endGame, ownGame, showGame, takenUpAgain, upToDate } from './games.js';
import { parseNumber } from './numbers.js';

function checkOpening(board: Board, position: Position, box: number): void {
  const fault = openingFault(board, position, box);
  if (fault) throw new Refusal(fault, { name: 'open', subject: ['box', `${openableBoxes(board, position)[0] + 1}`] });
}

function mustHideFirst(context: Context, board: Board): Promise<Refusal> {
  return refusalBeside(context, 'You are hiding, not searching: place your balls first.', placeExample(board));
}

async function openInGame(context: Context, game: Game, box: number): Promise<Answer> {
  if (game.status !== 'playing') return showGame(context, game);
  checkOpening(game.setup.board, positionOf(game), box);
  const next = withMove(game, box, context.now);
  return showGame(context, await (foundAll(next) ? endGame(context, next, context.now) : takenUpAgain(context, next)));
}

async function openInDuel(context: Context, duel: Duel, seat: Seat, box: number): Promise<Answer> {
  if (duel.outcome) return showSide(context, duel, seat);
  const stage = duel.status === 'offered' ? 'waiting' : stageOf(duel, seat);
  if (stage === 'hiding') throw await mustHideFirst(context, duel.board);
  if (stage !== 'searching') throw await refusalBeside(context, waitingWords(duel, seat), { name: 'resume' });
  checkOpening(duel.board, searchOf(duel, seat), box);
  const saved = await saveOwnAction(context, withOpening(duel, seat, box, context.now), seat);
  return saved.outcome ? announceResult(context, saved) : showSide(context, saved, seat);
}

/** Most clicks follow one that this process answered, and need no read. */
async function gameAtTurn(context: Context, id: string, turn: number): Promise<Game> {
  const recalled = context.store.games.recall(context.request.scope, id);
  const fits = recalled?.moves.length === turn && !isOverdue(recalled, context.now);
  return fits ? ownGame(context, recalled) : clickedGame(context, id);
}

export const open: Command = {
  name: 'open',
  description: 'Open a box in the game that you are in',
  options: [{ name: 'box', type: 'integer', required: true, description: 'The number of the box' }],
  subject: 'box',
  audience: 'private',
  help: ['The same as pressing that box’s button. In a duel, only you see it.'],
  example: { name: 'open', subject: ['box', '1'] },
  async run(context, args) {
    if (args.box === undefined) throw new Refusal('Say which box to open.');
    const box = parseNumber(args.box.replace(/^#/, '')) - 1;
    const match = await currentMatch(context);
    if (match.kind === 'hide') throw await mustHideFirst(context, match.hideout.board);
    if (match.kind === 'game') return openInGame(context, await upToDate(context, match.game), box);
    return openInDuel(context, await duelUpToDate(context, match.duel), match.seat, box);
  },
  // A button carries the turn that it answers. A stale one only redraws its message.
  clicks: {
    open: {
      isSafeToRepeat: true,
      async run(context, [id, turnField, boxField]) {
        const [turn, box] = [turnField, boxField].map(wholeField);
        const game = await gameAtTurn(context, id, turn);
        return game.moves.length === turn ? openInGame(context, game, box) : showGame(context, game);
      },
    },
    duelopen: {
      isSafeToRepeat: true,
      async run(context, [id, turnField, boxField]) {
        const [turn, box] = [turnField, boxField].map(wholeField);
        const { duel, seat } = await clickedSide(context, id);
        return duel.sides[seat].moves.length === turn
          ? openInDuel(context, duel, seat, box)
          : showSide(context, duel, seat);
      },
    },
  },
};
