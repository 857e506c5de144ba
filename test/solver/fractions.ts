// Checks `strategy --exact` as printed, with fractions of its own and by backward induction over every position.

import { expect } from 'vitest';
import { allHidings, canOpen, start, total } from './reference.js';

const gcd = (one, other) => (other === 0n ? (one < 0n ? -one : one) : gcd(other, one % other));
const lowest = (top, bottom) => [top / gcd(top, bottom), bottom / gcd(top, bottom)];
export const times = ([a, b], [c, d]) => lowest(a * c, b * d);
export const over = (one, [c, d]) => times(one, [d, c]);
export const added = (all) => all.reduce(([a, b], [c, d]) => lowest(a * d + c * b, b * d), [0n, 1n]);
export const least = (all) => all.reduce((best, each) => (each[0] * best[1] < best[0] * each[1] ? each : best));
export const most = (all) => all.reduce((best, each) => (each[0] * best[1] > best[0] * each[1] ? each : best));
export const written = ([top, bottom]) => (bottom === 1n ? `${top}` : `${top}/${bottom}`);

/** From “2/3” or 0.99. */
export function fraction(typed) {
  const [top, bottom = '1'] = `${typed}`.split('/');
  const [whole, decimals = ''] = top.split('.');
  return lowest(BigInt(whole + decimals), BigInt(bottom) * 10n ** BigInt(decimals.length));
}

function opened({ costs, payoff }, { found, empty }, box, ball) {
  const next = ball ? { found: found.with(box, found[box] + 1), empty } : { found, empty: empty.with(box, true) };
  return { next, paid: fraction(ball && payoff === 'regret' ? 0 : costs[box]) };
}

function memoised(game, evaluate) {
  const known = new Map();
  return (position, ...rest) => {
    const key = JSON.stringify(position);
    if (!known.has(key)) known.set(key, total(position.found) === game.k ? [0n, 1n] : evaluate(position, ...rest));
    return known.get(key);
  };
}

function bestAdaptive(game, odds) {
  const ahead = memoised(game, (position, possible) => {
    const after = (box, ball) => {
      const left = possible.filter(({ hiding }) => hiding[box] > position.found[box] === ball);
      const { next, paid } = opened(game, position, box, ball);
      return left.length ? added([times(paid, added(left.map(({ share }) => share))), ahead(next, left)]) : [0n, 1n];
    };
    const boxes = [...game.costs.keys()].filter((box) => canOpen(game, position, box));
    return least(boxes.map((box) => added([after(box, true), after(box, false)])));
  });
  return ahead(start(game), odds);
}

function allRoutes(looks) {
  if (total(looks) === 0) return [[]];
  return looks.flatMap((left, box) => (left ? allRoutes(looks.with(box, left - 1)).map((rest) => [box, ...rest]) : []));
}

function routePays(game, route, hiding) {
  const paid = [];
  let position = start(game);
  for (const box of route) {
    if (!canOpen(game, position, box) || total(position.found) === game.k) continue;
    const step = opened(game, position, box, hiding[box] > position.found[box]);
    position = step.next;
    paid.push(step.paid);
  }
  return added(paid);
}

/** `odds` are `{ hiding, share }`. */
export function hiderGets(game, order, odds) {
  if (order === 'adaptive') return bestAdaptive(game, odds);
  const routes = allRoutes(game.costs.map(() => (game.look === 'multi' ? game.k : 1)));
  return least(
    routes.map((route) => added(odds.map(({ hiding, share }) => times(share, routePays(game, route, hiding))))),
  );
}

export function equalizingShares({ costs }, hidings) {
  const weights = hidings.map((hiding) =>
    hiding.flatMap((balls, box) => Array(balls).fill(fraction(costs[box]))).reduce(times),
  );
  return hidings.map((hiding, at) => ({ hiding, share: over(weights[at], added(weights)) }));
}

export function expectProven({ board, order, exact, hider, searcher, orders, equalizingProperty }) {
  const odds = hider.map(({ hiding, exact }) => ({ hiding, share: fraction(exact) }));
  expect(written(added(odds.map(({ share }) => share)))).toBe('1');
  expect(written(hiderGets(board, order, odds))).toBe(exact);
  const products = equalizingShares(
    board,
    hider.map(({ hiding }) => hiding),
  );
  expect(equalizingProperty).toBe(products.every(({ share }, at) => written(share) === hider[at].exact));

  const rows = new Map(
    searcher.map(({ found, empty, exact }) => [JSON.stringify({ found, empty }), exact.map(fraction)]),
  );
  for (const shares of rows.values()) expect(written(added(shares))).toBe('1');
  const pays = (hiding) => {
    const ahead = memoised(board, (position) =>
      added(
        rows.get(JSON.stringify(position)).map((share, box) => {
          if (share[0] === 0n) return share;
          if (share[0] < 0n || !canOpen(board, position, box)) throw new Error(`Box ${box} cannot have these odds`);
          const { next, paid } = opened(board, position, box, hiding[box] > position.found[box]);
          return times(share, added([paid, ahead(next)]));
        }),
      ),
    );
    return ahead(start(board));
  };
  expect(written(most(allHidings(board).map(pays)))).toBe(exact);
  if (!orders) return;
  const mixPays = (hiding) =>
    added(
      orders.map(({ order, exact }) =>
        times(
          fraction(exact),
          routePays(
            board,
            order.map((box) => box - 1),
            hiding,
          ),
        ),
      ),
    );
  expect(written(most(allHidings(board).map(mixPays)))).toBe(exact);
}
