import type { CommandLine } from '../common/command-line.js';
import type { Board } from '../rules/board.js';
import { canAddBall, type Draft, hidingOf } from '../rules/draft.js';
import { ballIcons } from './board.js';
import { makeButtonId } from './buttons.js';
import { type Block, type Button, buttons, type Line, note, text } from './card.js';
import { count, price } from './format.js';

/** A legal placement on this board, which owes nothing to the player's own. */
export function placeExample({ costs, k }: Board): CommandLine {
  const balls = costs.map((_, box) => Math.floor(k / costs.length) + Number(box < k % costs.length));
  return { name: 'place', subject: ['balls', balls.join()] };
}

export function placementBlocks(board: Board, draft: Draft, action: string, id: string): Block[] {
  const idOf = (step: number | 'undo' | 'confirm'): string => makeButtonId(action, id, draft.edits, step);
  const hiding = hidingOf(board, draft);
  const left = board.k - draft.boxes.length;
  const typed = placeExample(board);
  const boxLine = (cost: number, box: number): Line => [
    '📦 ',
    { bold: `Box ${box + 1}` },
    ` costs ${price(cost)}${hiding[box] > 0 ? ` · ${ballIcons(hiding[box])}` : ''}`,
  ];
  const boxButton = (cost: number, box: number): Button => ({
    id: idOf(box),
    label: `Box ${box + 1} · ${price(cost)}`,
    typed,
    disabled: !canAddBall(board, draft, box),
    line: boxLine(cost, box),
  });
  return [
    text(...board.costs.map(boxLine)),
    text([{ bold: left > 0 ? `${count(left, 'ball')} to place.` : 'All placed.' }]),
    buttons(...board.costs.map(boxButton)),
    buttons(
      { id: idOf('confirm'), label: 'Confirm', typed, style: 'primary', disabled: left > 0 },
      { id: idOf('undo'), label: 'Undo', typed, disabled: left === board.k },
    ),
    note(['Or, by box: ', { command: typed }]),
  ];
}
