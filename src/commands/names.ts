import { clipped } from '../views/format.js';
import { suggestion } from './arguments.js';
import type { Command } from './command.js';
import { Refusal } from './refusal.js';

const ALIASES = new Map([
  ['play', 'start'],
  ['new', 'start'],
  ['top', 'leaderboard'],
  ['leaderboards', 'leaderboard'],
  ['rules', 'help'],
  ['?', 'help'],
]);

export function commandNamed(commands: readonly Command[], word: string): Command {
  const command = commands.find(({ name }) => name === (ALIASES.get(word) ?? word));
  if (command) return command;
  const meant = suggestion(
    word,
    commands.map(({ name }) => name),
  );
  if (!meant && /[=:]/.test(word))
    throw new Refusal('Put a command before the board.', commandNamed(commands, 'start').example);
  throw new Refusal(`Unknown command “${clipped(word)}”.${meant ? ` Did you mean ${meant}?` : ''}`, {
    name: meant ?? 'help',
  });
}
