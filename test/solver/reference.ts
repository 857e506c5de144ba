// Slow, plain evaluations of the game, written from its rules alone so that they share nothing with the solver.

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';

const fixture = (name) => JSON.parse(readFileSync(new URL(`../fixtures/${name}.json`, import.meta.url), 'utf8'));
const withBoard = (row, costs) => ({ ...row, board: { costs, k: row.k, look: row.look, payoff: row.payoff } });

/** The benchmark boards are left to the numeric engine's own tests, since they take a while. */
export const KNOWN_VALUES = fixture('values')
  .filter(({ note }) => note !== 'benchmark board')
  .map((row) => withBoard(row, row.costs));

export const LARGE_VALUES = fixture('large-values').map((row) => withBoard(row, spreadCosts(row.n, row.a, row.m)));

export const GAMES = ['multi', 'single'].flatMap((look) => ['cost', 'regret'].map((payoff) => ({ look, payoff })));

export function spreadCosts(boxes, step = 7919, modulus = 1_000_000) {
  return Array.from({ length: boxes }, (_, box) => 1 + (((box + 1) * step) % modulus));
}

export function board(costs, k, look = 'multi', payoff = 'cost') {
  return { costs, k, look, payoff };
}

export const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);

export function expectNear(actual, expected, relative = 1e-9) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(relative * expected);
}

/** Costs with many ties, close costs, and costs over the whole allowed range. */
export function anyCosts(minLength, maxLength) {
  const kinds = [
    fc.integer({ min: 1, max: 3 }),
    fc.integer({ min: 12, max: 20 }),
    fc.integer({ min: 1, max: 100 }),
    fc.constantFrom(0.01, 0.02, 1, 37.5, 999_999, 1_000_000),
  ];
  return fc.oneof(...kinds.map((cost) => fc.array(cost, { minLength, maxLength })));
}

export function allHidings({ costs, k, look }) {
  if (costs.length === 0) return k === 0 ? [[]] : [];
  const most = look === 'multi' ? k : Math.min(k, 1);
  return Array.from({ length: most + 1 }, (_, balls) =>
    allHidings({ costs: costs.slice(1), k: k - balls, look }).map((rest) => [balls, ...rest]),
  ).flat();
}

export function equalizingOdds(game, hidings = allHidings(game)) {
  const weights = hidings.map((hiding) =>
    hiding.reduce((product, balls, box) => product * game.costs[box] ** balls, 1),
  );
  return hidings.map((hiding, index) => ({ hiding, probability: weights[index] / total(weights) }));
}

export const start = ({ costs }) => ({ found: costs.map(() => 0), empty: costs.map(() => false) });

export const canOpen = ({ look }, { found, empty }, box) => !empty[box] && (look === 'multi' || found[box] === 0);

function opening({ costs, payoff }, { found, empty }, box, ball) {
  return ball
    ? { paid: payoff === 'cost' ? costs[box] : 0, next: { found: found.with(box, found[box] + 1), empty } }
    : { paid: costs[box], next: { found, empty: empty.with(box, true) } };
}

function byPosition(game, evaluate) {
  const known = new Map();
  return (position, ...rest) => {
    if (total(position.found) === game.k) return 0;
    const key = JSON.stringify(position);
    if (!known.has(key)) known.set(key, evaluate(position, ...rest));
    return known.get(key);
  };
}

/** The least that any turn-by-turn Searcher can average against these odds. */
export function bestReplyPayoff(game, odds) {
  const least = byPosition(game, (position, possible) => {
    const after = (box, ball) => {
      const left = possible.filter(({ hiding }) => hiding[box] > position.found[box] === ball);
      const { paid, next } = opening(game, position, box, ball);
      return left.length === 0 ? 0 : paid * total(left.map(({ probability }) => probability)) + least(next, left);
    };
    const boxes = [...game.costs.keys()].filter((box) => canOpen(game, position, box));
    return Math.min(...boxes.map((box) => after(box, true) + after(box, false)));
  });
  return least(start(game), odds);
}

/** What a Searcher who plays `oddsAt` averages against one hiding. Throws unless those are odds on legal moves. */
export function payoffOfOdds(game, oddsAt, hiding) {
  const mean = byPosition(game, (position) => {
    const odds = oddsAt(position);
    const isLegal = odds.every((chance, box) => chance === 0 || (chance > 0 && canOpen(game, position, box)));
    if (!isLegal || Math.abs(total(odds) - 1) > 1e-9) throw new Error(`Odds ${odds} at ${JSON.stringify(position)}`);
    const after = (box) => {
      const { paid, next } = opening(game, position, box, hiding[box] > position.found[box]);
      return paid + mean(next);
    };
    return total(odds.map((chance, box) => (chance > 0 ? chance * after(box) : 0)));
  });
  return mean(start(game));
}

/** The odds of a `strategy --json` listing. A position that it leaves out is an error. */
export function listedOdds(rows) {
  const byKey = new Map(rows.map(({ found, empty, open }) => [JSON.stringify({ found, empty }), open]));
  return (position) => byKey.get(JSON.stringify(position));
}

/** Throws unless the moves are legal and end with the last ball. */
export function payoffOfMoves(game, moves, hiding) {
  let position = start(game);
  let payoff = 0;
  for (const box of moves) {
    if (!canOpen(game, position, box) || total(position.found) === game.k) throw new Error(`Illegal search ${moves}`);
    const { paid, next } = opening(game, position, box, hiding[box] > position.found[box]);
    [position, payoff] = [next, payoff + paid];
  }
  if (total(position.found) !== game.k) throw new Error(`Unfinished search ${moves}`);
  return payoff;
}

/** The regret of a fixed order under single-look. */
export function regretOfOrder({ costs, k }, order, hiding) {
  let [left, regret] = [k, 0];
  for (const box of order) {
    if (left > 0 && hiding[box] === 0) regret += costs[box];
    left -= hiding[box];
  }
  return regret;
}

/** Within five standard errors: a seeded test never fails by chance, and a new seed almost never. */
export function expectMean(samples, expected) {
  const mean = total(samples) / samples.length;
  const variance = total(samples.map((sample) => (sample - mean) ** 2)) / (samples.length - 1);
  const allowed = 5 * Math.sqrt(variance / samples.length) + 1e-9 * expected;
  expect(Math.abs(mean - expected), `mean ${mean} against ${expected}`).toBeLessThanOrEqual(allowed);
}

/** Matches a box's outlook, but for rounding. */
export function nearOutlook({ box, chance, expected }) {
  return { box, chance: expect.closeTo(chance, 9), expected: expect.closeTo(expected, 7) };
}

/** Follows the route, and then each box from the left until it is done. */
export function payoffOfRoute(game, route, hiding) {
  let [position, payoff] = [start(game), 0];
  for (const box of [...route, ...game.costs.flatMap((_, each) => Array(game.k).fill(each))]) {
    if (!canOpen(game, position, box) || total(position.found) === game.k) continue;
    const { paid, next } = opening(game, position, box, hiding[box] > position.found[box]);
    [position, payoff] = [next, payoff + paid];
  }
  return payoff;
}
