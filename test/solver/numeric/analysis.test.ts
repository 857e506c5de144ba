import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../src/common/random.js';
import { analyse, analysisSize } from '../../../src/solver/analysis.js';
import { solveNumerically } from '../../../src/solver/numeric/index.js';
import { allHidings, bestReplyPayoff, board, canOpen, equalizingOdds, expectNear, start, total } from '../reference.js';
import { openBoard, openBoards } from './boards.js';

const listed = (hidings) => ({ kind: 'listed', hidings });
const chanceOf = (odds) => total(odds.map(({ probability }) => probability));
const anyGames = fc
  .tuple(openBoards({ lopsided: true }), fc.constantFrom('cost', 'regret'))
  .map(([game, payoff]) => ({ ...game, payoff }));

/** What is still to pay from a position, times its chance: the best reply on the board of the boxes and balls left. */
function restByBruteForce(game, odds, position) {
  if (odds.length === 0) return 0;
  const open = (items) => items.filter((_, box) => canOpen(game, position, box));
  const left = odds.map(({ hiding, probability }) => ({
    hiding: open(hiding.map((balls, box) => balls - position.found[box])),
    probability,
  }));
  return bestReplyPayoff({ ...game, costs: open(game.costs), k: game.k - total(position.found) }, left);
}

/** Follows one random search, and checks every move on offer along the way. */
function expectExact(game, hider, odds, random) {
  const analysis = analyse(game, hider);
  expectNear(analysis.par, bestReplyPayoff(game, odds), 1e-12);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const { hiding } = pick(odds);
  let [position, possible] = [start(game), odds];
  const after = (box, ball) => ({
    left: possible.filter((entry) => entry.hiding[box] > position.found[box] === ball),
    next: ball
      ? { ...position, found: position.found.with(box, position.found[box] + 1) }
      : { ...position, empty: position.empty.with(box, true) },
  });
  while (total(position.found) < game.k) {
    const outlooks = analysis.at(position);
    const boxes = [...game.costs.keys()].filter((box) => canOpen(game, position, box));
    expect(outlooks.map(({ box }) => box)).toEqual(boxes);
    for (const { box, chance, expected } of outlooks) {
      const [hit, miss] = [after(box, true), after(box, false)];
      const paid = game.costs[box] * chanceOf(game.payoff === 'cost' ? possible : miss.left);
      const rest = restByBruteForce(game, hit.left, hit.next) + restByBruteForce(game, miss.left, miss.next);
      expectNear(chance, chanceOf(hit.left) / chanceOf(possible), 1e-12);
      expectNear(expected, (paid + rest) / chanceOf(possible), 1e-12);
    }
    const box = pick(boxes);
    ({ left: possible, next: position } = after(box, hiding[box] > position.found[box]));
  }
  expect(analysis.at(position)).toEqual([]);
}

describe('an analysis agrees with brute force', () => {
  it('against any listed odds', () => {
    const property = fc.property(anyGames, fc.nat(), (game, seed) => {
      const random = seededRandom(seed);
      const hidings = allHidings(game).filter((_, at) => at === 0 || random() < 0.6);
      const weights = hidings.map(() => random() ** 4);
      const odds = hidings.map((hiding, at) => ({ hiding, probability: weights[at] / total(weights) }));
      expectExact(game, listed(odds), odds, random);
    });
    fc.assert(property, { seed: 3, numRuns: 60 });
  });

  it('against the optimal Hider, without visiting the positions', async () => {
    const property = fc.asyncProperty(openBoards({ lopsided: true }), fc.nat(), async (game, seed) => {
      const { hider } = await solveNumerically(game);
      expectExact(game, hider, hider.hidings ?? equalizingOdds(game), seededRandom(seed));
      expect(analysisSize(game, hider)).toBe(hider.hidings?.length ?? 0);
    });
    await fc.assert(property, { seed: 4, numRuns: 60 });
  });
});

describe('listed odds', () => {
  const game = openBoard('multi', [3, 1], 1);
  const [left, right] = [
    [1, 0],
    [0, 1],
  ];

  it('may repeat a hiding, or give it no chance', () => {
    const odds = [left, right, left].map((hiding) => ({ hiding, probability: 1 / 3 }));
    expectNear(analyse(game, listed(odds)).par, 3);
    const certain = [
      { hiding: left, probability: 1 },
      { hiding: right, probability: 0 },
    ];
    expect(analyse(game, listed(certain)).par).toBe(3);
  });

  it('are refused when empty, and so is a position that they rule out', () => {
    expect(() => analyse(game, listed([]))).toThrow('no hiding');
    const { at } = analyse(game, listed([{ hiding: left, probability: 1 }]));
    expect(() => at({ found: [0, 0], empty: [true, false] })).toThrow('never lead');
  });

  it('are little work when few, however large the board', () => {
    const large = board(
      Array.from({ length: 20 }, (_, box) => box + 1),
      10,
      'multi',
      'regret',
    );
    const odds = listed([0, 19].map((box) => ({ hiding: large.costs.map(() => 0).with(box, 10), probability: 0.5 })));
    expect(analysisSize(large, odds)).toBe(4);
    expect(analyse(large, odds).par).toBe(0.5);
  });
});
