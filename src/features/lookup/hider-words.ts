import { sum } from '../../common/vectors.js';
import { type Board, isPlain } from '../../rules/board.js';
import type { Hiding } from '../../rules/position.js';
import type { Strategy, StrategyOutline } from '../../solver/reports/strategy.js';
import { hidingWords } from '../../ui/board.js';
import { chance, count } from '../../ui/format.js';
import { boxesWhere, boxesWords } from './box-words.js';

const MAX_HIDING_LENGTH = 60;
const MAX_LIST_LENGTH = 600;

function shortHidingWords({ look }: Board, hiding: Hiding): string {
  const [full, empty] = [boxesWhere(hiding, (balls) => balls > 0), boxesWhere(hiding, (balls) => balls === 0)];
  if (look === 'single' && full.length > 2 * empty.length) return `all but ${boxesWords(empty)}`;
  return full.every((box) => hiding[box] === 1) ? boxesWords(full) : hidingWords(hiding);
}

function usedWords({ used, possible }: StrategyOutline): string {
  const isCountable = Number.isSafeInteger(possible * 1000);
  if (used < possible) return `Use only ${used} of the ${isCountable ? `${possible} ` : ''}possible hidings`;
  return isCountable ? `Use all ${possible} possible hidings` : 'Use every possible hiding';
}

function certainWords({ look }: Board, certain: Hiding): string[] {
  const boxes = boxesWhere(certain, (balls) => balls > 0);
  if (boxes.length === 0) return [];
  if (look === 'single') return [`Always put a ball in ${boxes.length > 1 ? 'each of ' : ''}${boxesWords(boxes)}.`];
  return boxes.map((box) => `Always put at least ${count(certain[box], 'ball')} in box ${box + 1}.`);
}

function likeliestLines(board: Board, { likeliest, used, followsWeights }: StrategyOutline): string[] {
  const lines: string[] = [];
  for (const { hiding, probability } of likeliest) {
    const line = `${chance(probability)} · ${shortHidingWords(board, hiding)}`;
    if (line.length > MAX_HIDING_LENGTH || lines.join().length + line.length > MAX_LIST_LENGTH) break;
    lines.push(line);
  }
  if (lines.length === 0 || lines.length === used) return lines;
  const shown = sum(likeliest.slice(0, lines.length).map(({ probability }) => probability));
  // What is left can be lost to rounding, but those hidings are used, so it must not read as never.
  const rest = `${chance(Math.max(1 - shown, Number.EPSILON))} · ${count(used - lines.length, 'other hiding')}`;
  return [...lines, followsWeights ? `${rest}, weighed as below` : rest];
}

export function hiderLines({ report: { board }, outline }: Strategy): string[] {
  if (outline.possible === 1) return ['There is only one way to hide the balls.'];
  const isEven = isPlain(board) && board.costs.every((cost) => cost === board.costs[0]);
  if (isEven) return [`${usedWords(outline)}, all equally often.`];
  const lines = likeliestLines(board, outline);
  if (lines.length === 0 && outline.used === outline.possible && outline.followsWeights) {
    return [`${usedWords(outline)}, with the equalizing Hider’s odds: expensive boxes get the balls more often.`];
  }
  return [...certainWords(board, outline.certain), `${usedWords(outline)}${lines.length > 0 ? ':' : '.'}`, ...lines];
}
