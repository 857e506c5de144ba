import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { discordMessage } from '../../src/platforms/discord/message.js';
import { buttonRows } from '../../src/platforms/layout.js';
import { slackForms } from '../../src/platforms/slack/message.js';
import { hiddenBoard } from '../../src/ui/board.js';
import { buttons, card, note, text } from '../../src/ui/card.js';
import { boardText, PHONE_COLUMNS, tableLines } from '../../src/ui/columns.js';
import { english } from '../../src/words/language.js';
import * as discordRules from '../support/chat/discord-rules.js';
import { CHART } from '../support/chat/scripted.js';
import * as slackRules from '../support/chat/slack-rules.js';
import { slowTest } from '../support/database/fresh.js';

const NO_FILES = new Map();
const nameOf = () => 'Ada';

function onDiscord(content) {
  const { body } = discordMessage(content);
  expect(discordRules.messageProblem(body, NO_FILES)).toBeUndefined();
  return discordRules.messageContent(body, NO_FILES, nameOf);
}

const onSlack = (form: number) => (content) => {
  const body = slackForms(content, '/boxhunt').at(form);
  expect(slackRules.messageProblem(body)).toBeUndefined();
  return slackRules.messageContent(body, nameOf);
};

const PIECES = [
  '@everyone',
  '@here',
  '<!channel>',
  '<@1>',
  '<@U1>',
  '<@&2>',
  'https://a.example',
  '[x](https://a.example)',
  '<https://a.example|x>',
  'discord.gg/x',
  '`',
  '```',
  '*',
  '**',
  '_',
  '~~',
  '||',
  '\\',
  '# ',
  '> ',
  '-# ',
  '1. ',
  '&amp;',
  'word',
  ' ',
  '😀',
];
const hostile = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 8 })
  .map((pieces) => `${pieces.join('').trim()}.`);
const anyText = fc.oneof(
  hostile,
  fc.string({ unit: 'binary', maxLength: 30 }),
  fc.constantFrom('\ud83d', '\n\n', '*'.repeat(100)),
);
const manyButtons = (count: number) =>
  buttons(
    ...Array.from({ length: count }, (_, i) => ({
      id: `${i}`,
      label: `Box ${i + 1}`,
      typed: { name: 'open' },
      disabled: i === 1,
    })),
  );

const tableOf = (name) => ({ kind: 'table', head: ['#', 'Player'], wordsAt: 1, rows: [{ cells: [1, name] }] });

