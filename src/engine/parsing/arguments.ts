import { closest, distance } from 'fastest-levenshtein';
import { Refusal } from '../../words/refusal.js';
import { clipped, quoted } from '../../words/users-text.js';
import { listed, t } from '../../words/words.js';
import type { OptionSpec } from '../request.js';
import { normalize } from './normalize.js';

export interface Grammar {
  readonly options: readonly OptionSpec[];
  /** The option that words without a name belong to, if not a board's costs. */
  readonly subject?: string;
}

/** Values by option name. A value of an option with choices is one of those choices. */
export type Arguments = Readonly<Partial<Record<string, string>>>;

/** “5 boxes and 2 balls”. Only at the start: later, a number belongs to the name before it. */
const COUNTS_FIRST = /^(?:\d+ (?:box(?:es)?|balls?)\b(?! ?[=:]),?(?: and| in)? ?){1,2}/;
/** “k=2 balls”: a number's own unit after it adds nothing. */
const OWN_UNIT =
  /\b(?:((?:k|balls)[=: ]+\d+) ?balls?|((?:n|boxes)[=: ]+\d+) ?box(?:es)?|(minutes[=: ]+\d+) ?min(?:ute)?s?)\b(?! ?[=:]| \d)/g;
/** The colon in “9:00” ends no name. */
const TIME_OF_DAY = /(?<=(?:^|hour[=: ]{1,3}|[+-]|contest[=: ][^=]{0,60}?(?<!\d))\d{1,2}):(?=\d\d)/g;
const ONE_LOOK = /\b(single|multi)[ _-]?look\b(?!=)/g;
/** What people put between options, and means nothing. */
const JOINER = /^(?:&*|and|with)$/;

export function suggestion(word: string, known: readonly string[]): string | undefined {
  const nearest = known.length > 0 ? closest(word, known) : undefined;
  return nearest && distance(word, nearest) <= Math.min(2, nearest.length / 2) ? nearest : undefined;
}

function namedCounts(counts: string): string {
  return counts.replace(
    /(\d+) (box|ball)\w*(?:,? (?:and|in)\b)?/g,
    (_, number, noun) => `${noun === 'box' ? 'boxes' : 'balls'}=${number}`,
  );
}

function tokenize(typed: string): string[] {
  return normalize(typed)
    .replace(COUNTS_FIRST, namedCounts)
    .replace(OWN_UNIT, '$1$2$3')
    .replace(TIME_OF_DAY, '.')
    .replace(/ ?[=:] ?/g, '= ')
    .replace(/[,;&](?=[a-z]+=)/g, ' ')
    .replace(ONE_LOOK, '$1')
    .split(' ')
    .filter((token) => !JOINER.test(token));
}

/** A value that came under its name holds no other option, so a refusal can quote it as it was typed. */
function wordsOfValue(name: string, value: string): string[] {
  const words = `${name}=${normalize(value)}`.replace(OWN_UNIT, '$1$2$3').slice(name.length + 1);
  return words
    .replace(TIME_OF_DAY, '.')
    .replace(ONE_LOOK, '$1')
    .split(' ')
    .filter((word) => !JOINER.test(word));
}

function withoutPunctuation(word: string): string {
  return word.slice(0, word.search(/(?<![,;.!])[,;.!]*$/));
}

function choiceOf({ choices, synonyms = {} }: OptionSpec, word: string): string | undefined {
  return Object.hasOwn(synonyms, word) ? synonyms[word] : choices?.find((choice) => word === choice);
}

function isTyped({ name, type }: OptionSpec): boolean {
  return name !== 'game' && type !== 'player';
}

function optionNamed(options: readonly OptionSpec[], word: string): OptionSpec | undefined {
  return options.find(({ name }) => name === word) ?? options.find(({ aliases }) => aliases?.includes(word));
}

