import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { playOut } from '../support/chat/bot.js';
import { Action } from '../support/chat/bot-action.js';
import { EXAMPLE, hosted, PLATFORMS, verified } from '../support/chat/hosted.js';

const FAILURE = /^Please try again/;
const sample = (arbitrary, numRuns: number) => fc.sample(arbitrary, { seed: 7, numRuns });

const odd = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 12 }),
  fc.constantFrom(
    '',
    '0',
    '-1',
    '1.5',
    '99',
    '1e309',
    'NaN',
    '__proto__',
    'constructor',
    '\u0000',
    "'; --",
    '<@1>',
    '@everyone',
    'x'.repeat(90),
  ),
);
const word = fc.oneof(
  odd,
  fc
    .tuple(fc.constantFrom('n', 'k', 'costs', 'look', 'payoff', 'hider', 'order', 'period', 'page'), odd)
    .map((pair) => pair.join('=')),
);

/** Every way to put `value` in the place of one field. */
function mutations(payload, value) {
  if (typeof payload !== 'object' || payload === null) return [];
  const replaced = (key, field) =>
    Object.assign(Array.isArray(payload) ? [...payload] : { ...payload }, { [key]: field });
  return Object.entries(payload).flatMap(([key, field]) =>
    [value, ...mutations(field, value)].map((each) => replaced(key, each)),
  );
}

const bot = hosted();

describe.each(PLATFORMS)('%s', (platform) => {
  test('generated text gets an answer, never a failure', async () => {
    const { ada } = bot.room(platform);
    const names =
      platform === 'discord'
        ? ['start', 'value', 'strategy', 'hide', 'duel']
        : ['start', 'value', 'hide', 'place', 'open', 'leaderboard', 'help', 'review', ''];
    for (const [name, words] of sample(fc.tuple(fc.constantFrom(...names), fc.array(word, { maxLength: 3 })), 150)) {
      const answer = await ada.say([name, ...words].join(' '));
      expect(answer.text, JSON.stringify([name, words])).not.toMatch(FAILURE);
      expect(answer.pinged).toEqual([]);
    }
  });

  test('generated button ids get an answer, never a failure', async () => {
    const { ada, bo } = bot.room(platform);
    const result = await playOut(ada, await ada.say('daily'));
    const challenge = await bo.say(`duel ${ada.mention} ${EXAMPLE}`);
    const messages = [result, challenge, await ada.click(challenge, 'Accept').answer(/Duel: hide/)];
    for (const command of ['start', 'hide', 'leaderboard classic', 'help']) messages.push(await ada.say(command));
    const real = messages.flatMap((message) => message.buttons.map(({ id }) => ({ message, fields: id.split('|') })));
    const field = fc.oneof(odd, fc.constantFrom(...real.flatMap(({ fields }) => fields)));
    for (const [{ message, fields }, at, value] of sample(fc.tuple(fc.constantFrom(...real), fc.nat(3), field), 250)) {
      const id = fields.toSpliced(at, 1, value).join('|') || '|';
      expect((await ada.clickId(message, id).answer()).text, JSON.stringify(id)).not.toMatch(FAILURE);
    }
  });
});

describe.each([
  ['sockets', false],
  ['HTTP', true],
])('over %s', (_, overHttp) => {
  const target = overHttp ? hosted({ overHttp }) : bot;

  test.each(PLATFORMS)(
    '%s: payloads with a field missing or of the wrong type leave the bot playing',
    async (platform) => {
      const { chat, ada } = target.room(platform);
      const board = await ada.say(`start ${EXAMPLE}`);
      const inputs = [{ text: 'help' }, { message: board, button: board.buttons[0] }];
      const sent = [];
      for (const input of inputs) {
        for (const value of [undefined, null, 7, '\u0000', [], {}]) {
          const { length } = mutations(chat.payload({ id: '0', player: ada, input }), value);
          const alter = (index) => (payload) => mutations(payload, value)[index];
          sent.push(...Array.from({ length }, (_, index) => new Action(chat, ada, input, alter(index)).deliver()));
          await ada.say('help');
        }
      }
      // Over a socket, a payload that cannot be read gets no answer to wait for.
      if (overHttp) await Promise.all(sent.map((action) => action.acknowledged()));
      expect(sent.length).toBeGreaterThan(150);
      expect(await verified(ada, await playOut(ada, await ada.say(`start ${EXAMPLE}`)))).toHaveLength(1);
    },
  );
});
