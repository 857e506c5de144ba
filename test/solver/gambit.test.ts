import lpSolver from 'javascript-lp-solver';
import { expect, test } from 'vitest';
import { value } from '../../src/solver/index.js';
import { countTreeNodes, gambitTree } from '../../src/solver/reports/gambit.js';
import { slowTest } from '../support/database/fresh.js';
import { board, expectNear, GAMES, spreadCosts } from './reference.js';

/** Reads an .efg file by the format's grammar, knowing nothing of the game, and checks what Gambit requires. */
function readTree(file) {
  const tokens = file.match(/"[^"]*"|[{}]|[^\s{},"]+/g);
  let at = 0;
  const take = (pattern) => {
    if (!pattern.test(tokens[at])) throw new Error(`Expected ${pattern} at token ${at}: ${tokens[at]}`);
    return tokens[at++];
  };
  const [TEXT, WHOLE, DECIMAL] = [/^"[ -~]*"$/, /^\d+$/, /^-?\d+(\.\d+)?$/];
  const list = (pattern) => {
    take(/^\{$/);
    const items = [];
    while (tokens[at] !== '}') items.push(take(pattern));
    at++;
    return items;
  };
  const definitions = new Map();
  const define = (name, definition) => {
    if (!definitions.has(name)) definitions.set(name, JSON.stringify(definition));
    if (definitions.get(name) !== JSON.stringify(definition)) throw new Error(`${name} is defined in two ways`);
  };

  const sets = new Map();
  const leaves = [];
  let nodes = 0;
  function readNode(sequences) {
    nodes++;
    const kind = take(/^[pt]$/);
    take(TEXT);
    if (kind === 't') {
      const [outcome, label, payoffs] = [take(/^[1-9]\d*$/), take(TEXT), list(DECIMAL).map(Number)];
      define(`outcome ${outcome}`, { label, payoffs });
      if (payoffs.length !== 2 || payoffs[0] + payoffs[1] !== 0) throw new Error('The game is not zero-sum');
      leaves.push({ sequences, payoff: payoffs[0] });
      return;
    }
    const player = Number(take(/^[12]$/)) - 1;
    const [name, label, actions] = [`${player}.${take(WHOLE)}`, take(TEXT), list(TEXT)];
    take(/^0$/);
    // Perfect recall: every node of a set follows the same moves of its own player.
    define(`set ${name}`, { label, actions, parent: sequences[player] });
    const moves = actions.map((_, action) => `${name}.${action}`);
    sets.set(name, { player, parent: sequences[player], moves });
    for (const move of moves) readNode(sequences.with(player, move));
  }

  for (const pattern of [/^EFG$/, /^2$/, /^R$/, TEXT]) take(pattern);
  const players = list(TEXT);
  take(TEXT);
  readNode(['root', 'root']);
  if (at !== tokens.length) throw new Error('There is text after the tree');
  return { players, sets, leaves, nodes };
}

/** The sequence-form LP of a tree in which the first player moves once. */
function solveTree({ sets, leaves }) {
  const constraints = {};
  const variables = { root: { root: 1 }, value: { objective: 1 } };
  const add = (variable, constraint, coefficient) => {
    variables[variable] ??= {};
    variables[variable][constraint] = (variables[variable][constraint] ?? 0) + coefficient;
  };
  constraints.root = { equal: 1 };
  for (const [name, { player, parent, moves }] of sets) {
    if (player === 1) {
      constraints[name] = { equal: 0 };
      add(parent, name, -1);
      for (const move of moves) add(move, name, 1);
    }
    for (const move of player === 0 ? moves : []) {
      constraints[move] = { max: 0 };
      add('value', move, -1);
    }
  }
  for (const { sequences, payoff } of leaves) add(sequences[1], sequences[0], payoff);
  return lpSolver.Solve({ optimize: 'objective', opType: 'min', constraints, variables }).result;
}

slowTest.each(GAMES)(
  '$look $payoff: the file, read and solved on its own, has the game’s value',
  async ({ look, payoff }) => {
    for (const [costs, k] of [
      [[10, 9, 1, 1], 2],
      [[0.1, 0.2, 0.7], 2],
      [[5, 3, 4], 3],
      [[7], 1],
    ]) {
      const game = board(costs, k, look, payoff);
      const tree = readTree(gambitTree(game));
      expect(tree.players).toEqual(['"Hider"', '"Searcher"']);
      expect(tree.nodes).toBe(countTreeNodes(game));
      expectNear(solveTree(tree), (await value(game)).value, 1e-6);
    }
  },
);

test.each([{ walk: 1 }, { budget: 9 }, { walk: 1, budget: 12 }, { detect: 1 }])(
  'so has one with %j',
  async (twists) => {
    const game = { ...board([5, 3, 4], 2), ...twists };
    const tree = readTree(gambitTree(game));
    expect(tree.nodes).toBe(countTreeNodes(game));
    expectNear(solveTree(tree), (await value(game)).value, 1e-6);
  },
);

test('payoffs are plain decimals, as typed', () => {
  const { leaves } = readTree(gambitTree(board([0.1, 0.2, 1_000_000], 1)));
  const payoffs = new Set(leaves.map(({ payoff }) => payoff));
  expect(payoffs).toEqual(new Set([0.1, 0.2, 0.3, 1_000_000, 1_000_000.1, 1_000_000.2, 1_000_000.3]));
});

test('the deepest tree can be written', () => {
  expect(readTree(gambitTree(board([2], 1000))).leaves).toMatchObject([{ payoff: 2000 }]);
});

test.each(GAMES)('$look $payoff: the largest tree is counted without being built', ({ look, payoff }) => {
  expect(countTreeNodes(board(spreadCosts(1000), 1000, look, payoff))).toBe(Number.POSITIVE_INFINITY);
});
