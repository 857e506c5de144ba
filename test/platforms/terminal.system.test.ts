import { describe, expect, test } from 'vitest';
import { createCore } from '../../src/engine/core.js';
import { normalizeLine } from '../../src/engine/parsing/normalize.js';
import { FEATURES } from '../../src/features/index.js';
import { renderCard } from '../../src/platforms/terminal/render.js';
import { createSession } from '../../src/platforms/terminal/session.js';
import { card, text } from '../../src/ui/card.js';
import { run } from '../support/command.js';
import { freshDatabaseUrl } from '../support/database/fresh.js';

async function chat(lines, { args = ['--json', '--user', 'ada'], url, env } = {}) {
  const DATABASE_URL = url ?? (await freshDatabaseUrl('sqlite'));
  return run(['chat', ...args], { env: { DATABASE_URL, ...env }, input: lines.join('\n') });
}

async function chatInJson(lines, options) {
  const { stdout, stderr, status } = await chat(lines, options);
  expect({ stderr, status }).toEqual({ stderr: '', status: 0 });
  const replies = stdout.trimEnd().split('\n').map(JSON.parse);
  expect(replies).toHaveLength(lines.length);
  return replies;
}

describe('the built program', () => {
  test('answers each line with one line of JSON, and keeps a game for the next run', async () => {
    const url = await freshDatabaseUrl('sqlite');
    const [started, blank, refused, moved] = await chatInJson(
      ['/search start n=4 k=2 costs=10,9,1,1', '', 'open 9', '3\r'],
      { url },
    );
    expect(started).toMatchObject({
      ok: true,
      game: {
        status: 'playing',
        board: { costs: [10, 9, 1, 1], k: 2, look: 'multi', payoff: 'cost' },
        found: [0, 0, 0, 0],
        empty: [false, false, false, false],
        paid: 0,
        regret: 0,
        commitment: expect.stringMatching(/^[0-9a-f]{64}$/),
      },
    });
    expect([blank.ok, refused.ok, moved.game.paid]).toEqual([true, false, 1]);

    const replies = await chatInJson(['resume', ...'1 1 2 2 3 4 4'.split(' '), 'leaderboard classic'], { url });
    expect(replies[0].game).toEqual(moved.game);
    const { result } = replies.find(({ game }) => game?.status === 'finished').game;
    expect(Object.keys(result)).toEqual(['payoff', 'value', 'par', 'mistakes', 'luck', 'hiding', 'reveal']);
    expect(replies.at(-1).rows).toMatchObject([{ rank: 1, player: 'ada', games: 1, score: expect.any(Number) }]);
  });

  test('plays a duel, a hiding and the daily puzzle at one keyboard', async () => {
    const duel = [
      'duel @Bob costs=2,1 k=1',
      '/as bob',
      'accept',
      'place 1,0',
      '/as ada',
      'place 0,1',
      '1',
      '/as BOB',
      '2',
    ];
    const rest = ['stats @ada', 'hide costs=2,1', 'place 1,1', 'daily', 'resign', 'review', 'ranked'];
    const replies = await chatInJson([...duel, ...rest]);
    expect(replies.filter(({ ok }) => !ok)).toEqual([]);
    const [result, stats, , hunt, daily, , review] = replies.slice(duel.length - 1);
    expect(result.duel.result.winner).toBe('BOB');
    expect(stats.stats.duel.losses).toBe(1);
    expect(hunt.hideout.result.hiding).toEqual([1, 1]);
    expect(daily.game.lineup).toHaveLength(6);
    expect(review.text).toMatch(/▒+ \d+%/);
  });

  test('uses colour only where it is wanted, and leaves on quit', async () => {
    const lines = ['start', 'quit', 'ranked'];
    const [plain, coloured] = await Promise.all(
      [{ NO_COLOR: undefined }, { NO_COLOR: undefined, FORCE_COLOR: '1' }].map((env) => chat(lines, { args: [], env })),
    );
    expect(plain.stdout).toMatch(/^How to play.*find 2 balls/s);
    expect(plain.stdout).not.toContain('Ranked: find');
    expect([plain, coloured].map(({ bytes }) => bytes.includes('\u001b['))).toEqual([false, true]);
  });

  test.each([[['chat', '--user', ' ']], [['chat', '--jsno']], [['caht']]])('refuses %j with status 2', async (args) => {
    expect(await run(args, { input: '' })).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/\w/),
    });
  });
});

test.each([
  ['/search duel @Bob k=1', 'duel k=1', ['bob']],
  ['/boxhunt duel bob costs=1,2', 'duel costs=1,2', ['bob']],
  ['/duel regret', 'duel regret', []],
  ['duel player:@"Ada L" n 3', 'duel n 3', ['ada l']],
  ['duel n 3', 'duel n 3', []],
  ['stats nora', 'stats', ['nora']],
  ['duel prices 1,2,3', 'duel prices 1,2,3', []],
  ['duel multiple', 'duel multiple', []],
  ['duel single-look', 'duel single-look', []],
  ['duel costs = 1,2', 'duel costs = 1,2', []],
  ['duel k-pop prices 1,2', 'duel prices 1,2', ['k-pop']],
  ['start duel bob', 'start duel', ['bob']],
  ['stats cost', 'stats', ['cost']],
  ['stats me', 'stats me', []],
  ['_/search duel bob_', 'duel', ['bob']],
  ['duel שרה k=1', 'duel k=1', ['שרה']],
  ['help duel', 'help duel', []],
])('the line %s is read as “%s” naming %j', async (line, words, ids) => {
  const session = createSession(
    { ...createCore({ features: FEATURES }), handle: async ({ input }) => input },
    { id: 'ada', name: 'ada' },
  );
  const { text: typed, mentions } = await session.answer(line);
  expect([normalizeLine(typed), mentions.map(({ id }) => id)]).toEqual([words, ids]);
});

test('a user’s text never reaches the terminal as an escape sequence', () => {
  const name = '\u001b[2J\u009b31m';
  const shown = renderCard(card(name, [text([name, { bold: name }, { code: name }, { mention: { id: 'x', name } }])]), {
    colour: false,
    prefix: '',
  });
  expect(shown.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});

test('prose wraps between words, and code stays on one line', () => {
  const words = 'one two three four';
  const shown = renderCard(card('Title', [text(words), { kind: 'code', text: words }]), {
    colour: false,
    prefix: '',
    columns: 10,
  });
  expect(shown).toBe(`Title\none two\nthree four\n\n${words}`);
});
