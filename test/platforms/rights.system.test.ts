// Who is an admin and where the bot may post, as the platforms' docs describe them.

import { expect, test } from 'vitest';
import { card } from '../../src/ui/card.js';
import { english } from '../../src/words/language.js';
import { Action } from '../support/chat/bot-action.js';
import { APPLICATION_ID, guildId } from '../support/chat/discord-payloads.js';
import { hosted } from '../support/chat/hosted.js';
import { scripted } from '../support/chat/scripted.js';

const bot = hosted();
const [VIEW, SEND] = [1024, 2048];
const isLookUp = ({ url }) => url.pathname.endsWith('users.info');

test('Slack: an organisation’s admin is an admin in her own organisation only', async ({ onTestFinished }) => {
  const { chat, player } = bot.room('slack');
  chat.grid = { id: 'E1', orgWide: false };
  onTestFinished(() => void Object.assign(chat, { grid: undefined }));
  expect((await player('Own', { organisationAdminOf: 'E1' }).say('settings solo=private')).text).toContain('Saved');
  expect((await player('Other', { organisationAdminOf: 'E2' }).say('settings solo=private')).text).toContain(
    'Only an admin',
  );
});

test('Slack: an admin whom Slack will not look up is asked to try again', async () => {
  const { chat, space, player } = bot.room('slack');
  const admin = player('Admin', { adminOf: space });
  chat.intercept = (call) => (isLookUp(call) ? 429 : undefined);
  expect((await admin.say('settings solo=private')).text).toContain('Try again');
  chat.intercept = undefined;
  expect((await admin.say('settings solo=private')).text).toContain('Saved');
});

test('Slack: the Home tab uses the name that is known', async () => {
  const { chat, space, ada } = bot.room('slack');
  await ada.say('help');
  const before = chat.calls.filter(isLookUp).length;
  await chat.sendEvent(space, { type: 'app_home_opened', user: ada.id, tab: 'home' });
  await chat.until(() => chat.homes.get(ada.id));
  await ada.say('help');
  expect(chat.calls.filter(isLookUp)).toHaveLength(before);
});

test('Slack: each documented refusal of a post has its cure', async (context) => {
  const { chat, platform } = await scripted(context, 'slack http');
  chat.scopes += ',chat:write';
  const cures = {
    restricted_action_read_only_channel: 'read-only',
    restricted_action_thread_only_channel: 'threads',
    ekm_access_denied: 'key management',
    team_access_not_granted: 'workspace',
    token_expired: 'reinstall',
  };
  for (const [error, cure] of Object.entries(cures)) {
    chat.intercept = ({ url }) =>
      url.pathname.endsWith('postMessage') ? { status: 200, body: { ok: false, error } } : undefined;
    const posted = await platform.post({
      key: error,
      scope: 'slack:T00000001',
      channel: 'C1',
      card: card('Digest', []),
    });
    expect(english.text({ id: posted.cure })).toContain(cure);
  }
});

test('Discord: the digest goes by its own channel’s type and permissions', async () => {
  const { chat, space, player } = bot.room('discord');
  const [admin, games] = [player('Admin', { adminOf: space }), chat.channelId(space, 2)];
  async function choose(resolved) {
    const withChannel = (payload) => ({
      ...payload,
      data: { ...payload.data, resolved: { channels: { [games]: resolved } } },
    });
    return (await new Action(chat, admin, { text: `settings digest:<#${games}>` }, withChannel).deliver().answer())
      .text;
  }
  expect(await choose({ type: 15 })).toContain('takes no plain messages');
  expect(await choose({ type: 0, app_permissions: `${VIEW}` })).toContain('needs the Send Messages permission');
  chat.closedChannels.add(chat.channelId(space));
  expect(await choose({ type: 0, app_permissions: `${VIEW | SEND}` })).not.toContain('needs');

  // Where Discord does not say, they follow from the roles and the channel's overwrites.
  const overwrites = [{ id: guildId(space), allow: '0', deny: `${SEND}` }];
  const bodies = {
    [games]: { type: 0, permission_overwrites: overwrites },
    [guildId(space)]: {
      roles: [
        { id: guildId(space), permissions: `${SEND}` },
        { id: '7', permissions: `${VIEW}` },
      ],
    },
    [APPLICATION_ID]: { roles: ['7'] },
  };
  chat.intercept = ({ method, url }) =>
    method === 'GET' ? { status: 200, body: bodies[url.pathname.split('/').at(-1)] } : undefined;
  expect(await choose({ type: 0 })).toContain('needs the Send Messages permission');
  overwrites.push({ id: '7', allow: `${SEND}`, deny: '0' });
  expect(await choose({ type: 0 })).not.toContain('needs');
  chat.intercept = ({ method }) =>
    method === 'GET' ? { status: 403, body: { code: 50001, message: 'Missing Access' } } : undefined;
  expect(await choose({ type: 0 })).toContain('needs the View Channel');
});
