import picocolors from 'picocolors';
import wrapAnsi from 'wrap-ansi';
import { equalsForm } from '../../common/command-line.js';
import { type Block, type Button, buttonsOf, type Card } from '../../ui/card.js';
import { chartText } from '../../ui/chart.js';
import { boardLines, menuLine, tableLines } from '../../ui/columns.js';
import { english, type Language, spanText } from '../../words/language.js';
import { listed, present, type Span, t, type Words } from '../../words/words.js';
import { fileLines } from '../layout.js';

export interface TerminalStyle {
  readonly colour: boolean;
  /** What stands before a command: `/search ` in a chat, `boxhunt ` in a shell. */
  readonly prefix: string;
  /** Where to wrap prose. Absent for no wrapping. */
  readonly columns?: number;
  readonly language?: Language;
}

const USUAL_COLUMNS = 80;
const LOCAL_TIME = { weekday: 'short', hour: 'numeric', minute: '2-digit', timeZoneName: 'short' } as const;

/** A user's text must not reach the terminal as an escape sequence. */
function inert(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

/** A terminal has nothing to press, so buttons become their typed twins. Those named as their command share a line. */
function typedTwins(buttons: readonly Button[], language: Language): Words[] {
  const live = buttons.filter(({ disabled }) => !disabled);
  const commands = live.map(({ typed }) => equalsForm(typed));
  const bare: Words[] = live.some(({ typed }) => typed.name === 'open') ? [t('terminal.box-number')] : [];
  const labelled: Words[] = [];
  for (const [at, { label, typed, loses }] of live.entries()) {
    if (typed.name === 'open' || commands.indexOf(commands[at]) !== commands.lastIndexOf(commands[at])) continue;
    const code = { code: commands[at] };
    if (language.text(label).toLowerCase().split(' (')[0] === typed.name)
      bare.push(loses ? [code, ' (', loses, ')'] : code);
    else labelled.push(t('common.headed', { first: label, rest: code }));
  }
  return present([bare.length > 0 && t('terminal.type', { commands: listed(bare, 'items') }), ...labelled]);
}

export function renderCard(card: Card, { colour, prefix, columns, language = english }: TerminalStyle): string {
  const paint = picocolors.createColors(colour);

  function spanShown(span: Span): string {
    const shown = inert(spanText(span));
    if (typeof span === 'string' || 'channel' in span) return shown;
    if ('bold' in span) return paint.bold(shown);
    if ('mention' in span) return paint.bold(`@${shown}`);
    if ('link' in span) return `${shown}: ${span.link}`;
    if ('time' in span) return language.date(span.time, LOCAL_TIME);
    return paint.cyan('command' in span ? prefix + shown : shown);
  }

  function prose(words: Words): string {
    const shown = language.spans(words).map(spanShown).join('');
    return columns ? wrapAnsi(shown, columns) : shown;
  }

  // Only prose is wrapped: code is for copying, and columns need their spaces.
  function linesOf(block: Block): string[] {
    switch (block.kind) {
      case 'text':
        return block.lines.map(prose);
      case 'note':
        return block.lines.map(prose).map(paint.dim);
      case 'code':
        return [block.text];
      case 'file':
        return fileLines(block).map(inert);
      case 'chart':
        return [chartText(block.chart, language), prose(block.chart.alt)];
      case 'board':
        return boardLines(block, language, columns ?? USUAL_COLUMNS).map(({ text, isFaded }) =>
          isFaded ? paint.dim(text) : text,
        );
      case 'table': {
        const [head, ...rows] = tableLines(block, language).map(inert);
        const marked = rows.map((row, at) => (block.rows[at].isMarked ? paint.bold(row) : row));
        return present([
          block.title !== undefined && prose({ bold: block.title }),
          paint.dim(head),
          ...marked,
          block.legend !== undefined && paint.dim(prose(block.legend)),
        ]);
      }
      case 'menu':
        return block.buttons.map((item) => prose([menuLine(item), ' → ', { code: equalsForm(item.typed) }]));
      case 'buttons':
        return [];
    }
  }

  const tint = { neutral: paint.blue, good: paint.green, warning: paint.yellow }[card.tone];
  const twins = typedTwins(buttonsOf({ ...card, blocks: card.blocks.filter(({ kind }) => kind !== 'menu') }), language);
  const parts = [...card.blocks.map(linesOf), twins.map(prose)].map((lines) => lines.join('\n')).filter(Boolean);
  return `${paint.bold(tint(inert(language.text(card.title))))}\n${parts.join('\n\n')}`;
}
