// Lists each language's messages that are missing, out of date or broken. `LANG --done` marks a language up to date.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { type MessageFormatElement, parse, TYPE } from '@formatjs/icu-messageformat-parser';
import { readCatalogues } from '../src/words/language.js';
import { valuesIn } from './values.js';

/** What a player types, or a host sets, is the same in every language. */
const TYPED = /<code>.*?<\/code>|\b[a-z]+=[\w.:]+(?:,[\d.]+)*(?<!\.)|(?<![\w-])--[a-z]+|\b[A-Z]+(?:_[A-Z]+)+/g;

const stampsFile = (tag: string): string => `locales/${tag}/translated-from.txt`;
const stampOf = (id: string, english: string): string =>
  `${id} ${createHash('sha256').update(english).digest('hex').slice(0, 6)}`;

/** The values that are printed, the tags, and the cases of each `select`. */
function partsOf(elements: readonly MessageFormatElement[]): string[] {
  return elements.flatMap((element) => {
    if (element.type === TYPE.literal || element.type === TYPE.pound) return [];
    if (element.type === TYPE.tag) return [`<${element.value}>`, ...partsOf(element.children)];
    if (!('options' in element)) return [`{${element.value}}`];
    const inside = Object.values(element.options).flatMap(({ value }) => partsOf(value));
    const counts = element.type === TYPE.plural && JSON.stringify(element.options).includes(`{"type":${TYPE.pound}}`);
    return counts ? [`{${element.value}}`, ...inside] : inside;
  });
}

function faultOf(message: string, english: string): string | undefined {
  try {
    const [own, original] = [parse(message), parse(english)];
    const given = new Map(valuesIn(original));
    const unknown = valuesIn(own).find(([name]) => !given.has(name));
    if (unknown) return `there is no {${unknown[0]}}`;
    const [parts, needed] = [partsOf(own), partsOf(original)];
    const tag = parts.find((part) => part.startsWith('<') && !['<b>', '<code>', ...needed].includes(part));
    if (tag) return `there is no ${tag}`;
    const lost =
      needed.find((part) => !parts.includes(part)) ?? english.match(TYPED)?.find((typed) => !message.includes(typed));
    return lost && `it lacks ${lost}`;
  } catch (error) {
    return `it is not a valid message (${(error as Error).message})`;
  }
}

export function faultsOf(tag: string): string[] {
  const [english, own] = [readCatalogues('en'), readCatalogues(tag)];
  const stamps = new Set(existsSync(stampsFile(tag)) ? readFileSync(stampsFile(tag), 'utf8').split(/\r?\n/) : []);
  const faults = [...english].flatMap(([id, original]) => {
    const message = own.get(id);
    if (message === undefined) return `${id} is missing: ${original}`;
    const fault = faultOf(message, original);
    if (fault) return `${id} is broken: ${fault}`;
    return stamps.size === 0 || stamps.has(stampOf(id, original)) ? [] : `${id} is out of date: ${original}`;
  });
  return [...faults, ...[...own.keys()].filter((id) => !english.has(id)).map((id) => `${id} is no longer used`)];
}

function main(words: readonly string[]): void {
  const folders = readdirSync('locales', { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() && entry.name !== 'en' ? entry.name : [],
  );
  const named = words.filter((word) => word !== '--done');
  const unknown = named.find((tag) => !folders.includes(tag));
  if (unknown) throw new Error(`There is no folder locales/${unknown}. Make it first.`);
  for (const tag of named.length > 0 ? named : folders) {
    if (words.includes('--done')) {
      const own = readCatalogues(tag);
      const stamps = [...readCatalogues('en')].flatMap(([id, english]) =>
        own.has(id) ? `${stampOf(id, english)}\n` : [],
      );
      writeFileSync(stampsFile(tag), stamps.join(''));
    }
    const faults = faultsOf(tag);
    console.log(faults.length > 0 ? faults.map((fault) => `${tag}: ${fault}`).join('\n') : `${tag} is complete.`);
    if (faults.length > 0) process.exitCode = 1;
  }
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  try {
    main(process.argv.slice(2));
  } catch (error) {
    console.error((error as Error).message);
    process.exitCode = 2;
  }
}
