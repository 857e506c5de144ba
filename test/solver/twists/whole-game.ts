// The whole game as one linear program, written from the rules in docs/twists.md. It shares no code with the solver.
import loadHighs from 'highs';
import { allHidings, total } from '../reference.js';

const highs = await loadHighs();

/**
 * The Hider's side: each position has a variable, the least that is still to come there, weighted by his odds.
 * With `detect`, a box's `depth`th look in a row cannot miss, which gives a lower bound.
 */
export function wholeGameValue(board, depth = 1) {
  const { costs, k, look, payoff, walk = 0, budget, detect = 1 } = board;
  const hidings = allHidings(board);
  const sight = (box, misses) => (misses + 1 >= depth ? 1 : (detect[box] ?? detect));
  const [names, rows] = [new Map(), []];

  /** `weights` are the chances of having come here, by hiding, scaled so that equal positions have equal ones. */
  function nameOf(at, spent, found, misses, weights) {
    if (total(found) === k || total(weights) === 0) return undefined;
    const key = JSON.stringify([walk > 0 && at, budget !== undefined && spent, found, misses]);
    if (names.has(key)) return names.get(key);
    const name = `v${names.size}`;
    names.set(key, name);
    const limit = (charges, onward) => {
      const terms = [...charges.map((charge, index) => [charge, `p${index}`]), ...onward];
      const used = terms.filter(([factor, variable]) => factor > 0 && variable);
      rows.push(`${name} ${used.map(([factor, variable]) => `- ${factor} ${variable}`).join(' ')} <= 0`);
    };
    const steps = (box) => walk * Math.abs(box - at);
    const boxes = [...costs.keys()].filter(
      (box) =>
        misses[box] !== 'empty' &&
        (look === 'multi' || found[box] === 0) &&
        spent + costs[box] + steps(box) <= (budget ?? Infinity),
    );
    if (boxes.length === 0)
      limit(
        weights.map((weight) => weight * (k - total(found))),
        [],
      );
    for (const box of boxes) {
      const chance = sight(box, misses[box]);
      const holds = hidings.map((hiding) => Number(hiding[box] > found[box]));
      const unseen = misses[box] > 0 ? (1 - sight(box, 0)) ** misses[box] : 1;
      const onward = (...rest) => nameOf(box, spent + costs[box] + steps(box), ...rest);
      const hit = weights.map((weight, index) => (weight * holds[index]) / unseen);
      const miss = weights.map((weight, index) => weight * (1 - chance * holds[index]));
      const opening = (index) => costs[box] * (payoff === 'regret' ? miss[index] : weights[index]);
      limit(budget === undefined ? weights.map((weight, index) => weight * steps(box) + opening(index)) : [], [
        [chance * unseen, onward(found.with(box, found[box] + 1), misses.with(box, 0), hit)],
        [1, onward(found, misses.with(box, chance === 1 ? 'empty' : misses[box] + 1), miss)],
      ]);
    }
    return name;
  }

  const zeros = costs.map(() => 0);
  nameOf(
    -1,
    0,
    zeros,
    zeros,
    hidings.map(() => 1),
  );
  const odds = `${hidings.map((_, index) => `p${index}`).join(' + ')} = 1`;
  return highs.solve(['Maximize', 'v0', 'Subject To', ...rows, odds, 'End'].join('\n')).ObjectiveValue;
}
