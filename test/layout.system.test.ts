// Follows the two worked examples of docs/development.md in a copy of the source, and tries the linter's rules there.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { freshFolder } from './support/database/fresh.js';
import { BARE_ENV } from './support/environment.js';

const MOST_FILES = 16;

function copyOfProject() {
  const cwd = freshFolder();
  for (const name of [
    'src',
    'prisma',
    'package.json',
    'tsconfig.json',
    'biome.json',
    'biome.layers.json',
    '.gitignore',
  ]) {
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

test('each folder can be read at a glance', () => {
  const files = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((path) =>
    /^(?!.*generated).*\.ts$/.test(path),
  );
  const folders = files.map((path) => dirname(path));
  expect(folders.filter((folder) => folders.filter((other) => other === folder).length > MOST_FILES)).toEqual([]);
});

test('the linter refuses each import that points up, across features, in a circle, or from a card to a secret', async () => {
  const project = copyOfProject();
  const layers = [...readFileSync('docs/development.md', 'utf8').matchAll(/^\| `(\w+)\/` /gm)].map(([, name]) => name);
  expect(layers.toSorted()).toEqual(readdirSync('src').sort());
  const imports = [
    ...layers.flatMap((layer, at) =>
      layers.slice(0, at).map((above) => [`${layer}/up-to-${above}`, `../${above}/any`]),
    ),
    ['features/daily/across', '../duel/duel'],
    ['features/daily/up', '../../server/serve'],
    ['features/duel/secret-cards', './duel'],
    ['features/review/secret-card', '../../game/game'],
    ['game/secret-card', './game'],
    ['rules/circle', './circle-back'],
    ['rules/circle-back', './circle'],
  ];
  for (const [file, from] of imports)
    project.write(`src/${file}.ts`, `import type { A as B } from '${from}.js';\n\nexport type A = B[];\n`);
  const output = await project.run([
    'node_modules/@biomejs/biome/bin/biome',
    'lint',
    '--reporter=github',
    '--max-diagnostics=none',
    'src',
  ]);
  const refused = [...output.matchAll(/(?:noRestrictedImports|noImportCycles),file=.*?src\/(.*?)\.ts/g)].map(
    ([, file]) => file,
  );
  expect(refused.sort()).toEqual(imports.map(([file]) => file).sort());
});

describe('with the examples’ files and rows added', () => {
  let chat;
  beforeAll(async () => {
    const project = copyOfProject();
    const page = readFileSync('docs/development.md', 'utf8').replaceAll('\r', '');
    for (const [, path, code] of page.matchAll(/```ts\n\/\/ (\S+)\n([\s\S]*?)```/g)) project.write(path, code);
    const addRow = (path, name, from, listEnd) =>
      project.write(path, `import { ${name} } from '${from}';\n${project.read(path).replace(listEnd, `, ${name}`)}`);
    addRow('src/rules/variants/index.ts', 'toll', './toll.js', /(?<=VARIANTS = \{[^}]*\w),?(?=\s*\})/);
    addRow('src/features/index.ts', 'coin', './coin/index.js', /(?<=WAYS_TO_PLAY = \[[^\]]*\w),?(?=\s*\])/);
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
    expect(bad.text).toContain('toll must be from 0 to 1000');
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

  test('the feature has its command, its help and its games', async () => {
    const [help, begun, left] = await chat('help coin', 'coin', 'resign');
    expect(help.text).toContain('One ball, two boxes');
    expect(begun).toMatchObject({
      text: expect.stringMatching(/^Coin toss: \S+, find 1 ball/),
      game: { mode: 'coin' },
    });
    expect(left.text).toContain('Toss again: coin');
  });
});
