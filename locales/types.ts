// Turns the English catalogues into types, so that a missing id or value fails the build.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { type MessageFormatElement, parse, TYPE } from '@formatjs/icu-messageformat-parser';

function valuesIn(elements: readonly MessageFormatElement[]): [name: string, type: string][] {
  return elements.flatMap((element): [string, string][] => {
    if (element.type === TYPE.literal || element.type === TYPE.pound) return [];
    if (element.type === TYPE.tag)
      return [
        ...(element.value === 'a' ? [['link', 'string'] as [string, string]] : []),
        ...valuesIn(element.children),
      ];
    if (!('options' in element)) return [[element.value, element.type === TYPE.number ? 'number' : 'Words']];
    const inOptions = Object.values(element.options).flatMap(({ value }) => valuesIn(value));
    return [...inOptions, [element.value, element.type === TYPE.plural ? 'number' : 'string | boolean | undefined']];
  });
}

const rows = readdirSync('locales/en').flatMap((file) =>
  Object.entries<string>(JSON.parse(readFileSync(`locales/en/${file}`, 'utf8'))).map(([key, message]) => {
    const values = [...new Map(valuesIn(parse(message)))].map(([name, type]) => `${name}: ${type}`).join('; ');
    return `  '${file.replace('.json', '')}.${key}': (values: ${values ? `{ ${values} }` : 'unknown'}) => void;\n`;
  }),
);
mkdirSync('src/words/generated', { recursive: true });
writeFileSync('src/words/generated/catalogue.ts', `export interface Catalogue<Words> {\n${rows.join('')}}\n`);
