import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { challenge, withAcceptance, withHiding, withOpening, withSide } from '../../src/features/duel/duel.js';
import { duels } from '../../src/features/duel/kind.js';
import { hideouts } from '../../src/features/hide/index.js';
import { games } from '../../src/game/kind.js';
import { listHidings } from '../../src/rules/hidings.js';
import { seal } from '../../src/rules/seal.js';

const board = { costs: [4, 3, 2, 1], k: 2, look: 'multi', payoff: 'cost' };
const hidings = fc.constantFrom(...listHidings(board));
/** Opening box 1 shows the same in all of these. */
const alike = hidings.filter(([first]) => first === 0);
const sealed = (hiding) => seal(board, hiding, seededRandom(hiding.join()));
const withoutSeals = (view) => JSON.stringify(view).replace(/[0-9a-f]{64}/g, '');

/** The view is the same whatever the secret. */
function expectToHide(secrets, viewWith) {
  const property = fc.property(secrets, secrets, (one, other) => {
    expect(withoutSeals(viewWith(one))).toBe(withoutSeals(viewWith(other)));
  });
  fc.assert(property, { seed: 7, numRuns: 40 });
}

test('an open game shows neither its hiding nor its Hider’s odds', () =>
  expectToHide(alike, (hiding) => {
    const odds = { kind: 'listed', hidings: [{ hiding, probability: 1 }] };
    const setup = { board, hider: 'adaptive', odds, value: 1, notice: { times: hiding[1] }, ...sealed(hiding) };
    return games.viewFor({ mode: { name: 'any' }, status: 'playing', setup, moves: [0] }, 'ada');
  }));

test('a hideout shows its balls to nobody else', () =>
  expectToHide(fc.nat(3), (box) => hideouts.viewFor({ userId: 'ada', board, draft: { boxes: [box], edits: 1 } })));

test.each(['ada', 'eve', undefined])('a duel shows %s nothing of bob’s hiding, draft or search', (reader) =>
  expectToHide(fc.tuple(alike, fc.nat(3)), ([hiding, box]) => {
    const [ada, bob] = ['ada', 'bob'].map((id) => ({ id, name: id }));
    const begun = withAcceptance(challenge({ id: '1', board, value: 1 }, [ada, bob], 0), bob, '2', 0);
    const drafted = withSide(begun, 1, { draft: { boxes: [box], edits: box } });
    const hidden = withHiding(withHiding(drafted, 0, sealed([1, 1, 0, 0]), 0), 1, sealed(hiding), 0);
    return duels.viewFor(withOpening(withOpening(hidden, 0, 0, 0), 1, box, 0), reader);
  }),
);
