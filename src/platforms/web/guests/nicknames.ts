import { drawOne, type Random } from '../../../common/random.js';
import { Refusal } from '../../../common/refusal.js';
import { clipped, NAME_LENGTH } from '../../../ui/format.js';

const MOODS = ['Bold', 'Brisk', 'Calm', 'Clever', 'Eager', 'Jolly', 'Keen', 'Lucky', 'Nimble', 'Quiet', 'Sly', 'Swift'];
const ANIMALS = ['Badger', 'Crow', 'Ferret', 'Fox', 'Heron', 'Jay', 'Lynx', 'Magpie', 'Mole', 'Otter', 'Owl', 'Stoat'];
const SHOWS_NOTHING = /^[\p{Default_Ignorable_Code_Point}\p{M}\p{C}\s\u2800]*$/u;

export function drawNickname(random: Random): string {
  return `${drawOne(MOODS, random)} ${drawOne(ANIMALS, random)} ${10 + Math.floor(random() * 90)}`;
}

/** Nothing if none was typed. */
export function parseNickname(typed: string | null): string | undefined {
  if (!typed?.trim()) return undefined;
  const name = clipped(typed.normalize(), typed.length + NAME_LENGTH);
  if (SHOWS_NOTHING.test(name)) throw new Refusal('A nickname needs something that can be seen.');
  if (name.length > NAME_LENGTH) throw new Refusal(`A nickname can have at most ${NAME_LENGTH} characters.`);
  return name;
}
