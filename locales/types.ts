// Turns the English catalogues into types, so that a missing id or value fails the build.
import { mkdirSync, writeFileSync } from 'node:fs';
import { parse } from '@formatjs/icu-messageformat-parser';
import { readCatalogues } from '../src/words/language.js';
import { valuesIn } from './values.js';

const rows = [...readCatalogues('en')].map(([id, message]) => {
  const values = [...new Map(valuesIn(parse(message)))].map(([name, type]) => `${name}: ${type}`).join('; ');
  return `  '${id}': (values: ${values ? `{ ${values} }` : 'unknown'}) => void;\n`;
});
mkdirSync('src/words/generated', { recursive: true });
writeFileSync('src/words/generated/catalogue.ts', `export interface Catalogue<Words> {\n${rows.join('')}}\n`);
