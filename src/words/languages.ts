// Which languages there are, and which one a reader gets. Each is a folder of locales/.

import { readdirSync } from 'node:fs';
import { english, kept, Language } from './language.js';
import { isSameWord } from './users-text.js';

let tags: string[] | undefined;
const inUse = new Map([[english.tag, english]]);

/** English first. */
export function languageTags(): readonly string[] {
  tags ??= [
    english.tag,
    ...readdirSync(new URL('../../locales/', import.meta.url)).filter(
      (name) => /^[a-z]{2,3}(-\w+)?$/.test(name) && name !== english.tag,
    ),
  ];
  return tags;
}

const baseOf = (locale: string): string => locale.split('-', 1)[0];

/** A near match will do: `es-419`, `pt-PT`, or a shell's `de_AT.UTF-8`. */
export function tagFor(locale = ''): string | undefined {
  const wanted = locale
    .toLowerCase()
    .replace(/[.@].*/, '')
    .replaceAll('_', '-');
  const near = languageTags().filter((tag) => baseOf(tag) === baseOf(wanted));
  return near.find((tag) => tag.toLowerCase() === wanted) ?? near[0];
}

const byLocale = new Map<string | undefined, Language>();
const MOST_LOCALES = 500;

/** English is the last resort. */
export function languageFor(locale?: string): Language {
  const known = byLocale.get(locale);
  if (known) return known;
  const tag = tagFor(locale) ?? english.tag;
  const language = kept(inUse, tag, () => new Language(tag));
  if (byLocale.size < MOST_LOCALES) byLocale.set(locale, language);
  return language;
}

const names = new Map<string, string>();

/** “Deutsch”, without reading its catalogues. */
export function languageName(tag: string, inLanguage = tag): string {
  return kept(names, `${tag} ${inLanguage}`, () => {
    const name = new Intl.DisplayNames(inLanguage, { type: 'language' }).of(baseOf(tag)) ?? tag;
    return name[0].toLocaleUpperCase(inLanguage) + name.slice(1);
  });
}

/** By its tag, or its name in itself or in English. */
export function tagNamed(typed: string): string | undefined {
  const isMeant = (name: string): boolean => isSameWord(name, typed);
  return (
    tagFor(typed) ?? languageTags().find((tag) => [languageName(tag), languageName(tag, english.tag)].some(isMeant))
  );
}
