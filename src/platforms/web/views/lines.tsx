import type { Child } from 'hono/jsx';
import { type CommandLine, equalsForm } from '../../../common/command-line.js';
import { commandButton } from '../../../ui/buttons.js';
import type { Line, Span } from '../../../ui/card.js';
import { addressOfCommand } from '../addresses.js';

/** The commands that begin a game, and so make sense as a button anywhere. */
const BEGINNINGS = ['play', 'start', 'ranked', 'daily', 'hide'];

const IN_UTC = new Intl.DateTimeFormat('en', {
  weekday: 'short',
  month: 'short',
  day: 'numeric',
  timeZone: 'UTC',
  timeZoneName: 'short',
  hour: 'numeric',
  minute: '2-digit',
});

function commandView(command: CommandLine): Child {
  const [href, words] = [addressOfCommand(command), equalsForm(command)];
  if (href) return <a href={href}>{words}</a>;
  return (
    <button type="submit" class="link" name="button" value={commandButton(words, command).id}>
      {words}
    </button>
  );
}

function spanView(span: Span): Child {
  if (typeof span === 'string') return span;
  if ('bold' in span) return <strong>{span.bold}</strong>;
  if ('code' in span) return <code>{span.code}</code>;
  if ('struck' in span) return <s>{span.struck}</s>;
  if ('mention' in span) return <bdi>{span.mention.name}</bdi>;
  if ('channel' in span) return span.channel;
  if ('link' in span) return <a href={span.link}>{span.label}</a>;
  if ('time' in span) return <time datetime={new Date(span.time).toISOString()}>{IN_UTC.format(span.time)}</time>;
  return commandView(span.command);
}

/** A page has nowhere to type a command that is neither a link nor a button. */
export function fitsPage(line: Line): boolean {
  const commands = line.flatMap((span) => (typeof span === 'object' && 'command' in span ? [span.command] : []));
  return commands.every((command) => addressOfCommand(command) !== undefined || BEGINNINGS.includes(command.name));
}

export function lineView(line: Line): Child {
  return line.map(spanView);
}
