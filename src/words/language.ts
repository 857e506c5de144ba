import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { IntlMessageFormat } from 'intl-messageformat';
import { equalsForm } from '../common/command-line.js';
import { type Figure, type Joiner, type Phrase, type PhraseId, type Span, t, type Words } from './words.js';

type Messages = ReadonlyMap<string, string>;

const STYLES: Record<NonNullable<Figure['style']>, Intl.NumberFormatOptions> = {
  signed: { signDisplay: 'exceptZero' },
  compact: { notation: 'compact', maximumSignificantDigits: 4 },
  fixed: {},
  percent: { style: 'percent' },
  'fixed percent': { style: 'percent' },
};

/** Making a format costs far more than using it. */
export function kept<Value>(formats: Map<string, Value>, key: string, make: () => Value): Value {
  if (!formats.has(key)) formats.set(key, make());
  return formats.get(key) as Value;
}

function messagesIn(file: URL): [key: string, message: string][] {
  const text = readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
  try {
    return Object.entries<string>(JSON.parse(text));
  } catch (error) {
    throw new Error(`${fileURLToPath(file)} is not valid JSON: ${(error as Error).message}`);
  }
}

/** Every file of the language's folder: ICU messages by key. */
export function readCatalogues(tag: string): Messages {
  const folder = new URL(`../../locales/${tag}/`, import.meta.url);
  const entries = readdirSync(folder)
    .filter((file) => file.endsWith('.json'))
    .flatMap((file) =>
      messagesIn(new URL(file, folder)).map(
        ([key, message]) => [`${file.replace('.json', '')}.${key}`, message] as const,
      ),
    );
  return new Map(entries);
}

export function spanText(span: Span): string {
  if (typeof span === 'string') return span;
  if ('bold' in span) return span.bold;
  if ('code' in span) return span.code;
  if ('mention' in span) return span.mention.name;
  if ('channel' in span) return `#${span.channel}`;
  if ('link' in span) return span.label;
  if ('command' in span) return equalsForm(span.command);
  return `${new Date(span.time).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
}

export class Language {
  private messages?: Messages;
  private isCommaDecimal?: boolean;
  private readonly phrases = new Map<string, (values: object) => Words>();
  private readonly numbers = new Map<string, Intl.NumberFormat>();
  private readonly lists = new Map<string, Intl.ListFormat>();
  private readonly dates = new Map<string, Intl.DateTimeFormat>();

  /** Its catalogues are read when they are first needed. */
  constructor(
    readonly tag: string,
    private readonly read = (): Messages => readCatalogues(tag),
  ) {}

  has(id: string): id is PhraseId {
    this.messages ??= this.read();
    return this.messages.has(id);
  }

  text(words: Words): string {
    return typeof words === 'object' ? this.spans(words).map(spanText).join('') : `${words}`;
  }

  spans(words: Words): Span[] {
    const spans: Span[] = [];
    this.add(words, spans);
    return spans;
  }

  date(time: number, options: Intl.DateTimeFormatOptions): string {
    return kept(this.dates, JSON.stringify(options), () => new Intl.DateTimeFormat(this.tag, options)).format(time);
  }

  /** Plain text is joined up, so that a platform escapes it as one. */
  private add(words: Words, spans: Span[]): void {
    const last = spans.at(-1);
    if (typeof words !== 'object') {
      if (typeof last === 'string') spans[spans.length - 1] = last + words;
      else if (words !== '') spans.push(`${words}`);
    } else if ('length' in words) for (const each of words) this.add(each, spans);
    else if ('id' in words) this.add(this.phrase(words), spans);
    else if ('figure' in words) this.add(this.figure(words), spans);
    else if ('list' in words) this.add(this.list(words.list, words.joiner), spans);
    else if ('day' in words)
      this.add(this.date(words.day * 86_400_000, { month: 'short', day: 'numeric', timeZone: 'UTC' }), spans);
    else if ('clock' in words)
      this.add(
        this.date(words.clock, {
          weekday: 'long',
          hour: 'numeric',
          minute: '2-digit',
          hourCycle: 'h23',
          timeZone: words.zone,
        }),
        spans,
      );
    else if ('bold' in words)
      spans.push(...this.spans(words.bold).map((span) => (typeof span === 'string' ? { bold: span } : span)));
    else spans.push('link' in words ? { link: words.link, label: this.text(words.label) } : words);
  }

  /** In English, where a translation lacks it or is broken. `npm run languages` lists both. */
  private phrase({ id, values = {} }: Phrase): Words {
    try {
      return kept(this.phrases, id, () => this.compiled(id))(values);
    } catch (error) {
      if (this === english) throw error;
      const inEnglish = (given: object): Words => english.phrase({ id, values: given });
      this.phrases.set(id, inEnglish);
      return inEnglish(values);
    }
  }

  private compiled(id: PhraseId): (values: object) => Words {
    const message = this.has(id) && this.messages?.get(id);
    if (typeof message !== 'string') throw new Error(`The catalogues have no message ${id}`);
    if (!/[{<']/.test(message)) return () => message;
    const format = new IntlMessageFormat(message, this.tag);
    if (!message.includes('<')) return (values) => format.format<Words>(values as Record<string, Words>);
    return (values) =>
      format.format<Words>({
        b: (bold: Words[]): Words => ({ bold }),
        code: (inside: Words[]): Words => ({ code: this.text(inside) }),
        a: (label: Words[]): Words => ({ link: (values as { link: string }).link, label }),
        ...values,
      });
  }

  private figure({ figure, decimals, style }: Figure): string {
    const make = (): Intl.NumberFormat =>
      new Intl.NumberFormat(this.tag, {
        useGrouping: false,
        signDisplay: 'negative',
        maximumFractionDigits: decimals,
        minimumFractionDigits: style?.startsWith('fixed') ? decimals : 0,
        ...(style && STYLES[style]),
      });
    return kept(this.numbers, `${style} ${decimals}`, make).format(figure).replace('-', '−');
  }

  /** “1,5, 2” could be two numbers or three. */
  private hasDecimalComma(items: readonly Words[]): boolean {
    this.isCommaDecimal ??= this.figure({ figure: 0.5, decimals: 1 }).includes(',');
    return this.isCommaDecimal && items.some((item) => /\d,\d/.test(this.text(item)));
  }

  private list(items: readonly Words[], joiner: Joiner): Words {
    if (joiner === 'items' || joiner === 'sentences') {
      const between = t(`common.between-${joiner === 'items' && this.hasDecimalComma(items) ? 'decimals' : joiner}`);
      return items.map((item, at) => (at > 0 ? [between, item] : item));
    }
    // Our English puts no comma before “and”.
    const [tag, type] = [
      this.tag === 'en' ? 'en-GB' : this.tag,
      joiner === 'or' ? 'disjunction' : 'conjunction',
    ] as const;
    return kept(this.lists, joiner, () => new Intl.ListFormat(tag, { type }))
      .formatToParts(items.map((_, at) => `${at}`))
      .map((part) => (part.type === 'element' ? items[Number(part.value)] : part.value));
  }
}

export const english = new Language('en');
