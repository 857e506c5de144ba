import { Refusal } from '../common/refusal.js';
import { parseButtonId } from '../ui/buttons.js';
import { unknownButton } from './clicks.js';
import type { Answer, Command, Context } from './feature.js';
import { parseArguments } from './parsing/arguments.js';
import { asCommand, commandNamed } from './parsing/names.js';
import { normalizeLine } from './parsing/normalize.js';
import type { Input } from './request.js';

export interface Dispatch {
  readonly command: Command;
  /** What the handler should take the request to be. */
  readonly input: Input;
  readonly isSafeToRepeat: boolean;
  run(context: Context): Promise<Answer>;
}

function routeTyped(commands: readonly Command[], input: Extract<Input, { kind: 'typed' }>): Dispatch {
  const line = asCommand(normalizeLine(input.text));
  const [word] = line.split(' ', 1);
  const command = commandNamed(commands, word || 'help');
  const rest = line.slice(word.length);
  return {
    command,
    input,
    isSafeToRepeat: command.isSafeToRepeat ?? false,
    run(context) {
      const takesPlayer = command.options.some(({ type }) => type === 'player');
      if (!takesPlayer && input.mentions?.length) throw new Refusal(`${command.name} does not take a player’s name.`);
      if (takesPlayer && /(^| )@/.test(rest))
        throw new Refusal('Pick one player from the list that appears when you type @.');
      return command.run(context, parseArguments(command, rest, input.options));
    },
  };
}

function ownerOf(commands: readonly Command[], action: string): Command | undefined {
  return commands.find(({ clicks = {} }) => Object.hasOwn(clicks, action));
}

export function knowsButton(commands: readonly Command[], id: string): boolean {
  const { action } = parseButtonId(id);
  return action === 'run' || ownerOf(commands, action) !== undefined;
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
