import type { CommandLine } from '../../common/command-line.js';
import { commandButton } from '../../ui/buttons.js';
import { buttons, type Card, card, note, text } from '../../ui/card.js';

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
  '🔒 The balls never move, and you get proof.',
  '🎲 You are scored on your choices, not your luck.',
];

const TERMS = new Map([
  ['value', 'The average result when both you and the Hider play your best.'],
  ['par', 'The average result of the best possible play against the Hider you faced.'],
  ['mistakes', 'What your choices added to par, on average, given what you knew when you made them.'],
  ['luck', 'The rest of your result. Below zero it was in your favour, and over many games it averages zero.'],
  ['regret', 'What you paid for openings that found nothing.'],
  ['seal', 'The 🔒 mark: a fingerprint of the hiding, fixed before you start. Verify proves that no ball moved.'],
]);

/** `value` is a command too, whose help comes first. */
export const TERM_NAMES = [...TERMS.keys()].filter((term) => term !== 'value');

/** Nothing unless `word` is one of the terms. */
export function termsCard(word: string): Card | undefined {
  const lines = [...TERMS].map(([term, meaning]) => [{ bold: term }, ` – ${meaning}`]);
  return TERM_NAMES.includes(word) ? card('Help: the words in a result', [text(...lines)]) : undefined;
}

export function helpCard(topics: readonly Topic[]): Card {
  return card('How to play Boxhunt', [
    text(...RULES),
    buttons(commandButton('Play', { name: 'play' }, 'primary')),
    note(`Commands: ${topics.map(({ name }) => name).join(', ')}.`, [
      'More on any of them: ',
      { command: { name: 'help', subject: ['command', 'start'] } },
      '. The words: ',
      { command: { name: 'help', subject: ['command', 'par'] } },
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
