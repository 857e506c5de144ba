// The game tree in Gambit's extensive-form format, .efg version 2. The Hider moves once; the Searcher's information
// sets are her whole histories, since Gambit's solvers need perfect recall.

import { type Board, boardLine, isEndless } from '../../rules/board.js';
import { countHidings, listHidings } from '../../rules/hidings.js';
import { type Hiding, type Position, startPosition } from '../../rules/position.js';
import { openableBoxes, payoffAt, takeTurn } from '../../rules/search.js';

/** Gambit's LP already needs over a minute for a tenth of this. */
export const MAX_TREE_NODES = 100_000;

/** Enough for any sum of costs, and few enough to drop the noise of binary fractions. */
const PAYOFF_DIGITS = 14;

/** A budget cuts the tree short, and on a board this small it is quick to walk what is left. */
const MOST_WALKED = { boxes: 16, hidings: 1000 };

function walkedNodes(board: Board): number {
  let nodes = 1;
  const visit = (hiding: Hiding, position: Position): void => {
    if (++nodes > MAX_TREE_NODES) return;
    for (const box of openableBoxes(board, position)) visit(hiding, takeTurn(board, hiding, position, box).after);
  };
  for (const hiding of listHidings(board)) visit(hiding, startPosition(board));
  return nodes > MAX_TREE_NODES ? Number.POSITIVE_INFINITY : nodes;
}

/** Exact, or `Infinity` where there are too many to count. */
export function countTreeNodes(board: Board): number {
  if (isEndless(board)) return Number.POSITIVE_INFINITY;
  if (board.budget === undefined) return fullTreeNodes(board);
  const isSmall = board.costs.length <= MOST_WALKED.boxes && countHidings(board) <= MOST_WALKED.hidings;
  return isSmall ? walkedNodes(board) : Number.POSITIVE_INFINITY;
}

function fullTreeNodes({ costs, k, look }: Board): number {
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
  const payoffName = board.budget === undefined ? board.payoff : 'missed';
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
      lines.push(`t "" ${outcome(`${paid}`)} "${payoffName} ${paid}" { ${paid}, ${-paid} }`);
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
