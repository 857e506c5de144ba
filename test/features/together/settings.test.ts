import { expect, test } from 'vitest';
import { onEachDatabase, slowTest } from '../../support/database/fresh.js';
import { HOUR } from '../../support/play/core.js';
import { leftToRight } from '../../support/play/players.js';
import { startServer } from '../../support/play/together.js';

const RATED = 'start k=3 costs=3,2,1 regret';
const USUAL = {
  timezone: 'UTC',
  language: null,
  channels: [],
  solo: 'public',
  digest: { channel: null, hour: 9 },
  contest: null,
  season: 1,
  removed: [],
};
const players = ({ rows }) => rows.map(({ player }) => player).sort();

test('anyone sees the settings, and only an admin changes them', async () => {
  const game = await startServer();
  const ada = game.member('ada');
  await ada.play(RATED, leftToRight);
  for (const change of [
    'timezone=Asia/Tokyo',
    'channels=here',
    'solo=private',
    'digest=here',
    'hour=3',
    'season=new',
    'remove ada',
  ]) {
    expect((await ada.type(`settings ${change}`)).text).toContain('Only an admin');
  }
  const demoted = game.member('ex', { isAdmin: true, confirmAdmin: async () => false });
  expect((await demoted.type('settings solo=private')).outcome).toBe('refused');
  expect(await ada.type('settings')).toMatchObject({ to: ['private'], settings: USUAL });
});

test.each([
  ['timezone=asia/tokyo', { timezone: 'Asia/Tokyo' }],
  ['timezone: New York', { timezone: 'America/New_York' }],
  ['tz=Asia/Kolkata', { timezone: 'Asia/Kolkata' }],
  ['timezone=US/Pacific', { timezone: 'America/Los_Angeles' }],
  ['timezone=São Paulo solo private', { timezone: 'America/Sao_Paulo', solo: 'private' }],
  ['timezone=gmt', {}],
  ['digest=here hour=18:00', { digest: { channel: 'general', hour: 18 } }],
  ['digest=#c2 hour=12 am', { digest: { channel: 'C2', hour: 0 } }],
  ['hour=6pm', { digest: { channel: null, hour: 18 } }],
  ['channels=#c2, here #c2', { channels: ['C2', 'general'] }],
  ['new season', { season: 2 }],
])('settings %s is saved and confirmed', async (line, changed) => {
  const { admin } = await startServer();
  expect((await admin.type(`settings ${line}`, { channels: ['C2'] })).text).toMatch(/^Saved\n\w/);
  expect((await admin.type('settings')).settings).toEqual({ ...USUAL, ...changed });
});

slowTest.each([
  ['timezone=Asia/Tokio', 'Did you mean Asia/Tokyo?'],
  ['timezone=Mumbai', '“mumbai”. Name a large city'],
  ['timezone=Asia/Mumbai', 'Name a large city'],
  ['timezone=Seattle', 'Name a large city'],
  ['timezone=IST', 'Name a large city'],
  ['timezone=+05:30', 'misses the clock changes'],
  ['solo=private hour=24', 'from 0 to 23'],
  ['hour=9:30', 'from 0 to 23'],
  ['solo=secret', 'public or private'],
  ['channels=#games', 'is not a channel'],
  ['digest=#foreign', 'can’t see that channel'],
  ['remove', 'Say whom'],
  ['remove nobody', 'Nobody called “nobody”'],
  ['colour', 'is not a setting'],
  ['language=klingon', 'settings language=de'],
])('settings %s is refused, and changes nothing', async (line, cause) => {
  const { admin } = await startServer();
  expect((await admin.type(`settings ${line}`, { channels: ['foreign'] })).text).toContain(cause);
  expect((await admin.type('settings')).settings).toEqual(USUAL);
});

test('a new zone comes with the time there', async () => {
  const { admin } = await startServer();
  expect((await admin.type('settings timezone=Kolkata')).text).toContain('Asia/Kolkata. It is Monday 17:30 there.');
});

