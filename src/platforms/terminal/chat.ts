import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { createInterface } from 'node:readline';
import { MAX_TEXT_LENGTH, normalize } from '../../engine/parsing/normalize.js';
import type { Reply } from '../../engine/request.js';
import type { Language } from '../../words/language.js';
import { isolated } from '../../words/users-text.js';
import { t } from '../../words/words.js';
import { renderCard } from './render.js';
import type { Session } from './session.js';

export interface ChatOptions {
  readonly json: boolean;
  readonly language: Language;
  readonly colour: boolean;
  readonly historyFile: string;
  readonly commandNames: readonly string[];
}

const HISTORY_LINES = 200;
const LEAVE = /^\s*\/?(quit|exit)\s*$/i;
/** The next player at the keyboard must not find a placement under the up arrow, even misspelt: no cost is 0. */
const SECRET = /\bplace\b|[ ,]0(?![.\d])/i;
const CLEAR_SCROLLBACK = '\u001b[3J';
const WELCOME = [t('terminal.welcome'), t('terminal.welcome.more')];

function readHistory(file: string): string[] {
  try {
    return readFileSync(file, 'utf8').split('\n').filter(Boolean);
  } catch {
    return [];
  }
}

function writeHistory(file: string, history: readonly string[]): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, history.join('\n'), { mode: 0o600 });
  } catch {
    // A read-only home costs only the history.
  }
}

function textOf({ messages }: Reply, language: Language, colour: boolean, columns?: number): string {
  return messages.map(({ card }) => renderCard(card, { language, colour, columns, prefix: '/search ' })).join('\n\n');
}

async function print(output: string): Promise<void> {
  if (!process.stdout.write(`${output}\n`)) await once(process.stdout, 'drain');
}

/** Exactly one line out for each line in. */
async function chatInJson(session: Session, language: Language): Promise<void> {
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    if (LEAVE.test(line)) return print(JSON.stringify({ ok: true, text: language.text(t('terminal.goodbye')) }));
    const reply = await session.answer(line);
    await print(
      JSON.stringify({
        ok: reply.outcome === 'done',
        text: textOf(reply, language, false),
        code: reply.refusal?.id,
        ...reply.data,
      }),
    );
  }
}

async function chatInText(
  session: Session,
  { language, colour, historyFile, commandNames }: ChatOptions,
): Promise<void> {
  const isLive = process.stdin.isTTY && process.stdout.isTTY;
  await print(
    `${textOf(await session.answer('help'), language, colour, process.stdout.columns)}\n\n${WELCOME.map((line) => language.text(line)).join('\n')}\n`,
  );
  const lines = createInterface({
    input: process.stdin,
    output: isLive ? process.stdout : undefined,
    history: isLive ? readHistory(historyFile) : [],
    historySize: HISTORY_LINES,
    completer(line: string) {
      const typed = line.replace(/^\/search +/, '');
      return [commandNames.filter((name) => name.startsWith(typed)), typed];
    },
    crlfDelay: Infinity,
  });
  let isOpen = isLive;
  lines.on('close', () => {
    isOpen = false;
  });
  lines.on('history', (history) => {
    if (SECRET.test(normalize(history[0]?.slice(0, MAX_TEXT_LENGTH) ?? ''))) history.shift();
    writeHistory(historyFile, history);
  });
  const prompt = (): void => {
    if (!isOpen) return;
    lines.setPrompt(`${isolated(session.player.name)}> `);
    lines.prompt();
  };
  prompt();
  for await (const line of lines) {
    if (LEAVE.test(line)) break;
    if (line.trim() !== '') {
      const previous = session.player.id;
      const reply = await session.answer(line);
      // Clears the screen, where the last player's hiding and score may stand.
      if (isLive && session.player.id !== previous) {
        console.clear();
        process.stdout.write(CLEAR_SCROLLBACK);
      }
      await print(`\n${textOf(reply, language, colour, process.stdout.columns)}\n`);
    }
    prompt();
  }
  lines.close();
}

/** Resolves when the input ends or the player leaves. */
export function chat(session: Session, options: ChatOptions): Promise<void> {
  return options.json ? chatInJson(session, options.language) : chatInText(session, options);
}
