import { describe, expect, test } from 'vitest';
import { wantsColour } from '../../src/cli/colour.js';
import { run } from '../support/command.js';

describe.each(['value 10,9,1,1', 'strategy 10,9,1,1', 'doctor', 'chat'])('%s into a pipe', (line) => {
  test.each([
    [{}, false],
    [{ CI: 'true' }, false],
    [{ FORCE_COLOR: '0' }, false],
    [{ FORCE_COLOR: '1' }, true],
  ])('with %j has colour: %s', async (env, expected) => {
    const { status, bytes } = await run(line.split(' '), { env: { NO_COLOR: undefined, ...env } });
    expect(status).toBe(0);
    expect(bytes.includes('\u001b[')).toBe(expected);
  });
});

test.each([
  [{}, true],
  [{ NO_COLOR: '' }, true],
  [{ NO_COLOR: '1' }, false],
  [{ NO_COLOR: '1', FORCE_COLOR: '1' }, false],
  [{ FORCE_COLOR: 'false' }, false],
  [{ TERM: 'dumb' }, false],
])('a terminal with %j has colour: %s', (env, expected) => {
  expect(wantsColour({ isTTY: true }, env)).toBe(expected);
});
