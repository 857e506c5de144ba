// Turns the English catalogues into types, so that a missing id or value fails the build.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parse } from '@formatjs/icu-messageformat-parser';
import { valuesIn } from './values.js';

const rows = readdirSync('locales/en').flatMap((file) =>
  Object.entries<string>(JSON.parse(readFileSync(`locales/en/${file}`, 'utf8'))).map(([key, message]) => {
    const values = [...new Map(valuesIn(parse(message)))].map(([name, type]) => `${name}: ${type}`).join('; ');
    return `  '${file.replace('.json', '')}.${key}': (values: ${values ? `{ ${values} }` : 'unknown'}) => void;\n`;
  }),
);
mkdirSync('src/words/generated', { recursive: true });
writeFileSync('src/words/generated/catalogue.ts', `export interface Catalogue<Words> {\n${rows.join('')}}\n`);
