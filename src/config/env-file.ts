import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'dotenv';
import { distance } from 'fastest-levenshtein';
import { BadInput } from '../common/bad-input.js';
import { decoderFor } from '../common/encoding.js';

export type Variables = Readonly<Record<string, string | undefined>>;

/** Names that other bots use. */
const ALIASES: Variables = { DISCORD_BOT_TOKEN: 'DISCORD_TOKEN', SLACK_TOKEN: 'SLACK_BOT_TOKEN' };

/** A missing file reads as empty. */
export function readEnvText(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // A folder of this name is usually a Python environment.
    if (code === 'ENOENT' || code === 'EISDIR') return '';
    throw new BadInput(`Cannot read ${path} (${code}). Let this user read it, or remove it.`);
  }
  const text = decoderFor(bytes).decode(bytes);
  if (text.includes('\0')) throw new BadInput(`${path} is not plain text. Save it as UTF-8.`);
  return text.replace(/\r\n?/g, '\n');
}

/** Drops what pasting leaves around a value: spaces, invisible characters, and quotes that nothing has removed. */
export function tidy(value: string): string {
  const trim = (text: string): string => text.replace(/^[\s\p{Cf}]+|[\s\p{Cf}]+$/gu, '');
  return trim(trim(value).replace(/^["'“”‘’„](.*)["'“”‘’]$/, '$1'));
}

/** Without invisible characters, or the word that a shell puts before a setting. */
function bare(line: string): string {
  return line
    .replace(/\p{Cf}/gu, '')
    .trim()
    .replace(/^(export\s+|set\s+|\$env:)/i, '');
}

function nameIn(line: string): string {
  return /^[\w-]+/.exec(line)?.[0] ?? '';
}

/** The named settings in a .env file. Other programs may share the file, so other lines are passed over. */
export function parseEnv(text: string, names: readonly string[]): Variables {
  const found: Record<string, string> = {};
  const nearMisses = new Map<string, string>();
  for (const [index, written] of text.split('\n').entries()) {
    const line = bare(written);
    const name = nameIn(line);
    const meant = settingMeant(name, names);
    if (!meant) continue;
    const place = `.env, line ${index + 1}`;
    const value = parse(line)[name];
    if (value === undefined) throw new BadInput(`${place}: write the setting as ${meant}=value.`);
    if (value === '') continue;
    if (meant !== name) {
      nearMisses.set(meant, `${place}: there is no setting ${name}. Write ${meant}.`);
    } else if (line.includes(`${value}#`) && !/["'`]/.test(line.split('#')[0])) {
      throw new BadInput(`${place}: the # would cut ${name} short. Put the value in 'single quotes'.`);
    } else if (value.includes('\uFFFD')) {
      throw new BadInput(`${place}: ${name} has a character that is not UTF-8. Save the file as UTF-8.`);
    } else {
      found[name] = value;
    }
  }
  for (const [meant, message] of nearMisses) if (!(meant in found)) throw new BadInput(message);
  return found;
}

function settingMeant(name: string, names: readonly string[]): string | undefined {
  if (names.includes(name)) return name;
  const capitals = name.toUpperCase().replaceAll('-', '_');
  // A short name is too near to other words to guess at, and so is a short first word: DB_ is no typo of WEB_.
  const isTypo = (known: string): boolean => {
    const [prefix, typed] = [known, capitals].map((each) => each.split('_')[0]);
    return known.length > 10 && distance(known, capitals) <= 2 && (prefix.length > 3 || distance(prefix, typed) <= 1);
  };
  return ALIASES[capitals] ?? names.find((known) => known === capitals) ?? names.find(isTypo);
}

function quoted(value: string): string {
  if (/^[\w./:@,+=-]*$/.test(value)) return value;
  const mark = ["'", '`'].find((candidate) => !value.includes(candidate));
  if (!mark) throw new BadInput("A value with both ' and ` cannot go in .env. Percent-encode them.");
  return `${mark}${value}${mark}`;
}

/** The file with these settings changed where they stand, and all else kept. An empty value turns a setting off. */
export function updateEnv(text: string, changes: Variables): string {
  const lines = text.trim() === '' ? [] : text.trimEnd().split('\n');
  for (const [name, value] of Object.entries(changes)) {
    const line = `${name}=${quoted(value ?? '')}`;
    const places = [...lines.keys()].filter((index) => nameIn(bare(lines[index])) === name);
    for (const index of places) lines[index] = line;
    if (places.length === 0 && value) lines.push(line);
  }
  return `${lines.join('\n')}\n`;
}

/** Only its owner may read the file, which holds tokens. */
export function writeEnvText(path: string, text: string): void {
  try {
    writeFileSync(path, text, { mode: 0o600 });
    chmodSync(path, 0o600);
  } catch (error) {
    throw new BadInput(
      `Cannot write ${path} (${(error as NodeJS.ErrnoException).code}). Run this in a folder of your own.`,
    );
  }
}
