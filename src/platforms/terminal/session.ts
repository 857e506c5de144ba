import { say } from '../../engine/context.js';
import { beginsOption } from '../../engine/parsing/arguments.js';
import { MAX_TEXT_LENGTH } from '../../engine/parsing/normalize.js';
import type { Core, Input, Reply } from '../../engine/request.js';
import { card, text } from '../../ui/card.js';
import { refusalCard } from '../../ui/notices.js';
import { clipped, isolated } from '../../words/users-text.js';
import { type Person, t } from '../../words/words.js';

/** One keyboard, at which any number of players take turns. */
export interface Session {
  readonly player: Person;
  answer(line: string): Promise<Reply>;
}

const PLACE = {
  realm: 'terminal',
  scope: 'terminal',
  channel: 'terminal',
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
function withBareName(line: string, core: Core): string {
  const [, before, word] = FIRST_WORD.exec(line) ?? [];
  if (!word || line.length > MAX_TEXT_LENGTH) return line;
  const typedName = core.nameIn(before);
  const options = core.commands.find(({ name }) => name === typedName)?.options ?? [];
  const isName = options.some(({ type }) => type === 'player') && !/^me$/i.test(word) && !beginsOption(options, word);
  return isName ? `${before}@${line.slice(before.length)}` : line;
}

function inputOf(line: string, core: Core): Input {
  const typed = withBareName(line.trim().replace(WRAPPED, '$2'), core);
  const people = [...typed.matchAll(MENTION)].flatMap(([, quoted, bare]) => personNamed(quoted ?? bare) ?? []);
  return {
    kind: 'typed',
    text: typed.replace(MENTION, ' '),
    mentions: people.map((person) => ({ ...person, isBot: false, nameIsGuess: true })),
  };
}

const NO_NAME = t('terminal.no-name');

export function createSession(core: Core, firstPlayer: Person, locale?: string): Session {
  let player = firstPlayer;
  return {
    get player() {
      return player;
    },
    async answer(line) {
      const name = SWITCH_PLAYER.exec(line)?.[1];
      if (name === undefined) return core.handle({ ...PLACE, locale, player, input: inputOf(line, core) });
      const next = personNamed(name);
      if (!next) return { outcome: 'refused', refusal: NO_NAME, ...say('private', refusalCard(NO_NAME)) };
      player = next;
      const news = text(t('terminal.switched', { name: isolated(player.name) }));
      return { outcome: 'done', ...say('private', card(t('terminal.switched.title'), [news])) };
    },
  };
}