describe.each([
  ['Discord', onDiscord, '1'],
  ['Slack', onSlack(0), 'U1'],
  ['Slack, plainest form', onSlack(-1), 'U1'],
])('%s', (_, show, userId) => {
  slowTest("users' text shows as typed, pings nobody and links nowhere", () => {
    const property = fc.property(hostile, (typed) => {
      const shown = show(card(typed, [text(typed, [{ bold: typed }, ' wins']), note(typed)]));
      expect(shown).toMatchObject({ text: [typed, typed, `${typed} wins`, typed].join('\n'), pinged: [], links: [] });
      const table = show(card('Title', [tableOf(typed)]));
      expect(table).toMatchObject({ pinged: [], links: [] });
      expect(table.text.replaceAll('ˋ', '`')).toContain(typed);
      expect(show(card('Title', [text([{ code: typed }])]))).toMatchObject({ pinged: [], links: [] });
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  slowTest('a card at its limits is accepted, whatever its text', () => {
    const lines = fc.array(
      anyText.chain((typed) => fc.constantFrom([typed], [{ bold: typed }], [{ code: typed }])),
      { maxLength: 14 },
    );
    const property = fc.property(anyText, lines, lines, (name, first, second) => {
      const blocks = [
        text(...first),
        note(...second),
        { kind: 'chart', chart: CHART },
        { kind: 'code', text: '1,0' },
        tableOf(name),
      ];
      show(card(`Stats of ${name}`, [...blocks, manyButtons(21), buttons({ id: 'a', label: `Beat ${name}` })]));
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });

  test('only a mention pings', () => {
    const shown = show(card('Duel', [text([{ mention: { id: userId, name: 'Ada' } }, ', <@2> and <@U2>'])]));
    expect(shown).toMatchObject({ text: 'Duel\n@Ada, <@2> and <@U2>', pinged: [userId] });
  });
});

test('commands, times and spent buttons take each platform’s own form', () => {
  const command = { name: 'open', subject: ['box', '2'], options: { k: 3 } };
  const content = card('Title', [text([{ command }, ' ', { time: 86_400_000 }]), manyButtons(3)]);
  expect(onDiscord(content)).toMatchObject({
    text: 'Title\n/search open box:2 k:3 <t:86400:f>',
    buttons: [{ disabled: false }, { disabled: true }, { disabled: false }],
  });
  const shown = onSlack(0)(content);
  expect(shown).toMatchObject({
    text: 'Title\n/boxhunt open 2 k=3 1970-01-02 00:00 UTC',
    buttons: [{ label: 'Box 1' }, { label: 'Box 3' }],
  });
  expect(shown.raw.blocks[1].elements[0].elements.at(-1)).toMatchObject({ type: 'date', timestamp: 86_400 });
});

test('rows of buttons are even', () => {
  const lengths = (count) => buttonRows(Array.from({ length: count })).map(({ length }) => length);
  expect([4, 6, 11, 20].map(lengths)).toEqual([[4], [3, 3], [4, 4, 3], [5, 5, 5, 5]]);
});

test('Slack gets a table block, and then the same figures as text', () => {
  const kinds = slackForms(card('Title', [tableOf('Ada')]), '/boxhunt').map(({ blocks }) => blocks[1].type);
  expect(kinds).toEqual(['table', 'rich_text', 'section']);
});

test('columns allow for wide characters, and a board keeps to a phone’s width', () => {
  const rows = ['太郎', 'Ada', '🎉'].map((name) => ({ cells: [name, 1] }));
  expect(tableLines({ head: ['', '#'], wordsAt: 0, rows }, english)).toEqual([
    '      #',
    '太郎  1',
    'Ada   1',
    '🎉    1',
  ]);
  const property = fc.property(fc.array(fc.integer({ min: 1, max: 999 }), { minLength: 1, maxLength: 20 }), (costs) => {
    const lines = boardText(
      hiddenBoard(
        { costs },
        costs.map((cost) => cost % 4),
      ),
      english,
    ).split('\n');
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(PHONE_COLUMNS);
    expect(lines.flatMap((line) => (line.includes('cost') ? line.match(/\d+/g).map(Number) : []))).toEqual(costs);
  });
  fc.assert(property, { seed: 3 });
});

test('a file is whole and stays text: attached on Discord, and in blocks on Slack', () => {
  const rows = Array.from({ length: 250 }, (_, at) => `<!channel> \`\`\` @everyone ${at},1,2,3,4`);
  const text = `${rows.join('\r\n')}\r\n`;
  const shown = { title: 'CSV', tone: 'neutral', blocks: [{ kind: 'file', name: 'a.csv', text }] };
  for (const form of slackForms(shown, '/boxhunt')) {
    expect(slackRules.messageProblem(form)).toBeUndefined();
    expect(JSON.stringify(form.blocks).match(/ \d+,1,2,3,4/g)).toHaveLength(250);
  }
  const files = new Map([['a.csv', Buffer.from(text)]]);
  const [attached, refused] = [files.get('a.csv'), undefined].map(
    (upload) => discordMessage(shown, undefined, upload).body,
  );
  expect([attached, refused].map((body) => discordRules.messageProblem(body, files))).toEqual([undefined, undefined]);
  expect(discordRules.messageContent(attached, files, String).file).toBe(text);
  expect(discordRules.messageContent(refused, files, String)).toMatchObject({
    pinged: [],
    text: expect.stringContaining('only its start'),
  });
});
