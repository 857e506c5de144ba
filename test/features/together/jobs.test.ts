import { expect, test } from 'vitest';
import { checkPosts } from '../../../src/cli/doctor.js';
import { MINUTE_MS } from '../../../src/common/calendar.js';
import { range } from '../../../src/common/vectors.js';
import { onEachDatabase } from '../../support/database/fresh.js';
import { HOUR } from '../../support/play/core.js';
import { digestsDue } from '../../support/play/crowd.js';
import { startServer } from '../../support/play/together.js';

const channels = (howMany) => range(howMany).map((at) => `c${at}`);

onEachDatabase((kind) => {
  test('a podium that falls due among digests goes ahead of them, and each is sent once by two replicas', async () => {
    const game = await startServer({ kind });
    await game.member('host').type('round minutes=1');
    await digestsDue(game.database, 'test', channels(200), game.time.now);
    const posted = [];
    async function post({ channel }) {
      if (posted.push(channel) === 10) game.time.now += MINUTE_MS;
      return 'sent';
    }
    await Promise.all([game, await game.replica()].map((on) => on.post({ name: 'test', post })));
    expect(posted.toSorted()).toEqual([...channels(200), 'general'].sort());
    expect(posted.indexOf('general')).toBeLessThan(150);
  });

  test('a job that always fails backs off, is shown to admins and the host, and blocks nothing', async () => {
    const game = await startServer({ kind });
    await game.admin.type('settings digest=here hour=13');
    await game.client.job.updateMany({ data: { state: 'not JSON' } });
    await game.member('host').type('round minutes=61');
    expect(await checkPosts(game.databaseUrl)).toEqual([]);
    game.time.now += HOUR;
    const posted = [];
    for (const _ of range(64)) {
      posted.push(...(await game.tick()));
      game.time.now += MINUTE_MS;
    }
    expect(game.errors.splice(0)).toHaveLength(6);
    expect(posted).toMatchObject([{ text: expect.stringContaining('Time’s up') }]);
    expect((await game.admin.type('settings')).text).toContain('1 post failed');
    expect(await checkPosts(game.databaseUrl)).toMatchObject([
      { ok: false, detail: expect.stringContaining('1 post failed') },
    ]);
    await game.client.job.updateMany({ data: { state: '{}' } });
    game.time.now += 2 * HOUR;
    expect(await game.tick()).toHaveLength(1);
    expect((await game.admin.type('settings')).text).not.toContain('failed');
  });
});

test('a post that hangs holds up no other', async () => {
  const game = await startServer();
  await digestsDue(game.database, 'test', channels(40), game.time.now);
  let [posts, release] = [0, () => {}];
  const others = new Promise<void>((resolve) => {
    release = resolve;
  });
  async function post() {
    if (++posts === 1) await others;
    else if (posts === 40) release();
    return 'sent';
  }
  await game.post({ name: 'test', post });
  expect(posts).toBe(40);
});

test('a round in a direct message leaves no post to fail', async () => {
  const game = await startServer();
  await game.member('host', { isDirect: true }).type('round');
  game.time.now += HOUR;
  expect(await game.tick({ outcome: { cure: 'Invite it.' } })).toEqual([]);
  expect((await game.admin.type('settings')).text).not.toContain('failed');
});