test('outside the chosen channels nothing starts, but a game under way can be finished', async () => {
  const game = await startServer();
  const outside = game.member('ada', { channel: 'news' });
  const begun = await outside.type(RATED);
  await game.admin.type('settings channels=here');
  const result = await outside.play(begun, leftToRight);
  for (const reply of [
    await outside.type('start'),
    await outside.type('value'),
    await outside.click(result.button('Play again')),
  ]) {
    expect(reply).toMatchObject({
      outcome: 'refused',
      to: ['private'],
      text: expect.stringContaining('played in #general'),
    });
  }
  for (const line of ['help', 'settings', 'forget']) expect((await outside.type(line)).outcome).toBe('done');
  for (const place of [{ parentChannel: 'general' }, { isDirect: true }]) {
    expect((await game.member('ada', { channel: 'other', ...place }).type('start')).outcome).toBe('done');
  }
  await game.admin.type('settings channels=all');
  expect((await outside.type('start')).outcome).toBe('done');
});

test.each([
  ['start private', undefined],
  ['start', 'settings solo=private'],
  ['ranked', 'settings solo=private'],
])('%s after %s puts nothing in the channel, and is rated as ever', async (line, setting) => {
  const game = await startServer();
  if (setting) await game.admin.type(setting);
  const ada = game.member('ada');
  const replies = [await ada.type(line), await ada.type('resume')];
  while (replies.at(-1).game.status === 'playing')
    replies.push(await ada.type(`open ${leftToRight(replies.at(-1).game) + 1}`));
  expect((await game.member('bob').click(replies.at(-1).button('Verify'))).outcome).toBe('refused');
  replies.push(await ada.click(replies.at(-1).button('Play again')), await ada.type('resign'));
  expect([...new Set(replies.flatMap(({ to }) => to))]).toEqual(['private']);
  expect(replies[0].game.rated).toBe(true);
  expect((await ada.type('start')).to).toEqual([setting ? 'private' : 'public']);
});

onEachDatabase((kind) => {
  test('a removed player is on no leaderboard, and comes back with all their games', async () => {
    const game = await startServer({ kind });
    const [ada, bob] = [game.member('U1', { shownName: 'Ada L' }), game.member('bob')];
    for (const player of [ada, bob]) await player.play(RATED, leftToRight);
    for (const [line, mentions] of [['', [ada]], ['ada l'], ['U1']]) {
      expect((await game.admin.type(`settings remove ${line}`, { mentions })).settings.removed).toEqual(['Ada L']);
      await ada.play(RATED, leftToRight);
      const shown = await ada.type('leaderboard classic week');
      expect(shown).toMatchObject({ rows: [{ player: 'bob', rank: 1 }], own: undefined });
      expect((await ada.type('stats')).text).toContain('off the leaderboards');
      await game.admin.type(`settings restore ${line}`, { mentions });
    }
    expect((await ada.type('leaderboard classic')).own).toMatchObject({ games: 4 });
  });

  test('a new season empties the leaderboards, and all time keeps everything', async () => {
    const game = await startServer({ kind });
    const [ada, bob] = [game.member('ada'), game.member('bob')];
    await ada.play(RATED, leftToRight);
    game.time.now += HOUR;
    await game.admin.type('settings season=new');
    await bob.play(RATED, leftToRight);
    const season = await ada.type('leaderboard classic');
    expect([season.text.split('\n')[0], players(season)]).toEqual(['Classic leaderboard · Season 2', ['bob']]);
    expect(players(await ada.click(season.button('All time')))).toEqual(['ada', 'bob']);
  });

  test('two admins’ changes at once are both kept', async () => {
    const game = await startServer({ kind });
    const other = game.member('other', { isAdmin: true });
    await Promise.all([game.admin.type('settings timezone=Tokyo'), other.type('settings solo=private')]);
    expect((await other.type('settings')).settings).toMatchObject({ timezone: 'Asia/Tokyo', solo: 'private' });
  });
});
