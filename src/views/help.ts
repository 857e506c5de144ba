import { commandButton } from './buttons.js';
import { buttons, type Card, card, note, text } from './card.js';
import type { CommandLine } from './command-line.js';

export interface Topic {
  readonly name: string;
  readonly description: string;
  readonly options: readonly { name: string; description: string; choices?: readonly string[] }[];
  readonly help: readonly string[];
  readonly example: CommandLine;
}

const RULES = [
  '📦 A Hider has put balls in boxes. Each box has a price.',
  '👆 Pay to open a box: you get one ball, or learn that it is empty.',
  '⚽ Find every ball, paying as little as you can.',
  '🔒 The balls are placed before you start, and you get proof that they never moved.',
  '🎲 Every result is split into par, mistakes and luck. Leaderboards leave the luck out.',
];

export function helpCard(topics: readonly Topic[]): Card {
  return card('How to play Boxhunt', [
    text(...RULES),
    buttons(
      commandButton('Play', { name: 'start' }, 'primary'),
      commandButton('Daily puzzle', { name: 'daily' }),
      commandButton('Ranked', { name: 'ranked' }),
    ),
    note(`Commands: ${topics.map(({ name }) => name).join(', ')}.`, [
      'More on any of them: ',
      { command: { name: 'help', subject: ['command', 'start'] } },
    ]),
  ]);
}

export function topicCard({ name, description, options, help, example }: Topic): Card {
  const optionLines = options
    .filter((option) => option.name !== 'game')
    .map((option) => [{ code: option.name }, ` – ${option.description}`]);
  return card(`Help: ${name}`, [
    text([{ bold: `${description}.` }], ...help),
    text(...optionLines),
    text(['Try: ', { command: example }]),
  ]);
}
