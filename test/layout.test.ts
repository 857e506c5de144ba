// Who may import whom. The order of the layers is that of the table in docs/development.md.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { listOf } from '../src/engine/feature.js';
import { FEATURES } from '../src/features/index.js';

const MOST_FILES = 16;
const LAYERS = [...readFileSync('docs/development.md', 'utf8').matchAll(/^\| `(\w+)\/` /gm)].map(([, name]) => name);
const FILES = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => /^(?!.*generated).*\.tsx?$/.test(path));
const sourceOf = (file: string) => readFileSync(`src/${file}`, 'utf8');
const IMPORTS = FILES.flatMap((file) =>
  [...sourceOf(file).matchAll(/(?:from |import\()'(\.[^']*)\.js'/g)].map(([, path]) => [
    file,
    posix.join(posix.dirname(file), path),
  ]),
);

const layerOf = (path: string) => LAYERS.indexOf(path.split('/')[0]);
const featureOf = (path: string) => /^features\/(\w+)\//.exec(path)?.[1];

test('the table names every layer, and each folder can be read at a glance', () => {
  expect(LAYERS.toSorted()).toEqual(readdirSync('src').sort());
  const folders = FILES.map((file) => posix.dirname(file));
  expect(folders.filter((folder) => folders.filter((other) => other === folder).length > MOST_FILES)).toEqual([]);
});

test.each([
  ['no import points up', ['ui/card.ts', 'engine/core'], (file, to) => layerOf(to) < layerOf(file)],
  [
    'no feature imports another',
    ['features/daily/index.ts', 'features/duel/duel'],
    (file, to) => featureOf(file) && featureOf(to) && featureOf(file) !== featureOf(to),
  ],
  [
    'no platform imports a feature or a game',
    ['platforms/slack/home.ts', 'features/index'],
    (file, to) => /^platforms\//.test(file) && /^(features|game)\//.test(to),
  ],
  [
    'the web knows a feature by its face alone',
    ['web/play.tsx', 'features/round/seats'],
    (file, to) => /^web\//.test(file) && /^(features|game)\/(?!\w+\/face$)/.test(to),
  ],
  [
    'a card takes a view, never a stored match',
    ['features/duel/cards.ts', 'features/duel/duel'],
    (file, to) => /^(features|game)\/.*card/.test(file) && /\/(game|duel|kind)$/.test(to),
  ],
])('%s', (_, wrong, breaks) => {
  expect([...IMPORTS, wrong].filter(([file, to]) => breaks(file, to))).toEqual([wrong]);
});

test('the engine and the game name no mode', () => {
  const namesOne = (file: string) =>
    /\b(daily|ranked|classic|puzzle|lesson|duel|race)\b/i.test(sourceOf(file).replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, ''));
  expect(FILES.filter((file) => /^(engine|game)\//.test(file) && namesOne(file))).toEqual([]);
});

test.each(['modes', 'kinds', 'jobs', 'leaderboards'])('no two %s share a name, by which they are stored', (part) => {
  const names = listOf({ features: FEATURES }, part).map(({ name }) => name);
  expect(names).toEqual([...new Set(names)]);
});
