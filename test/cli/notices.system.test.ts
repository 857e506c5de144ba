import { once } from 'node:events';
import { expect, test } from 'vitest';
import { boxhunt, run } from '../support/command.js';

test('a look-up without a board says so on standard error', async () => {
  const { stdout, stderr } = await run(['value', '--json'], { input: 'k=2 costs=10,9,1,1\n' });
  expect([JSON.parse(stdout).board.costs, stderr]).toEqual([
    [1, 1, 1, 1],
    expect.stringContaining('No board was given'),
  ]);
  expect((await run(['simulate', 'games=30'])).stderr).toContain('No board was given');
  expect((await run(['value', 'n=3'])).stderr).toBe('');
});

test('a long simulation begins by saying how long it will take', async ({ onTestFinished }) => {
  const { child } = boxhunt(['simulate', 'n=1000', 'k=1000', 'games=10000000']);
  onTestFinished(() => void child.kill());
  expect(String(await once(child.stderr, 'data'))).toMatch(/of 120000000 games, about \d+ (days|hours) to go/);
});
