import type { types } from '@slack/bolt';
import { type Language, spanText } from '../../words/language.js';
import type { Span, Words } from '../../words/words.js';
import { oneLine, wrapped, ZERO_WIDTH_SPACE } from '../layout.js';

export const USER_ID = /^[UW][A-Z0-9_]+$/i;

export const CHANNEL_ID = /^[CGD][A-Z0-9]+$/;

const DATE_FORMAT = '{date_short_pretty} {time}';
const MRKDWN_MARKERS = /[*_~`]/;

function seconds(time: number): number {
  return Math.floor(time / 1000);
}

export function entities(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/** Japanese has no spaces, and a marker works only at the edge of a word. */
function touchesMarker(before: string, after: string): boolean {
  return /^(?:[*`][^ -\u2fff]|[^ -\u2fff][*`])$/.test(before.slice(-1) + after.slice(0, 1));
}

/** For the one field that has no `verbatim` switch. */
export function inert(text: string): string {
  return entities(text).replace(/@|:(?=\/\/)/g, `$&${ZERO_WIDTH_SPACE}`);
}

/** Lines as Slack's three kinds of text. `command` is the slash command that the workspace uses. */
export class Markup {
  constructor(
    private readonly command: string,
    private readonly language: Language,
  ) {}

  plain(lines: readonly Words[]): string {
    return lines
      .map((line) =>
        this.language
          .spans(line)
          .map((span) => this.text(span))
          .join(''),
      )
      .join('\n');
  }

  /** Rich text has no markers, so whatever a string holds stays text. */
  rich(lines: readonly Words[]): types.RichTextElement[] {
    return lines
      .flatMap((line, index): types.RichTextElement[] => [
        { type: 'text', text: index > 0 ? '\n' : '' },
        ...this.language.spans(line).map((span) => this.element(span)),
      ])
      .filter((element) => element.type !== 'text' || element.text !== '');
  }

  /** Undefined if the text holds one of mrkdwn's markers, for which there is no escape. */
  mrkdwn(lines: readonly Words[]): string | undefined {
    if (MRKDWN_MARKERS.test(this.plain(lines))) return undefined;
    return lines
      .map((line) =>
        this.language
          .spans(line)
          .map((span) => this.spanMrkdwn(span))
          .reduce((before, after) => (touchesMarker(before, after) ? before + ZERO_WIDTH_SPACE : before) + after, ''),
      )
      .join('\n');
  }

  private text(span: Span): string {
    if (typeof span === 'object' && 'command' in span) return oneLine(`${this.command} ${spanText(span)}`);
    return typeof span === 'object' && 'link' in span ? `${span.label}: ${span.link}` : oneLine(spanText(span));
  }

  private element(span: Span): types.RichTextElement {
    const text = this.text(span);
    if (typeof span === 'string') return { type: 'text', text };
    if ('link' in span) return { type: 'link', url: span.link, text: span.label };
    if ('time' in span) return { type: 'date', timestamp: seconds(span.time), format: DATE_FORMAT, fallback: text };
    if ('mention' in span) {
      return USER_ID.test(span.mention.id) ? { type: 'user', user_id: span.mention.id } : { type: 'text', text };
    }
    if ('channel' in span) return { type: 'channel', channel_id: span.channel };
    if ('bold' in span) return { type: 'text', text, style: { bold: true } };
    return { type: 'text', text, style: { code: true } };
  }

  private spanMrkdwn(span: Span): string {
    const text = entities(this.text(span));
    if (typeof span === 'string') return text;
    if ('link' in span) return `<${entities(span.link)}|${entities(span.label)}>`;
    if ('time' in span) return `<!date^${seconds(span.time)}^${DATE_FORMAT}|${text}>`;
    if ('mention' in span) return USER_ID.test(span.mention.id) ? `<@${span.mention.id}>` : text;
    if ('channel' in span) return `<${text}>`;
    if ('bold' in span) return wrapped(text, '*');
    return wrapped(text, '`');
  }
}
