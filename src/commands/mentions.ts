import { Refusal } from '../common/refusal.js';
import type { Context } from './command.js';
import type { Mention } from './request.js';

export function mentioned({ request: { input } }: Context): Mention | undefined {
  const [first, ...others] = (input.kind === 'typed' && input.mentions) || [];
  if (others.some(({ id }) => id !== first.id)) throw new Refusal('Name one player only.');
  return first;
}
