import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { payoffAt, replay } from '../../src/rules/search.js';
import { analyse } from '../../src/solver/analysis.js';
import { nearBestHider, nearBestSearcher } from '../../src/solver/near-best.js';
import { drawHiding, listOdds } from '../../src/solver/odds.js';
import { playOut } from '../../src/solver/searcher.js';
import { analyseByRules } from '../../src/solver/twists/by-rules.js';
import { arbitraryStrategy, smallBoards } from '../support/play/boards.js';
import { movesOf } from '../support/play/players.js';
import { board, expectMean, expectNear, nearOutlook, spreadCosts } from './reference.js';

const OPEN_GAMES = [
  ['multi', 'cost'],
  ['single', 'regret'],
];

test('the lower bound’s Hider gets that bound, and is graded as backward induction grades him', () => {
  const kinds = new Set();
  const property = fc.property(smallBoards, fc.nat(), (boxes, seed) => {
    const game = { ...boxes, payoff: boxes.look === 'multi' ? 'cost' : 'regret' };
    const { hider, lower } = nearBestHider(game);
    kinds.add(hider.kind);
    const [closed, general] = [analyse(game, hider), analyseByRules(game, listOdds(game, hider))];
    for (const par of [closed.par, general.par]) expectNear(par, lower);
    const hiding = drawHiding(game, hider, seededRandom(seed));
    for (const { before } of replay(game, hiding, movesOf(game, hiding, arbitraryStrategy(seed)))) {
      expect(closed.at(before)).toEqual(general.at(before).map(nearOutlook));
    }
  });
  fc.assert(property, { seed: 31, numRuns: 120 });
  expect(kinds).toContain('front-loaded');
});

test.each(OPEN_GAMES)(
  'at the largest size, in %s %s, his draws average the bound against the sorted search',
  (look, payoff) => {
    const game = board(spreadCosts(20, 7, 23).with(4, look === 'multi' ? 60 : 0.1), 10, look, payoff);
    const [{ hider, lower }, random] = [nearBestHider(game), seededRandom(look)];
    const order = [...game.costs.keys()].sort((a, b) => (game.costs[a] - game.costs[b]) * (look === 'multi' ? -1 : 1));
    const sorted = ({ found, empty }) => order.find((box) => !empty[box] && (look === 'multi' || !found[box]));
    const paid = () => payoffAt(game, playOut(game, sorted, drawHiding(game, hider, random)).end);
    expect(hider.kind).toBe('front-loaded');
    expectMean(Array.from({ length: 3000 }, paid), lower);
  },
);

test.each(OPEN_GAMES)('in %s %s, the Searcher who stands in averages what she says', (look, payoff) => {
  const game = board([4, 9, 2, 7, 5], 2, look, payoff);
  const [searcher, random, hiding] = [nearBestSearcher(game), seededRandom(1), [0, 1, 0, 0, 1]];
  const paid = () => payoffAt(game, playOut(game, searcher.begin(random), hiding).end);
  expectMean(Array.from({ length: 3000 }, paid), searcher.expectedPayoff(hiding));
});
