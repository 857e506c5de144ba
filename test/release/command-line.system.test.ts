import { expect, test } from 'vitest';
import release from '../fixtures/release-1/transcript.json' with { type: 'json' };
import { run } from '../support/command.js';
import { expectToHold } from './transcript.js';

test.each(release.calls)('boxhunt $args answers as in the first release', async ({ args, ...recorded }) => {
  const { status, stdout } = await run(args);
  expectToHold({ status, stdout: args.includes('--json') ? JSON.parse(stdout) : stdout }, recorded, args.join(' '));
});

test.each(Object.entries(release.flags))('boxhunt %s has the flags %j', async (name, flags) => {
  expect((await run([name, '--help'])).stdout.match(/--[a-z]+/g)).toEqual(expect.arrayContaining(flags));
});
