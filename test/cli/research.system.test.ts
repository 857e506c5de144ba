import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { expectProven } from '../solver/fractions.js';
import { boxhunt, run } from '../support/command.js';
import { freshFolder } from '../support/database/fresh.js';

const typed = (line, input) => run(line.split(' '), { input });
const jsonLines = ({ stdout }) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test('--exact gives fractions to programs and to people', async () => {
  const [json, strategy, value, large] = await Promise.all(
    [
      'strategy 10,9,1,1 --exact --json',
      'strategy 10,9,1,1 --exact',
      'value 100,10,1,0.99 --exact',
      'strategy n=6 k=6 --exact',
    ].map((line) => typed(line)),
  );
  expectProven(JSON.parse(json.stdout));
  expect(strategy.stdout).toMatch(/exactly 2673\/103.*100\/309 · boxes 1, 1.*First: open \d \(\d+\/\d+\)/s);
  expect(value.stdout).toContain('exactly 75069567/373300');
  expect(large.stdout).toMatch(/exactly 72\/7.*stop at 165 hidings.*How to search/s);
});

describe('reply', () => {
  test('reads what strategy prints', async () => {
    const { stdout } = await typed('strategy 10,9,1,1 --json');
    expect(jsonLines(await typed('reply 10,9,1,1 --odds - --json', stdout))[0].payoff).toBeCloseTo(2673 / 103, 9);
    expect((await typed('reply 10,9,1,1 --odds -', stdout)).stdout).toMatch(
      /pays 25.9515.*no odds do better.*First: open 1/s,
    );
  });

  test.each([
    '\uFEFFplayer,finished,hid,payoff\r\n"a,\r\nb",yes,3+4,2.5\r\nc,no,,\r\nd,yes,1+1,3\r\ne,yes,1+1,3\r\n',
    Buffer.from('\uFEFFplayer;finished;hid;payoff\n"a;b";yes;3+4;2,5\nd;yes;1+1;3\ne;yes;1+1;3', 'utf16le'),
  ])('counts each student who hid (%#)', async (csv) => {
    expect(jsonLines(await typed('reply 10,9,1,1 --odds - --json', csv))[0].payoff).toBeCloseTo(44 / 3, 9);
  });
});

test.each([
  ['reply 10,9,1,1 --odds -', 'hid\n1+5\n', '1+5 is not a way to hide 2 balls in 4 boxes'],
  ['reply 10,9,1,1 --odds -', '[{"hiding":[1,1,0,0],"probability":-1}]', 'The weight of [1,1,0,0] is negative'],
  ['reply 10,9,1,1 --odds -', '{"value":3}', 'must be a list of hiding and probability'],
  ['reply 10,9,1,1 --odds -', '{"hider":', 'not valid JSON'],
  ['reply 10,9,1,1 --odds -', 'player,rank\nada,1', 'hid column'],
  ['reply 10,9,1,1 --odds nowhere.csv', '', 'Cannot read nowhere.csv: there is no such file'],
  ['reply --odds -', 'hid\n1+1', 'Give the board'],
  ['value 1.00000000000000000001,2 --exact', '', 'too many digits'],
  ['value --boards .', '', 'it is a folder'],
  ['value --boards -', 'PK\x03\x04\0\0', 'not plain text'],
  ['value --boards - --json --csv', '', 'not both'],
  ['value --boards - colour=red', 'n=3', 'colour'],
  ['value n=3 --csv', '', 'goes with --boards'],
])('%s is refused with its cause (%#)', async (line, input, cause) => {
  expect(await typed(line, input)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
});

describe('--boards', () => {
  const FILE =
    '\uFEFF# slowest first\r\n20,19,18,17,16,15,14,13 k=4\r\n\r\nk=9 n=3 single\r\n10,9,1,1 # the paper’s\r\nn=2 k=1';

  test('answers in order, and goes on past a bad line', async () => {
    const [json, csv, table] = await Promise.all(
      [' --json', ' --csv', ''].map((flag) => typed(`value --boards - --exact${flag}`, FILE)),
    );
    expect(jsonLines(json)).toMatchObject([
      { line: 2, exact: null, board: { k: 4 } },
      { line: 4, error: expect.stringContaining('more balls than boxes') },
      { line: 5, ...JSON.parse((await typed('value 10,9,1,1 --exact --json')).stdout) },
      { line: 6, exact: '3/2' },
    ]);
    expect(parse(csv.stdout, { columns: true })).toMatchObject([
      { line: '2', exact: '' },
      { line: '4', value: '', error: jsonLines(json)[1].error },
      { costs: '10 9 1 1', k: '2', exact: '2673/103', equalizingIsOptimal: 'false', error: '' },
      { value: '1.5' },
    ]);
    expect(table.stdout).toMatch(
      /^Line +Value +Exact +Board\n2 .*\n4 +error: .*\n5 +25.9515 +2673\/103 +k=2 costs=10,9,1,1\n6 /,
    );
    expect([json, csv, table]).toMatchObject(
      Array(3).fill({ status: 2, stderr: expect.stringContaining('1 of 4 boards') }),
    );
  });

  test('answers a line before the next is written, and a line’s own options win', async () => {
    const { child, printed, ended } = boxhunt(['value', '--boards', '-', 'k=1']);
    child.stdin.write('n=2\n');
    await printed('k=1 costs=1,1');
    child.stdin.end('n=2 k=2\n');
    await printed('k=2 costs=1,1');
    expect(await ended).toMatchObject({ status: 0 });
  });
});

test.skipIf(process.platform === 'win32')(
  'the page for researchers prints what it says, on its first 40 boards',
  () => {
    const cwd = freshFolder();
    const blocks = [...readFileSync('docs/research.md', 'utf8').matchAll(/```sh\n([^`]*)```\n\n```text\n([^`]*)```/g)];
    writeFileSync(join(cwd, 'boxhunt'), `#!/bin/sh\nexec "${process.execPath}" "${resolve('dist/cli/main.js')}" "$@"`, {
      mode: 0o755,
    });
    const printed = (script) =>
      execFileSync('sh', ['-c', script], {
        cwd,
        env: { PATH: `${cwd}:${process.env.PATH}` },
        encoding: 'utf8',
        stdio: 'pipe',
      });
    const [[, examples, values], [, questions]] = blocks;
    expect(printed(examples)).toBe(values);
    expect(printed(questions.replace('1000', '40'))).toMatch(
      /^ *40 holds\n *40 holds\n *\d+ counterexample\n *\d+ holds\n *40 true\n$/,
    );
  },
);
