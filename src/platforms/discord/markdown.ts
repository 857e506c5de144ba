import { channelMention, codeBlock, hideLinkEmbed, hyperlink, time, userMention } from 'discord.js';
import { colonForm } from '../../common/command-line.js';
import type { Span } from '../../words/words.js';
import { oneLine, wrapped, ZERO_WIDTH_SPACE } from '../layout.js';
import { COMMAND_NAME } from './commands.js';

export const SNOWFLAKE = /^\d{1,20}$/;

const MARKERS = /[\\*_~`|[\]]/g;
/** The starts of mentions, tags and links, which a backslash does not always disarm. */
const TRIGGERS = /@(?=everyone|here)|<(?=[@#:/a-z])|:(?=\/\/)|discord(?:app)?(?=\.(?:gg|com))/gi;
/** Headings, quotes and lists. Discord would also renumber a list, and so lose a tie. */
const LINE_MARKERS = /^(\s*)(?:([#>+-])|(\d+)\.(?=\s))/;

/** discord.js's `escapeMarkdown` leaves mentions and links alone, and misses markers that have no pair. */
function escaped(text: string): string {
  return oneLine(text).replace(MARKERS, '\\$&').replace(TRIGGERS, `$&${ZERO_WIDTH_SPACE}`);
}

/** Nothing can be escaped inside code, so a backtick becomes its look-alike. */
function insideCode(text: string): string {
  return oneLine(text).replaceAll('`', 'ˋ').replace(TRIGGERS, `$&${ZERO_WIDTH_SPACE}`);
}

function code(text: string): string {
  return wrapped(insideCode(text), '`');
}

function spanMarkdown(span: Span): string {
  if (typeof span === 'string') return escaped(span);
  if ('bold' in span) return wrapped(escaped(span.bold), '**');
  if ('code' in span) return code(span.code);
  if ('command' in span) return code(`/${COMMAND_NAME} ${colonForm(span.command)}`);
  if ('channel' in span) return SNOWFLAKE.test(span.channel) ? channelMention(span.channel) : escaped(span.channel);
  if ('link' in span) return hyperlink(escaped(span.label), hideLinkEmbed(span.link));
  if ('time' in span) return time(new Date(span.time), 'f');
  return SNOWFLAKE.test(span.mention.id) ? userMention(span.mention.id) : escaped(span.mention.name);
}

export function lineMarkdown(line: readonly Span[]): string {
  return line
    .map(spanMarkdown)
    .join('')
    .replace(LINE_MARKERS, (_, indent, marker, number) => (marker ? `${indent}\\${marker}` : `${indent}${number}\\.`));
}

/** A table may hold names. */
export function fenced(lines: readonly string[]): string {
  return codeBlock(lines.map(insideCode).join('\n'));
}