/** Whether the word begins one of these options, by its name or by one of its choices. */
export function beginsOption(options: readonly OptionSpec[], typed: string): boolean {
  const word = withoutPunctuation(tokenize(typed)[0] ?? '');
  const named = optionNamed(options, word);
  return (named !== undefined && isTyped(named)) || options.some((option) => choiceOf(option, word));
}

/** `what` is an option's name, or else `word` for anything. */
export function unknownWord(what: string, typed: string, known: readonly string[]): Refusal {
  const [word, meant] = [quoted(typed), suggestion(typed, known)];
  const unknown = t('input.unknown', { what, option: what, word });
  if (meant) return new Refusal(t('input.misspelt', { unknown, meant }));
  return new Refusal(
    known.length > 0
      ? t('input.not-listed', { unknown, known: listed(known, 'or') })
      : t('input.takes-nothing', { unknown }),
  );
}

export function givenTwice(option: string): Refusal {
  return new Refusal(t('input.given-twice', { option }));
}

function checked(option: OptionSpec, words: readonly string[]): string {
  const value = option.spans ? words.join(' ') : withoutPunctuation(words.join(' '));
  if (value === '') throw new Refusal(t('input.no-value', { option: option.name }));
  if (!option.choices) return value;
  const choice = choiceOf(option, value);
  if (!choice) throw unknownWord(option.name, value, option.choices);
  return choice;
}

/** Reads `n=4`, `n:4`, `--n 4`, `n 4` and bare choices such as `regret`, beside options that a platform has named. */
export function parseArguments(
  grammar: Grammar,
  typed: string,
  named: Readonly<Record<string, string>> = {},
): Arguments {
  const options = grammar.options.filter(isTyped);
  const names = options.map(({ name }) => name);
  const subject = options.find(({ name }) => name === (grammar.subject ?? 'costs'));
  const takesNoWords = subject && (subject.spans === 'numbers' || (subject.type === 'integer' && options.length > 1));
  const given = new Map<OptionSpec, string[]>();
  const begin = (option: OptionSpec | undefined, word: string): string[] => {
    if (!option) throw unknownWord('option', word, names);
    if (given.has(option)) throw givenTwice(option.name);
    const words: string[] = [];
    given.set(option, words);
    return words;
  };

  let unnamed: string[] = [];
  let current: { option?: OptionSpec; words: string[] } | undefined;
  for (const token of tokenize(typed)) {
    const word = withoutPunctuation(token);
    const flag = /^-+([a-z][a-z-]*)$/.exec(token)?.[1];
    const chosen = options.find((option) => choiceOf(option, flag ?? word));
    const name = token.endsWith('=') ? token.slice(0, -1).replace(/^-+/, '') : chosen ? undefined : flag;
    if (name === undefined && current?.words.length === 0) {
      current.words.push(token);
    } else if (name !== undefined || (!chosen && optionNamed(options, word))) {
      const option = optionNamed(options, name ?? word);
      current = { option, words: begin(option, name ?? word) };
    } else if (chosen) {
      begin(chosen, word).push(flag ?? word);
      current = undefined;
    } else if (current?.option?.spans) {
      current.words.push(token);
    } else if (subject && !given.has(subject) && word !== '' && !(takesNoWords && /^\p{L}/u.test(word))) {
      unnamed = begin(subject, word);
      current = { option: subject, words: unnamed };
      current.words.push(token);
    } else if (word !== '') {
      if (options.length === 1) throw new Refusal(t('input.extra-word', { word: quoted(word) }));
      throw unknownWord('word', word, [...new Set([...names, ...options.flatMap(({ choices }) => choices ?? [])])]);
    }
  }
  const lone = subject?.name === 'costs' && /^\d+$/.exec(unnamed.join(' '))?.[0];
  if (lone) throw new Refusal(t('input.lone-number', { number: clipped(lone) }));
  for (const [name, value] of Object.entries(named))
    begin(optionNamed(options, name), name).push(...wordsOfValue(name, value));
  return Object.fromEntries([...given].map(([option, words]) => [option.name, checked(option, words)]));
}
