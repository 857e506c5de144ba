// Plays a transcript's steps on any release's core. Each answer is given in the form in which it is recorded.
import { createHash } from 'node:crypto';
import { expect } from 'vitest';

const START = Date.UTC(2027, 0, 4, 12);
const UUID = /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/g;

/** `open` takes a clock and a source of chance, and gives the core. A match's id is written #1, #2 and so on. */
export async function replay(open, steps) {
  let now = START;
  let draws = 0;
  let seed = '';
  // Each step has draws of its own, so that a release which draws more in one step changes no other.
  const random = () => createHash('sha256').update(`${seed} ${draws++}`).digest().readUInt32BE() / 2 ** 32;
  const core = await open({ clock: () => now, random });
  const ids: string[] = [];
  const numbered = (id: string) => `#${ids.includes(id) ? ids.indexOf(id) + 1 : ids.push(id)}`;
  const answers = [];
  for (const [index, { as, type, click, mention, hours = 0 }] of steps.entries()) {
    [now, seed, draws] = [now + 1000 + hours * 3_600_000, `${index}`, 0];
    const input = click
      ? { kind: 'click', buttonId: click.replace(/#(\d+)/, (_, number) => ids[number - 1]) }
      : { kind: 'typed', text: type, mentions: mention ? [{ id: mention, name: mention, isBot: false }] : [] };
    const request = { realm: 'test', scope: 'server', player: { id: as, name: as }, input };
    const { outcome, data, messages } = await core.handle(request);
    const buttons = messages.flatMap(({ card }) => card.blocks.flatMap((block) => block.buttons ?? []));
    const answer = { outcome, data, buttons: buttons.filter(({ disabled }) => !disabled).map(({ id }) => id) };
    answers.push(JSON.parse(JSON.stringify(answer).replace(UUID, numbered)));
  }
  return answers;
}

/** Every recorded field is there with its value, and there may be more. */
export function expectToHold(actual, recorded, path: string) {
  if (typeof recorded === 'number') return expect(actual, path).toBeCloseTo(recorded, 6);
  if (typeof recorded !== 'object' || recorded === null) return expect(actual, path).toBe(recorded);
  if (Array.isArray(recorded)) expect(actual, path).toHaveLength(recorded.length);
  for (const [name, value] of Object.entries(recorded)) expectToHold(actual?.[name], value, `${path}.${name}`);
}
