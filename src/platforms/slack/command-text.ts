import { english } from '../../words/language.js';
import type { Person } from '../../words/words.js';
import { t } from '../../words/words.js';
import { CHANNEL_ID, USER_ID } from './markup.js';

const ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>' };
const TAG = /<([^<>|]*)(?:\|([^<>]*))?>/g;

function unescaped(text: string): string {
  return text.replace(/&(?:amp|lt|gt);/g, (entity) => ENTITIES[entity]);
}

/** What the player typed, before Slack escaped it and linked its phone numbers, addresses and names. */
export function parseCommandText(escaped: string): { text: string; mentioned: Person[]; channels: string[] } {
  const channels: string[] = [];
  const mentioned = new Map<string, Person>();
  const text = escaped.replace(TAG, (_tag, target: string, label: string | undefined) => {
    const rest = target.slice(1);
    if (target.startsWith('@') && USER_ID.test(rest)) {
      mentioned.set(rest, { id: rest, name: label ? unescaped(label) : english.text(t('common.that-player')) });
      return ' ';
    }
    if (target.startsWith('!')) return `@${(label || rest).replace(/^@/, '')}`;
    if (target.startsWith('#')) {
      if (CHANNEL_ID.test(rest)) channels.push(rest);
      return `#${rest}`;
    }
    return label || target.replace(/^(?:tel|mailto):/, '');
  });
  return { text: unescaped(text).trim(), mentioned: [...mentioned.values()], channels };
}
