import { beginsOption } from '../../engine/parsing/arguments.js';
import { asCommand } from '../../engine/parsing/names.js';
import { MAX_TEXT_LENGTH, normalizeLine } from '../../engine/parsing/normalize.js';
import type { CommandSpec, Core, Input, Reply } from '../../engine/request.js';
import { type Card, card, type Person, text } from '../../ui/card.js';
import { clipped, isolated } from '../../ui/format.js';
import { refusalCard } from '../../ui/notices.js';

/** One keyboard, at which any number of players take turns. */
export interface Session {
  readonly player: Person;
  answer(line: string): Promise<Reply>;
}

const PLACE = {
  realm: 'terminal',
  scope: 'terminal',
  channel: 'terminal',
  locale: new Intl.DateTimeFormat().resolvedOptions().locale,
  isAdmin: false,
  hasNoAdmins: true,
};
const MAX_NAME_LENGTH = 64;
const SWITCH_PLAYER = /^\s*\/?as(?:\s+|$)(.*)$/is;
const MENTION = /(?<=^|[\s=:])(?:player[=:])?@(?:["“]([^"”]+)["”]|(\S+))/g;
/** Marks around a whole line, which would otherwise stick to a name at its end. */
const WRAPPED = /^([*_~`|]+)(.*)\1$/s;
/** The first word after a command. */
const FIRST_WORD = /^((?:\S*(?:search|boxhunt)\s+)?(?:(?:start|play)\s+)?\S+\s+)(\p{L}[^\s=:]*)(?=\s+[^\s=:]|$)/iu;

/** Names that differ only in case are one player. */
export function personNamed(typed: string): Person | undefined {
  const name = clipped(
    typed
      .trim()
      .replace(/^@/, '')
      .replace(/^["“](.*)["”]$/s, '$1'),
    MAX_NAME_LENGTH,
  ).normalize();
  return name ? { id: name.toLowerCase(), name } : undefined;
}

/** Puts the @ into `duel bob` and `stats bob`: a word that begins none of the command's options is a name. */
function withBareName(line: string, commands: readonly CommandSpec[]): string {
  const [, before, word] = FIRST_WORD.exec(line) ?? [];
  if (!word || line.length > MAX_TEXT_LENGTH) return line;
  const typedName = asCommand(normalizeLine(before));
  const options = commands.find(({ name }) => name === typedName)?.options ?? [];
  const isName = options.some(({ type }) => type === 'player') && !/^me$/i.test(word) && !beginsOption(options, word);
  return isName ? `${before}@${line.slice(before.length)}` : line;
}

function inputOf(line: string, commands: readonly CommandSpec[]): Input {
  const typed = withBareName(line.trim().replace(WRAPPED, '$2'), commands);
  const people = [...typed.matchAll(MENTION)].flatMap(([, quoted, bare]) => personNamed(quoted ?? bare) ?? []);
  return {
    kind: 'typed',
    text: typed.replace(MENTION, ' '),
    mentions: people.map((person) => ({ ...person, isBot: false, nameIsGuess: true })),
  };
}

function local(outcome: Reply['outcome'], shown: Card): Reply {
  return { outcome, messages: [{ to: 'private', card: shown }] };
}

export function createSession(core: Core, firstPlayer: Person): Session {
  let player = firstPlayer;
  return {
    get player() {
      return player;
    },
    async answer(line) {
      const name = SWITCH_PLAYER.exec(line)?.[1];
      if (name === undefined) return core.handle({ ...PLACE, player, input: inputOf(line, core.commands) });
      const next = personNamed(name);
      if (!next) return local('refused', refusalCard('Say who is playing, as in /as ada.'));
      player = next;
      return local('done', card('Player changed', [text(['You are now ', { bold: isolated(player.name) }, '.'])]));
    },
  };
}
