import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseSettings } from '../../src/config/settings.js';
import { checkSlack } from '../../src/platforms/slack/checks.js';
import { decrypt, derivedKey, encrypt } from '../../src/platforms/slack/installs.js';
import { slackCreateAppLink, slackManifest } from '../../src/platforms/slack/manifest.js';
import { text } from '../../src/ui/card.js';
import { scripted, scriptedOn, strictChat, titled } from '../support/chat/scripted.js';
import { botToken, OAUTH_ENV, teamId } from '../support/chat/slack.js';

const OAUTH = { env: { ...OAUTH_ENV, SLACK_BOT_TOKEN: '' } };

/** A browser's way through the install link and back, perhaps to another replica. */
async function install(url: string, space: number, { backTo = url, withCookie = true } = {}) {
  const sent = await fetch(`${url}/slack/install`, { redirect: 'manual' });
  const query = new URL(sent.headers.get('location')).searchParams;
  const headers = withCookie ? { cookie: sent.headers.get('set-cookie').split(';')[0] } : {};
  const back = await fetch(`${backTo}/slack/oauth_redirect?code=${space}&state=${query.get('state')}`, { headers });
  return { scope: query.get('scope'), status: back.status };
}

describe.concurrent('Slack', () => {
  test('help uses the command name that was delivered, after a click too', async (context) => {
    const { chat, core, ada } = await scripted(context, 'slack socket');
    const card = titled('Help', text([{ command: { name: 'start', options: { k: 2 } } }]));
    core.answer = () => ({ outcome: 'done', messages: [{ to: 'private', card }] });
    chat.command = '/hunt';
    const help = await ada.say('help');
    expect(help.text).toContain('/hunt start k=2');
    expect((await ada.press(help, 'Go')).text).toContain('/hunt start k=2');
  });

  test('text reaches the core as it was typed, with the players whom it names', async (context) => {
    const { chat, core, ada } = await scripted(context, 'slack http');
    const robot = chat.player('Robot', { isBot: true });
    await ada.say(`duel ${robot.mention} costs=<tel:10911|10,9,1,1> a<b&c &lt;`);
    expect(core.requests).toMatchObject([
      {
        player: { name: 'Ada' },
        input: { text: 'duel   costs=10,9,1,1 a<b&c &lt;', mentions: [{ id: robot.id, name: 'Robot', isBot: true }] },
      },
    ]);
  });

  test('a name is looked up once, and a failed look-up costs no move', async (context) => {
    const { chat, core } = await scripted(context, 'slack socket');
    const cy = chat.player('Cy', { handle: 'cy.handle' });
    await cy.press(await cy.say(`stats ${cy.mention}`), 'Go');
    expect(core.requests.at(-1).player.name).toBe('Cy');
    expect(chat.calls.filter(({ url }) => url.pathname.endsWith('users.info'))).toHaveLength(1);
    chat.intercept = ({ url }) => (url.pathname.endsWith('users.info') ? 'silence' : undefined);
    await chat.player('Bo', { handle: 'bo.handle' }).say('start');
    expect(core.requests.at(-1).player).toMatchObject({ name: 'bo.handle', nameIsGuess: true });
  });

  test('Socket Mode outlasts a refresh, and a dropped connection during an outage', async (context) => {
    const { chat, core, ada } = await scripted(context, 'slack socket');
    chat.refreshSockets();
    await chat.until(() => chat.connections === 2);
    await ada.say('start');
    await ada.say('start');
    chat.intercept = () => 500;
    chat.dropSockets();
    await core.until(() => core.logs.some((line) => line.includes('HTTP 500')));
    chat.intercept = undefined;
    await chat.until(() => chat.connections === 1);
    await ada.say('start');
  });

  test.for([
    ['SLACK_BOT_TOKEN', 'xoxb-wrong'],
    ['SLACK_APP_TOKEN', 'xapp-wrong'],
  ])('a wrong %s stops the start', async ([name, value], context) => {
    const { platform } = await scriptedOn(context, await strictChat(context, 'slack socket'), {
      env: { [name]: value },
    });
    await expect(platform.start()).rejects.toThrow(`Slack refused ${name} (invalid_auth)`);
  });

  test("the request URL answers Slack's challenge", async (context) => {
    const { chat } = await scripted(context, 'slack http');
    expect(await chat.send('events_api', { type: 'url_verification', challenge: 'c' })).toEqual({ challenge: 'c' });
  });

  test('each workspace installs, and its own token is stored encrypted and used', async (context) => {
    const { chat, core, installations, url } = await scripted(context, 'slack http', OAUTH);
    for (const space of [1, 2]) {
      expect(await install(url, space)).toEqual({ scope: `${chat.scopes},chat:write,chat:write.public`, status: 200 });
      const { sealed } = await installations.find(teamId(space));
      expect(sealed + Buffer.from(sealed.split('.').at(-1), 'base64url')).not.toContain('xoxb');
      await chat.player('Ada', { space }).say('start');
      expect(core.requests.at(-1)).toMatchObject({ realm: `slack:${teamId(space)}`, scope: `slack:${teamId(space)}` });
      const lookUp = await chat.until(
        () => chat.calls.filter(({ url }) => url.pathname.endsWith('users.info'))[space - 1],
      );
      expect(`${lookUp.headers.authorization}${lookUp.body}`).toContain(botToken(teamId(space)));
    }
  });

  test('an install may end on another replica, but not in another browser', async (context) => {
    const { chat, installations, url } = await scripted(context, 'slack http', OAUTH);
    const other = await scriptedOn(context, chat, OAUTH);
    expect((await install(url, 1, { backTo: other.url })).status).toBe(200);
    expect(await other.installations.find(teamId(1))).toBeDefined();
    expect((await install(url, 2, { withCookie: false })).status).toBeGreaterThanOrEqual(400);
    expect(await installations.find(teamId(2))).toBeUndefined();
  });

  test.for([
    [true, ['slack:E1', 'slack:E1']],
    [false, ['slack:T00000001', 'slack:T00000002']],
  ])('on Enterprise Grid, installed for the whole organisation: %s', async ([orgWide, scopes], context) => {
    const { chat, core, installations, url } = await scripted(context, 'slack http', OAUTH);
    chat.grid = { id: 'E1', orgWide };
    for (const space of [1, 2]) {
      await install(url, space);
      const grace = chat.player('Grace', { space });
      await grace.press(await grace.say('start'), 'Go');
    }
    expect(core.requests.map(({ scope }) => scope)).toEqual(scopes.flatMap((scope) => [scope, scope]));
    chat.removeBot(2);
    await core.until(() => core.forgotten.length > 0);
    expect(core.forgotten).toEqual([scopes[1]]);
    expect(await installations.find(scopes[1].slice('slack:'.length))).toBeUndefined();
  });

  test('a revoked bot token is deleted alone, and a late removal spares a reinstall', async (context) => {
    const { chat, core, platform, installations, url } = await scripted(context, 'slack http', OAUTH);
    const before = Date.now() - 1000;
    for (const space of [1, 2, 3]) await install(url, space);
    chat.revokedTokens.add(botToken(teamId(1)));
    await chat.sendEvent(1, { type: 'tokens_revoked', tokens: { bot: ['UBOT'] } });
    await chat.sendEvent(2, { type: 'tokens_revoked', tokens: { oauth: ['U1'] } });
    await chat.sendEvent(3, { type: 'app_uninstalled' }, before);
    await platform.stop();
    const stored = await Promise.all([1, 2, 3].map((space) => installations.find(teamId(space))));
    expect(stored.map(Boolean)).toEqual([false, true, true]);
    expect(core.forgotten).toEqual([]);
  });

  test.for([{}, OAUTH])(
    'an uninstall erases nothing while the token works, nor while Slack cannot say',
    async (options, context) => {
      const { chat, core, url } = await scripted(context, 'slack http', options);
      if (options === OAUTH) await install(url, 1);
      const logged = (words) => core.until(() => core.logs.some((line) => line.includes(words)));
      chat.intercept = () => 503;
      await chat.sendEvent(1, { type: 'tokens_revoked', tokens: { bot: ['UBOT'] } }, Date.now() + 1000);
      await chat.sendEvent(1, { type: 'app_uninstalled' }, Date.now() + 1000);
      await logged('HTTP 503');
      chat.intercept = undefined;
      await core.until(() => core.logs.filter((line) => line.includes('Kept the data')).length === 2);
      expect(core.forgotten).toEqual([]);
      chat.removeBot(1);
      expect(await core.until(() => core.forgotten[0])).toBe('slack:T00000001');
    },
  );

  test('an uninstall is carried out though the database is down at first', async (context) => {
    const { chat, core } = await scripted(context, 'slack socket');
    core.forgetScope = async () => {
      delete core.forgetScope;
      throw new Error('down');
    };
    chat.removeBot(1);
    expect(await core.until(() => core.forgotten[0])).toBe('slack:T00000001');
  });

  test('the checks name a wrong token and a missing scope', async (context) => {
    const chat = await strictChat(context, 'slack socket');
    const problems = async (env) =>
      (await checkSlack(parseSettings({ ...chat.env, ...env }).slack))
        .filter(({ ok }) => !ok)
        .map(({ detail }) => detail);
    expect(await problems({})).toEqual([]);
    expect(await problems({ SLACK_BOT_TOKEN: 'xoxb-wrong', SLACK_APP_TOKEN: 'xapp-wrong' })).toEqual([
      expect.stringContaining('SLACK_BOT_TOKEN'),
      expect.stringContaining('SLACK_APP_TOKEN'),
    ]);
    chat.scopes = 'commands';
    expect(await problems({})).toEqual([expect.stringContaining('Add users:read')]);
  });

  test('the manifest for HTTP names the routes that the bot serves', async (context) => {
    const { platform } = await scripted(context, 'slack http', OAUTH);
    const manifest = slackManifest({ command: '/hunt', publicUrl: 'https://bot.example/', oauth: true });
    const paths = JSON.stringify(manifest).match(/(?<=https:\/\/bot\.example)[^"]+/g);
    expect(paths).toHaveLength(4);
    expect(Object.keys(platform.routes)).toEqual(expect.arrayContaining([...new Set(paths)]));
    expect(manifest).toMatchObject({
      features: { slash_commands: [{ command: '/hunt', should_escape: true }] },
      settings: { socket_mode_enabled: false, org_deploy_enabled: true },
    });
    expect(JSON.parse(new URL(slackCreateAppLink(manifest)).searchParams.get('manifest_json'))).toEqual(manifest);
  });
});

test('the ready manifest is the one that setup makes', () => {
  const ready = JSON.parse(readFileSync(new URL('../../docs/slack-manifest.json', import.meta.url), 'utf8'));
  expect(ready).toEqual(slackManifest({ command: '/boxhunt' }));
});

test('a sealed token opens only with its key, for its workspace, unchanged', () => {
  const key = derivedKey('one', 'installations');
  const sealed = encrypt(key, 'T1', 'token');
  expect(decrypt(key, 'T1', sealed)).toBe('token');
  expect(encrypt(key, 'T1', 'token')).not.toBe(sealed);
  expect(() => decrypt(derivedKey('two', 'installations'), 'T1', sealed)).toThrow('SLACK_ENCRYPTION_KEY');
  expect(() => decrypt(key, 'T2', sealed)).toThrow('SLACK_ENCRYPTION_KEY');
  expect(() => decrypt(key, 'T1', `${sealed}AAAA`)).toThrow('SLACK_ENCRYPTION_KEY');
});
