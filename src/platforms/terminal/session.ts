import type { Core, Input, Reply } from '../../commands/request.js';
import { type Card, card, type Person, text } from '../../views/card.js';
import { clipped } from '../../views/format.js';
import { refusalCard } from '../../views/notices.js';

/** One keyboard, at which any number of players take turns. */
export interface Session {
  readonly player: Person;
  answer(line: string): Promise<Reply>;
}

const PLACE = 'terminal';
const MAX_NAME_LENGTH = 64;
const SLASH_COMMAND = /^\s*[/／]?(search|boxhunt)(\s+|$)/i;
const SWITCH_PLAYER = /^\s*\/?as(?:\s+|$)(.*)$/is;
const MENTION = /(?<=^|[\s=:])(?:player[=:])?@(?:["“]([^"”]+)["”]|(\S+))/g;
/** `duel bob` and `stats bob`: a lone word that cannot be part of a board. */
const BARE_NAME =
  /^(\s*(?:duel|stats|accept|decline)\s+)(?!(?:me|single|multi|cost|regret|n|k|costs|boxes|balls|look|payoff)\b)(?=\p{L}[^\s=:]*(?:\s|$))/iu;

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

function inputOf(line: string): Input {
  const typed = line
    .replace(SLASH_COMMAND, '')
    .replace(/^\s*\//, '')
    .replace(BARE_NAME, '$1@');
  const people = [...typed.matchAll(MENTION)].flatMap(([, quoted, bare]) => personNamed(quoted ?? bare) ?? []);
  return {
    kind: 'typed',
    text: typed.replace(MENTION, ' '),
    mentions: people.map((person) => ({ ...person, isBot: false })),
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
      if (name === undefined) return core.handle({ realm: PLACE, scope: PLACE, player, input: inputOf(line) });
      const next = personNamed(name);
      if (!next) return local('refused', refusalCard('Say who is playing, as in /as ada.'));
      player = next;
      return local('done', card('Player changed', [text(['You are now ', { bold: player.name }, '.'])]));
    },
  };
}
