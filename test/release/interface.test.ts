// What a program written against the first release relies on. Later releases may only add to it.

import { expect, onTestFinished, test } from 'vitest';
import { SETTING_NAMES } from '../../src/config/setting-fields.js';
import { commandsOf } from '../../src/engine/feature.js';
import { FEATURES } from '../../src/features/index.js';
import { openBoxhunt } from '../../src/server/wiring.js';
import * as library from '../../src/solver/index.js';
import release from '../fixtures/release-1/transcript.json' with { type: 'json' };
import { freshDatabaseUrl, onEachDatabase, slowTest } from '../support/database/fresh.js';
import { expectToHold, replay } from './transcript.js';

test('the library’s exports and the settings are all there', () => {
  expect(Object.keys(library)).toEqual(expect.arrayContaining(release.exports));
  expect(SETTING_NAMES).toEqual(expect.arrayContaining(release.settings));
});

test.each(release.commands)('$name takes the options that it took, and needs no other', ({ name, options }) => {
  const { options: today } = commandsOf(FEATURES).find((command) => command.name === name);
  for (const { name, type, choices } of options) {
    expect(today).toContainEqual(
      expect.objectContaining({ name, type, ...(choices && { choices: expect.arrayContaining(choices) }) }),
    );
  }
  const required = (list) => list.filter((option) => option.required).map((option) => option.name);
  expect(required(options)).toEqual(expect.arrayContaining(required(today)));
});

onEachDatabase((kind) =>
  slowTest('its commands and button ids get the answers that they got', async () => {
    const answers = await replay(async (options) => {
      const game = await openBoxhunt({ ...options, databaseUrl: await freshDatabaseUrl(kind), onError: console.error });
      onTestFinished(() => game.close());
      return game.core;
    }, release.steps);
    for (const [index, { answer, ...step }] of release.steps.entries()) {
      // Which buttons a card shows may change. The steps press an old one of every kind.
      expectToHold(answers[index], { outcome: answer.outcome, data: answer.data ?? {} }, JSON.stringify(step));
    }
  }),
);
