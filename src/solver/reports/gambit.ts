// The game tree in Gambit's extensive-form format, .efg version 2. The Hider moves once; the Searcher's information
// sets are her whole histories, since Gambit's solvers need perfect recall.

import type { Board } from '../../rules/board.js';
import { boardLine } from '../../rules/board.js';
import { listHidings } from '../../rules/hidings.js';
import type { Hiding } from '../../rules/position.js';
import { type Position, startPosition } from '../../rules/position.js';
import { openableBoxes, payoffAt, takeTurn } from '../../rules/search.js';

/** Gambit's LP already needs over a minute for a tenth of this. */
export const MAX_TREE_NODES = 100_000;

/** Enough for any sum of costs, and few enough to drop the noise of binary fractions. */
const PAYOFF_DIGITS = 14;

/** Exact, without building anything; `Infinity` past the range of doubles. */
export function countTreeNodes({ costs, k, look }: Board): number {
  // By balls left, for a history after which so many boxes can be opened: the hidings it allows, and the nodes from it on.
  let hidings = new Float64Array(k + 1).fill(1, 0, 1);
  let nodes = hidings;
  for (let boxes = 1; boxes <= costs.length; boxes++) {
    const [hidingsIfEmpty, nodesIfEmpty] = [hidings, nodes];
    [hidings, nodes] = [hidings.slice(), nodes.slice()];
    const [hidingsIfBall, nodesIfBall] = look === 'multi' ? [hidings, nodes] : [hidingsIfEmpty, nodesIfEmpty];
    for (let balls = 1; balls <= k; balls++) {
      hidings[balls] = hidingsIfBall[balls - 1] + hidingsIfEmpty[balls];
      nodes[balls] = hidings[balls] + boxes * (nodesIfBall[balls - 1] + nodesIfEmpty[balls]);
    }
  }
  return 1 + nodes[k];
}

function quoted(labels: readonly string[]): string {
  return `{ ${labels.map((label) => `"${label}"`).join(' ')} }`;
}

/** Numbers things from 1, in order of first appearance. */
function numbering(): (key: string) => number {
  const numbers = new Map<string, number>();
  return (key) => {
    const number = numbers.get(key) ?? numbers.size + 1;
    numbers.set(key, number);
    return number;
  };
}

/** Check `countTreeNodes` first. */
export function gambitTree(board: Board): string {
  const hidings = listHidings(board);
  const [informationSet, outcome] = [numbering(), numbering()];
  const lines = [
    `EFG 2 R "Boxhunt: ${boardLine(board)}" ${quoted(['Hider', 'Searcher'])}`,
    '"A hiding lists the balls in each box. In a history, 2+ is a ball from box 2, and 2- is box 2 found empty."',
    '',
    `p "" 1 1 "hide" ${quoted(hidings.map((hiding) => hiding.join()))} 0`,
  ];

  function addSearch(hiding: Hiding, position: Position, history: string): void {
    const boxes = openableBoxes(board, position);
    if (boxes.length === 0) {
      const paid = Number(payoffAt(board, position).toPrecision(PAYOFF_DIGITS));
      lines.push(`t "" ${outcome(`${paid}`)} "${board.payoff} ${paid}" { ${paid}, ${-paid} }`);
      return;
    }
    lines.push(`p "" 2 ${informationSet(history)} "${history}" ${quoted(boxes.map((box) => `Box ${box + 1}`))} 0`);
    for (const box of boxes) {
      const { foundBall, after } = takeTurn(board, hiding, position, box);
      addSearch(hiding, after, `${history} ${box + 1}${foundBall ? '+' : '-'}`);
    }
  }

  for (const hiding of hidings) addSearch(hiding, startPosition(board), 'start');
  return `${lines.join('\n')}\n`;
}
