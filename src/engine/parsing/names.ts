import { Refusal } from '../../common/refusal.js';
import { quoted } from '../../ui/format.js';
import type { Command } from '../feature.js';
import { suggestion } from './arguments.js';

const ALIASES = new Map([
  ['puzzle', 'play'],
  ['puzzles', 'play'],
  ['lesson', 'play'],
  ['lessons', 'play'],
  ['new', 'start'],
  ['verify', 'review'],
  ['top', 'leaderboard'],
  ['leaderboards', 'leaderboard'],
  ['rules', 'help'],
  ['setting', 'settings'],
  ['?', 'help'],
]);

const PHRASES: readonly [pattern: RegExp, meant: string][] = [
  [/^(?:open )?(?:box ?)?#?(?=\d[\d .,]*$)/, 'open '],
  [/^(?:start|play) (?=(?:ranked|daily|duel|round)\b)/, ''],
  [/^(?:start )?(?=(?:puzzle|lesson)s?\b|menu$)/, 'play '],
  [/^verify$/, 'review proof=game'],
  [/^verify /, 'review proof='],
  [/^give up$/, 'resign'],
  [/^stats me$/, 'stats'],
  [/^settings new season\b/, 'settings season=new'],
  [/^(?=(?:join|class)\b)/, 'round '],
];

const PLAY_WORDS = ['lesson', 'puzzle', 'menu', 'mode'];

/** Before a board, `play` means `start`. */
function withBoardStarted(line: string): string {
  const [, rest, word = ''] = /^play (?!\d+$)(-*([a-z]*).*)$/.exec(line) ?? [];
  return rest && !suggestion(word, PLAY_WORDS) ? `start ${rest}` : line;
}

/** A normalized line, with the other ways that people say a command put as that command. */
export function asCommand(line: string): string {
  return withBoardStarted(PHRASES.reduce((text, [pattern, meant]) => text.replace(pattern, meant), line));
}

export function commandNamed(commands: readonly Command[], word: string): Command {
  const command = commands.find(({ name }) => name === (ALIASES.get(word) ?? word));
  if (command) return command;
  const meant = suggestion(
    word,
    commands.map(({ name }) => name),
  );
  if (!meant && /[=:]/.test(word))
    throw new Refusal('Put a command before the board.', commandNamed(commands, 'start').example);
  throw new Refusal(`Unknown command ${quoted(word)}.${meant ? ` Did you mean ${meant}?` : ''}`, {
    name: meant ?? 'help',
  });
}
