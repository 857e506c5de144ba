import { Refusal } from '../common/refusal.js';
import { isButtonAction, parseButtonId } from '../ui/buttons.js';
import { parseArguments } from './arguments.js';
import { unknownButton } from './clicks.js';
import type { Answer, Command, Context } from './command.js';
import { asCommand, commandNamed } from './names.js';
import { normalizeLine } from './normalize.js';
import type { Input } from './request.js';

export interface Route {
  readonly command: Command;
  /** What the handler should take the request to be. */
  readonly input: Input;
  readonly isSafeToRepeat: boolean;
  run(context: Context): Promise<Answer>;
}

function routeTyped(commands: readonly Command[], input: Extract<Input, { kind: 'typed' }>): Route {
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

export function route(commands: readonly Command[], input: Input): Route {
  if (input.kind === 'typed') return routeTyped(commands, input);
  const { action, fields } = parseButtonId(input.buttonId);
  if (action === 'run') return routeTyped(commands, { kind: 'typed', text: fields.join('|') });
  const command = commands.find(({ clicks = {} }) => Object.hasOwn(clicks, action));
  const handler = isButtonAction(action) ? command?.clicks?.[action] : undefined;
  if (!command || !handler) throw unknownButton();
  return {
    command,
    input,
    isSafeToRepeat: handler.isSafeToRepeat ?? false,
    run: (context) => handler.run(context, fields),
  };
}
