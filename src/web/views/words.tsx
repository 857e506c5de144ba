// Words on a page, in its reader's language.

import type { html } from 'hono/html';
import { type Child, createContext, useContext } from 'hono/jsx';
import { type CommandLine, equalsForm } from '../../common/command-line.js';
import type { CommandSpec } from '../../engine/request.js';
import { commandButton } from '../../ui/card.js';
import { english, type Language, spanText } from '../../words/language.js';
import type { Person, Span, Words } from '../../words/words.js';
import { addressOfCommand } from '../addresses.js';

/** What a component gives. */
export type Html = ReturnType<typeof html>;

export interface Reader {
  readonly language: Language;
  readonly guest?: Person;
  readonly commands: readonly CommandSpec[];
}

export const ReaderContext = createContext<Reader>({ language: english, commands: [] });

/** The script puts the reader's own zone in its place. */
const IN_UTC = {
  weekday: 'short',
  month: 'short',
  day: 'numeric',
  hour: 'numeric',
  minute: '2-digit',
  timeZone: 'UTC',
  timeZoneName: 'short',
} as const;

export function useReader(): Reader {
  return useContext(ReaderContext);
}

/** For an attribute. */
export function useText(words: Words): string {
  return useReader().language.text(words);
}

function commandView(command: CommandLine): Child {
  const [href, typed] = [addressOfCommand(command), equalsForm(command)];
  if (href) return <a href={href}>{typed}</a>;
  return (
    <button type="submit" class="link" name="button" value={commandButton(typed, command).id}>
      {typed}
    </button>
  );
}

function spanView(span: Span, language: Language): Child {
  if (typeof span === 'string') return span;
  if ('bold' in span) return <strong>{span.bold}</strong>;
  if ('code' in span) return <code>{span.code}</code>;
  if ('link' in span) return <a href={span.link}>{span.label}</a>;
  if ('time' in span)
    return <time datetime={new Date(span.time).toISOString()}>{language.date(span.time, IN_UTC)}</time>;
  return 'command' in span ? commandView(span.command) : <bdi>{spanText(span)}</bdi>;
}

function Shown({ words }: { words: Words }): Html {
  const { language } = useReader();
  return <>{language.spans(words).map((span) => spanView(span, language))}</>;
}

export function shown(words: Words): Child {
  return <Shown words={words} />;
}

/** A page has nowhere to type a command that is neither a link nor a button. */
export function fitsPage({ language, commands }: Reader, line: Words): boolean {
  const works = (command: CommandLine): boolean =>
    addressOfCommand(command) !== undefined || commands.some(({ name, begins }) => begins && name === command.name);
  return language.spans(line).every((span) => typeof span === 'string' || !('command' in span) || works(span.command));
}

export function Note({ words }: { words: Words }): Html {
  return <p class="note">{shown(words)}</p>;
}

export function LinkTo({ href, label, look = 'alone' }: { href: string; label: Words; look?: string }): Html {
  return (
    <a class={look} href={href}>
      {shown(label)}
    </a>
  );
}

export function Section({
  title,
  id,
  isMain,
  children,
}: {
  title: Words;
  id?: string;
  isMain?: boolean;
  children: Child;
}): Html {
  return (
    <section id={id} class="card">
      {isMain ? <h1>{shown(title)}</h1> : <h2>{shown(title)}</h2>}
      {children}
    </section>
  );
}
