import { closest, distance } from 'fastest-levenshtein';
import { Refusal } from '../../common/refusal.js';
import { clipped, listed, quoted } from '../../ui/format.js';
import type { OptionSpec } from '../request.js';
import { normalize } from './normalize.js';

export interface Grammar {
  readonly options: readonly OptionSpec[];
  /** The option that words without a name belong to, if not a board's costs. */
  readonly subject?: string;
}

/** Values by option name. A value of an option with choices is one of those choices. */
export type Arguments = Readonly<Partial<Record<string, string>>>;

const NUMBER_LISTS = ['costs', 'balls', 'detect'];
/** Their values may have several words. */
const LIST_OPTIONS = new Set([...NUMBER_LISTS, 'channels', 'timezone', 'hour', 'name']);
const NAME_ALIASES = new Map([
  ['boxes', 'n'],
  ['balls', 'k'],
  ['cost', 'costs'],
  ['prices', 'costs'],
  ['channel', 'channels'],
  ['zone', 'timezone'],
  ['tz', 'timezone'],
]);
/** “5 boxes and 2 balls”. Only at the start: later, a number belongs to the name before it. */
const COUNTS_FIRST = /^(?:\d+ (?:box(?:es)?|balls?)\b(?! ?[=:]),?(?: and| in)? ?){1,2}/;
/** “k=2 balls”: a number's own unit after it adds nothing. */
const OWN_UNIT =
  /\b(?:((?:k|balls)[=: ]+\d+) ?balls?|((?:n|boxes)[=: ]+\d+) ?box(?:es)?|(minutes[=: ]+\d+) ?min(?:ute)?s?)\b(?! ?[=:]| \d)/g;
/** The colon in “9:00” ends no name. */
const TIME_OF_DAY = /(?<=(?:^|hour[=: ]{1,3}|[+-])\d{1,2}):(?=\d\d)/g;
const ONE_LOOK = /\b(single|multi)[ _-]?look\b(?!=)/g;
/** What people put between options, and means nothing. */
const JOINER = /^(?:&*|and|with)$/;
const CHOICE_ALIASES = new Map([
  ['equalising', 'equalizing'],
  ['line-up', 'lineup'],
  ['multiple', 'multi'],
  ['weekly', 'week'],
  ['monthly', 'month'],
  ['all-time', 'all'],
  ['duels', 'duel'],
  ['puzzles', 'puzzle'],
  ['lessons', 'lesson'],
]);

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
  const trimmed = word.slice(0, word.search(/(?<![,;.!])[,;.!]*$/));
  return CHOICE_ALIASES.get(trimmed) ?? trimmed;
}

function isTyped({ name, type }: OptionSpec): boolean {
  return name !== 'game' && type !== 'player';
}

function optionNamed(options: readonly OptionSpec[], word: string): OptionSpec | undefined {
  const byName = (name?: string): OptionSpec | undefined => options.find((option) => option.name === name);
  return byName(word) ?? byName(NAME_ALIASES.get(word));
}

/** Whether the word begins one of these options, by its name or by one of its choices. */
export function beginsOption(options: readonly OptionSpec[], typed: string): boolean {
  const word = withoutPunctuation(tokenize(typed)[0] ?? '');
  const named = optionNamed(options, word);
  return (named !== undefined && isTyped(named)) || options.some(({ choices }) => choices?.includes(word));
}

function unknown(what: string, word: string, known: readonly string[]): Refusal {
  const meant = suggestion(word, known);
  const others = known.length > 0 ? `Use ${listed(known, 'or')}.` : 'This command needs nothing after its name.';
  return new Refusal(`Unknown ${what} ${quoted(word)}. ${meant ? `Did you mean ${meant}?` : others}`);
}

function checked(option: OptionSpec, words: readonly string[]): string {
  const value = LIST_OPTIONS.has(option.name) ? words.join(' ') : withoutPunctuation(words.join(' '));
  if (value === '') throw new Refusal(`${option.name} needs a value.`);
  if (option.choices && !option.choices.includes(value)) {
    throw unknown(option.name, value, option.choices);
  }
  return value;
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
  const takesNoWords =
    subject && (NUMBER_LISTS.includes(subject.name) || (subject.type === 'integer' && options.length > 1));
  const given = new Map<OptionSpec, string[]>();
  const begin = (option: OptionSpec | undefined, word: string): string[] => {
    if (!option) throw unknown('name', word, names);
    if (given.has(option)) throw new Refusal(`${option.name} is given twice.`);
    const words: string[] = [];
    given.set(option, words);
    return words;
  };

  let unnamed: string[] = [];
  let current: { option?: OptionSpec; words: string[] } | undefined;
  for (const token of tokenize(typed)) {
    const word = withoutPunctuation(token);
    const flag = /^-+([a-z][a-z-]*)$/.exec(token)?.[1];
    const chosen = options.find(({ choices }) => choices?.includes(flag ?? word));
    const name = token.endsWith('=') ? token.slice(0, -1).replace(/^-+/, '') : chosen ? undefined : flag;
    if (name === undefined && current?.words.length === 0) {
      current.words.push(token);
    } else if (name !== undefined || (!chosen && optionNamed(options, word))) {
      const option = optionNamed(options, name ?? word);
      current = { option, words: begin(option, name ?? word) };
    } else if (chosen) {
      begin(chosen, word).push(flag ?? word);
      current = undefined;
    } else if (current?.option && LIST_OPTIONS.has(current.option.name)) {
      current.words.push(token);
    } else if (subject && !given.has(subject) && word !== '' && !(takesNoWords && /^\p{L}/u.test(word))) {
      unnamed = begin(subject, word);
      current = { option: subject, words: unnamed };
      current.words.push(token);
    } else if (word !== '') {
      if (options.length === 1) throw new Refusal(`${quoted(word)} does not fit here.`);
      throw unknown('word', word, [...new Set([...names, ...options.flatMap(({ choices }) => choices ?? [])])]);
    }
  }
  const lone = subject?.name === 'costs' && /^\d+$/.exec(unnamed.join(' '))?.[0];
  if (lone) throw new Refusal(`Say what ${clipped(lone)} is: n= for the boxes, k= for the balls, or costs=.`);
  for (const [name, value] of Object.entries(named))
    begin(optionNamed(options, name), name).push(...wordsOfValue(name, value));
  return Object.fromEntries([...given].map(([option, words]) => [option.name, checked(option, words)]));
}
