// What a player reads, as data. A `Language` puts it in words, and a platform draws those.
import type { CommandLine } from '../common/command-line.js';
import type { Catalogue } from './generated/catalogue.js';

export interface Person {
  readonly id: string;
  readonly name: string;
}

/** `game.paid` is the key `paid` in locales/LANG/game.json. */
export type PhraseId = keyof Catalogue<Words>;

/** A message of the catalogues, with its values. */
export interface Phrase {
  readonly id: PhraseId;
  readonly values?: object;
}

export interface Figure {
  readonly figure: number;
  /** The most that are shown. The `fixed` styles show them all. */
  readonly decimals: number;
  readonly style?: 'signed' | 'compact' | 'fixed' | 'percent' | 'fixed percent';
}

/** Any string here may come from a user: platforms show it as text, never as markup. */
export type Span =
  | string
  | { readonly bold: string }
  | { readonly code: string }
  /** The only span that may notify anyone. */
  | { readonly mention: Person }
  /** By the platform's own id. */
  | { readonly channel: string }
  /** Milliseconds since 1970, shown in the reader's own zone. */
  | { readonly time: number }
  /** An address of the host's own pages, and never a user's. */
  | { readonly link: string; readonly label: string }
  | { readonly command: CommandLine };

export type Joiner = 'and' | 'or' | 'items' | 'sentences';

/** A plain string is a name, a sign or something that was typed, and never a word of ours. */
export type Words =
  | Span
  | number
  | Phrase
  | Figure
  | { readonly bold: Words }
  | { readonly link: string; readonly label: Words }
  /** A date, as days since 1970. */
  | { readonly day: number }
  /** The weekday and time of that moment in a zone. */
  | { readonly clock: number; readonly zone: string }
  | { readonly list: readonly Words[]; readonly joiner: Joiner }
  | readonly Words[];

export type Maybe<Item> = Item | false | undefined;

/** For an id that may be one of several, all that any of them needs. */
type ValuesOf<Id extends PhraseId> = Catalogue<Words>[Id] extends (values: infer Values) => void ? Values : never;

export function t<Id extends PhraseId>(
  id: Id,
  ...[values]: unknown extends ValuesOf<Id> ? [] : [ValuesOf<Id>]
): Phrase {
  return { id, values: values as object };
}

export function present<Item>(items: readonly Maybe<Item>[]): Item[] {
  return items.filter((item): item is Item => item !== false && item !== undefined);
}

export function listed(list: readonly Words[], joiner: Joiner = 'and'): Words {
  return { list, joiner };
}

/** Nothing if there are none. */
export function sentences(...all: readonly Maybe<Words>[]): Words | undefined {
  const list = present(all);
  return list.length > 1 ? { list, joiner: 'sentences' } : list[0];
}
