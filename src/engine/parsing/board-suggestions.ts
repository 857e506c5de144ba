import type { Suggestion } from '../request.js';

const BOARDS: readonly (readonly [name: string, costs: string, rest: string])[] = [
  ['The paper’s surprise', '10,9,1,1', 'k=2'],
  ['One ball', '6,3,2', 'k=1'],
  ['Equal prices', '1,1,1,1', 'k=2'],
  ['One pricey box', '3,4,5,9', 'k=2'],
  ['Only misses cost', '20,19,2,1', 'k=2 look=single payoff=regret'],
  ['Walking', '3,1,4,1,5', 'k=2 walk=1'],
  ['On a budget', '5,4,3,2', 'k=2 budget=12'],
  ['Looks can miss', '3,2,1', 'k=1 detect=0.8'],
  ['A bigger hunt', '9,7,5,4,3,2', 'k=3'],
];

/** What was typed comes first, so that Enter never swaps it for an example. */
function matching(examples: readonly Suggestion[], typed: string): Suggestion[] {
  const own = typed.trim();
  const words = own.toLowerCase().split(/\s+/);
  const found = examples.filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)));
  const isBoard = /\p{Nd}/u.test(own) || (own !== '' && found.length === 0);
  return isBoard ? [{ label: own, value: own }, ...found.filter(({ value }) => value !== own)] : found;
}

export function suggestBoards(typed: string): Suggestion[] {
  const lines = BOARDS.map(([name, costs, rest]) => [name, `costs=${costs} ${rest}`]);
  return matching(
    lines.map(([name, value]) => ({ label: `${name}: ${value}`, value })),
    typed,
  );
}

export function suggestCosts(typed: string): Suggestion[] {
  const plain = BOARDS.filter(([, , rest]) => !rest.includes(' '));
  return matching(
    plain.map(([, value]) => ({ label: value, value })),
    typed,
  );
}
