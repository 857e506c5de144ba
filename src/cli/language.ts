import { BadInput } from '../common/bad-input.js';
import { english, type Language } from '../words/language.js';
import { languageFor, languageTags, tagNamed } from '../words/languages.js';
import { clipped } from '../words/users-text.js';
import type { Phrase } from '../words/words.js';

let chosen: Language | undefined;

export function chooseLanguage(typed: string): void {
  const tag = tagNamed(typed);
  if (!tag) throw new BadInput(`There is no language “${clipped(typed)}”. Use ${languageTags().join(', ')}.`);
  chosen = languageFor(tag);
}

/** A program may be reading, so only `--lang` changes it. */
export function outputLanguage(): Language {
  return chosen ?? english;
}

/** A look-up's fault that no example command would mend. */
export function badInput(phrase: Phrase): BadInput {
  return new BadInput(outputLanguage().text(phrase));
}

export function playerLanguage({ LC_ALL, LC_MESSAGES, LANG } = process.env): Language {
  // Windows sets none of the three.
  return chosen ?? languageFor(LC_ALL || LC_MESSAGES || LANG || new Intl.DateTimeFormat().resolvedOptions().locale);
}
