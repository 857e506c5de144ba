import { helpCard, termsCard, topicCard } from '../views/help.js';
import { type Command, say } from './command.js';
import { commandNamed } from './names.js';

export const help: Command = {
  name: 'help',
  description: 'The rules in five lines, or more on one command',
  options: [{ name: 'command', type: 'text', description: 'The command or word to explain, such as start or luck' }],
  subject: 'command',
  audience: 'private',
  isSafeToRepeat: true,
  help: ['Everything can be played by typing, without buttons.'],
  example: { name: 'help', subject: ['command', 'start'] },
  async run({ commands }, { command }) {
    if (!command) return say('private', helpCard(commands));
    return say('private', termsCard(command) ?? topicCard(commandNamed(commands, command.replace(/^\//, ''))));
  },
};
