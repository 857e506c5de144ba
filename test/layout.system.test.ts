// Follows the two worked examples of docs/development.md in a copy of the source.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { freshFolder } from './support/database/fresh.js';
import { BARE_ENV } from './support/environment.js';

function copyOfProject() {
  const cwd = freshFolder();
  for (const name of ['src', 'prisma', 'package.json', 'tsconfig.json', 'locales']) {
    cpSync(name, join(cwd, name), { recursive: true });
  }
  symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'), 'junction');
  const env = { ...BARE_ENV, DATABASE_URL: 'file:boxhunt.db' };
  return {
    read: (path) => readFileSync(join(cwd, path), 'utf8'),
    write(path, text) {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, path), text);
    },
    run: (args, input = '') =>
      new Promise<string>((done) =>
        execFile(process.execPath, args, { cwd, env }, (_, stdout, stderr) => done(stdout + stderr)).stdin.end(input),
      ),
  };
}

describe('with the examples’ files and rows added', () => {
  let [chat, project] = [];
  beforeAll(async () => {
    project = copyOfProject();
    const page = readFileSync('docs/development.md', 'utf8').replaceAll('\r', '');
    for (const [, path, code] of page.matchAll(/```(?:ts|jsonc)\n\/\/ (\S+)\n([\s\S]*?)```/g))
      project.write(path, code);
    const addRow = (path, name, from, listEnd) =>
      project.write(path, `import { ${name} } from '${from}';\n${project.read(path).replace(listEnd, `, ${name}`)}`);
    addRow('src/rules/variants/index.ts', 'toll', './toll.js', /(?<=VARIANTS = \{[^}]*\w),?(?=\s*\})/);
    addRow('src/features/index.ts', 'coin', './coin/index.js', /(?<=WAYS_TO_PLAY = \[[^\]]*\w),?(?=\s*\])/);
    await project.run(['node_modules/tsx/dist/cli.mjs', 'locales/types.ts']);
    expect(await project.run(['node_modules/typescript/bin/tsc'])).toBe('');
    chat = async (...lines) =>
      (await project.run(['dist/cli/main.js', 'chat', '--json'], lines.join('\n')))
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
  });

  test('the variant is parsed, explained, solved, played, sealed, graded and played again', async () => {
    const board = 'k=1 costs=1,1 toll=4';
    const [help, bad, plain, value, start, first, second, , left] = await chat(
      ...[
        'help start',
        'start toll=-1',
        'value k=1 costs=1,1',
        `value ${board}`,
        `start ${board}`,
        '1',
        '2',
        `start ${board}`,
        'resign',
      ],
    );
    expect(help.text).toContain('toll – What it costs to change');
    expect(bad).toMatchObject({
      code: 'input.out-of-range',
      text: expect.stringContaining('toll must be from 0 to 1000'),
    });
    // Half the time the first box is right, for 1. Otherwise she pays 1 + 4 + 1.
    expect([plain.value, value.value]).toEqual([1.5, expect.closeTo(3.5, 7)]);
    expect(start.text).toContain('Changing boxes costs 4 more.');
    const { game, text } = first.game.result ? first : second;
    const payoff = game.moves.length === 1 ? 1 : 6;
    expect(game.result).toMatchObject({
      payoff,
      par: expect.closeTo(3.5, 7),
      mistakes: 0,
      reveal: expect.stringContaining(' toll=4 '),
    });
    expect(text).toContain(`Play again: start ${board}`);
    expect(left.game.result.payoff).toBe(6);
  });

  test('a missing id or value fails the build', async () => {
    project.write(
      'src/ui/wrong.ts',
      "import { t } from '../words/words.js';\nt('coin.heads');\nt('board.size', { k: 2 });\n",
    );
    expect(
      (await project.run(['node_modules/typescript/bin/tsc', '--noEmit'])).match(/^src\/ui\/wrong.ts\(\d/gm),
    ).toHaveLength(2);
  });

  test('the feature has its command, its help and its games', async () => {
    const [help, menu, begun, left] = await chat('help coin', 'play menu', 'coin', 'resign');
    expect(menu.text).toContain('Coin toss: One ball, two boxes');
    expect(help.text).toContain('One ball, two boxes');
    expect(begun).toMatchObject({
      text: expect.stringMatching(/^Coin toss: \S+, find 1 ball/),
      game: { mode: 'coin' },
    });
    expect(left.text).toContain('Toss again: coin');
  });
});
