import { parseButtonId } from '../ui/card.js';
import { Refusal } from '../words/refusal.js';
import { quoted } from '../words/users-text.js';
import { t } from '../words/words.js';
import type { Answer, ClickHandler, Command, Context } from './feature.js';
import { parseArguments, suggestion } from './parsing/arguments.js';
import { normalizeLine } from './parsing/normalize.js';
import type { Input } from './request.js';

export interface Dispatch {
  readonly command: Command;
  /** What the handler should take the request to be. */
  readonly input: Input;
  readonly isSafeToRepeat: boolean;
  run(context: Context): Promise<Answer>;
}

export function unknownButton(): Refusal {
  return new Refusal(t('input.unknown-button'), { name: 'help' });
}

/** A button's fields come from outside like any other input. */
export function wholeField(field: string | undefined): number {
  if (field === undefined || !/^\d{1,9}$/.test(field)) throw unknownButton();
  return Number(field);
}

/** The line, with the other ways that people say a command put as that command. */
export function asCommand(commands: readonly Command[], typed: string): string {
  return commands.reduceRight((line, { rephrase }) => rephrase?.(line) ?? line, normalizeLine(typed));
}

export function commandNamed(commands: readonly Command[], word: string): Command {
  const command = commands.find(({ name, aliases }) => name === word || aliases?.includes(word));
  if (command) return command;
  const meant = suggestion(
    word,
    commands.map(({ name }) => name),
  );
  if (meant) throw new Refusal(t('input.misspelt-command', { word: quoted(word), meant }), { name: meant });
  if (!/[=:]/.test(word)) throw new Refusal(t('input.unknown-command', { word: quoted(word) }), { name: 'help' });
  const takesBoard = commands.find(({ options }) => options.some(({ name }) => name === 'costs'));
  throw new Refusal(t('input.no-command'), takesBoard?.example);
}

function routeTyped(commands: readonly Command[], input: Extract<Input, { kind: 'typed' }>): Dispatch {
  const line = asCommand(commands, input.text);
  const [word] = line.split(' ', 1);
  const command = commandNamed(commands, word || 'help');
  const rest = line.slice(word.length);
  return {
    command,
    input,
    isSafeToRepeat: command.isSafeToRepeat ?? false,
    run(context) {
      const takesPlayer = command.options.some(({ type }) => type === 'player');
      if (!takesPlayer && input.mentions?.length)
        throw new Refusal(t('input.takes-no-player', { command: command.name }));
      if (takesPlayer && /(^| )@/.test(rest)) throw new Refusal(t('input.pick-player'));
      return command.run(context, parseArguments(command, rest, input.options));
    },
  };
}

function ownerOf(commands: readonly Command[], action: string): Command | undefined {
  return commands.find(({ clicks = {} }) => Object.hasOwn(clicks, action));
}

export function clickOf(commands: readonly Command[], id: string): Pick<ClickHandler, 'begins'> | undefined {
  const { action } = parseButtonId(id);
  return action === 'run' ? { begins: true } : ownerOf(commands, action)?.clicks?.[action];
}

export function route(commands: readonly Command[], input: Input): Dispatch {
  if (input.kind === 'typed') return routeTyped(commands, input);
  const { action, fields } = parseButtonId(input.buttonId);
  if (action === 'run') return routeTyped(commands, { kind: 'typed', text: fields.join('|') });
  const command = ownerOf(commands, action);
  const handler = command?.clicks?.[action];
  if (!command || !handler) throw unknownButton();
  return {
    command,
    input,
    isSafeToRepeat: handler.isSafeToRepeat ?? false,
    run: (context) => handler.run(context, fields),
  };
}
