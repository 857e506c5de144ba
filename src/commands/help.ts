import { helpCard, topicCard } from '../views/help.js';
import { type Command, say } from './command.js';
import { commandNamed } from './names.js';

export const help: Command = {
  name: 'help',
  description: 'The rules in five lines, or more on one command',
  options: [{ name: 'command', type: 'text', description: 'The command to explain, such as start' }],
  subject: 'command',
  audience: 'private',
  repeatable: true,
  help: ['Every button has a command that does the same.'],
  example: { name: 'help', subject: ['command', 'start'] },
  run: async ({ commands }, { command }) =>
    say('private', command ? topicCard(commandNamed(commands, command.replace(/^\//, ''))) : helpCard(commands)),
};
