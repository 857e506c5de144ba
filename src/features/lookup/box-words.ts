import { listed } from '../../ui/format.js';

const MAX_NAMED_BOXES = 5;

/** “box 2”, “boxes 1 and 3”, “boxes 4 to 90”: short for any number of boxes, which come in rising order. */
export function boxesWords(boxes: readonly number[]): string {
  const numbers = boxes.map((box) => box + 1);
  if (numbers.length === 1) return `box ${numbers[0]}`;
  if (numbers.length <= MAX_NAMED_BOXES) return `boxes ${listed(numbers)}`;
  const [first, last] = [numbers[0], numbers[numbers.length - 1]];
  if (last - first + 1 === numbers.length) return `boxes ${first} to ${last}`;
  const named = numbers.slice(0, MAX_NAMED_BOXES - 1);
  return `boxes ${named.join(', ')} and ${numbers.length - named.length} more`;
}

export function boxesWhere(numbers: readonly number[], test: (number: number) => boolean): number[] {
  return [...numbers.keys()].filter((box) => test(numbers[box]));
}
