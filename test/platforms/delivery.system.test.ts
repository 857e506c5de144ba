import { describe, expect, test } from 'vitest';
import { SEND_TIMEOUT_MS } from '../../src/platforms/delivery/retry.js';
import { TRANSPORTS } from '../support/chat/bot.js';
import { guildId } from '../support/chat/discord-payloads.js';
import { CHART, done, gate, scripted, titled } from '../support/chat/scripted.js';

const title = ({ text }) => text.split('\n')[0];
const chartReply = (to) => ({
  outcome: 'done',
  messages: [{ to, card: titled('Result', { kind: 'chart', chart: CHART }) }],
});

describe.concurrent.each(TRANSPORTS)('%s', (transport) => {
  test('a command posts a message, and a click updates it', async (context) => {
    const { chat, core, platform, ada } = await scripted(context, transport);
    const board = await ada.say('start k=2 costs=10,9,1,1');
    expect(board).toMatchObject({ text: 'Board\nSome text', onlyFor: undefined });
    expect(await ada.press(board, 'Go')).toMatchObject({ id: board.id, text: 'Clicked\nSome text' });

    const [realm, scope] =
      chat.platform === 'slack' ? ['slack:T00000001', /^slack:T00000001$/] : ['discord', /^discord:\d+$/];
    const who = { realm, scope: expect.stringMatching(scope), player: { id: ada.id } };
    expect(core.requests).toMatchObject([
      { ...who, input: { kind: 'typed', text: 'start k=2 costs=10,9,1,1' } },
      { ...who, input: { kind: 'click', buttonId: 'go' } },
    ]);
    expect(platform.isHealthy()).toBe(true);
    await platform.stop();
    expect(core.acknowledgements).toBe(2);
    expect(platform.isHealthy()).toBe(false);
  });

  test('a request carries its channel and locale, and whether its sender manages this place', async (context) => {
    const { chat, core, ada } = await scripted(context, transport);
    for (const player of [ada, chat.player('Boss', { adminOf: 1 }), chat.player('Guest', { adminOf: 2 })]) {
      await player.press(await player.say('start'), 'Go');
    }
    const channel = chat.platform === 'slack' ? 'C00000001' : guildId(1);
    const admins = [false, false, true, true, false, false];
    expect(core.requests).toMatchObject(admins.map((isAdmin) => ({ channel, locale: 'en-GB', isAdmin })));
  });

  test('a slow core is acknowledged within 3 s, and each answer then reaches its own audience', async (context) => {
    const { chat, core, ada } = await scripted(context, transport);
    const board = await ada.say('start');
    const slow = gate();
    core.answer = async ({ input }) => {
      await slow.opened;
      return input.kind === 'click'
        ? done([input.buttonId, 'Late'])
        : done([/refuse|hide/.test(input.text) ? 'private' : 'public', 'Late']);
    };
    chat.ackLimitMs = 3000;
    const typed = ['start', 'start refuse', 'hide'].map((text) => ada.type(text));
    const clicks = ['clicked', 'private', 'public'].map((id) => ada.clickId(board, id));
    for (const action of [...typed, ...clicks]) expect(await action.acknowledged()).toBeDefined();
    slow.open();
    const answers = await Promise.all([...typed, ...clicks].map((action) => action.answer(/Late/)));
    expect(answers.map(({ onlyFor }) => onlyFor)).toEqual([undefined, ada.id, ada.id, undefined, ada.id, undefined]);
    expect(answers.map(({ id }) => id === board.id)).toEqual([false, false, false, true, false, false]);
    await chat.until(() => ![...chat.messages.values()].some(({ text }) => /another message/.test(text)));
  });

  test.for([
    ['clicked', 'private', 'public'],
    ['private', 'clicked', 'public'],
    ['public', 'private', 'clicked'],
  ])('a reply of several messages arrives in order: %s, %s, %s', async (audiences, context) => {
    const { chat, core, ada } = await scripted(context, transport);
    const board = await ada.say('start');
    core.answer = () => done(...audiences.map((to) => [to, to]));
    const click = ada.click(board, 'Go');
    await click.answer(() => click.answers.length === 3);
    expect(click.answers.map(title)).toEqual(audiences);
    expect(click.answers.map(({ onlyFor }) => onlyFor)).toEqual(
      audiences.map((to) => (to === 'private' ? ada.id : undefined)),
    );
    expect(title(chat.current(board))).toBe('clicked');
  });

  test('a second delivery has the same request id, and its `repeated` reply shows nothing', async (context) => {
    const { chat, core, platform, ada } = await scripted(context, transport);
    const first = core.answer;
    const seen = new Set();
    core.answer = (request) =>
      seen.size < seen.add(request.id).size ? first(request) : { outcome: 'repeated', messages: [] };
    const board = await ada.type('start').deliver().answer();
    await ada.click(board, 'Go').deliver().answer();
    await core.until(() => core.requests.length === 4);
    await platform.stop();
    expect(seen.size).toBe(2);
    expect(chat.history.filter(({ onlyFor }) => !onlyFor).map(title)).toEqual(['Board', 'Clicked']);
  });

  test('updates of one message go out in order, though the first is held up', async (context) => {
    const { chat, core, platform, ada } = await scripted(context, transport);
    const board = await ada.say('start');
    const held = gate();
    chat.intercept = ({ body }) => (body.includes('first') ? held.opened : undefined);
    core.answer = ({ input }) => ({ ...done(['clicked', input.buttonId]), newer: async () => undefined });
    ada.clickId(board, 'first');
    await chat.until(() => chat.calls.some(({ body }) => body.includes('first')));
    const second = ada.clickId(board, 'second');
    await second.acknowledged();
    held.open();
    await second.answer();
    await platform.stop();
    expect(title(chat.current(board))).toBe('second');
  });

  test('an update that `newer` shows to be out of date is replaced', async (context) => {
    const { chat, core, platform, ada } = await scripted(context, transport);
    const board = await ada.say('start');
    core.answer = () => ({ ...done(['clicked', 'Old']), newer: async () => titled('New') });
    await ada.click(board, 'Go').answer(/New/);
    await platform.stop();
    expect(chat.history.filter(({ id }) => id === board.id).map(title)).toEqual(['Board', 'Old', 'New']);
  });

  test('a chart comes with its alt text, or as text if it is refused', async (context) => {
    const { chat, core, ada } = await scripted(context, transport);
    const board = await ada.say('start');
    core.answer = ({ input }) => chartReply(input.kind === 'click' ? 'clicked' : 'private');
    expect(await ada.say('start')).toMatchObject({ onlyFor: ada.id, chart: { alt: CHART.alt } });
    expect(await ada.press(board, 'Go')).toMatchObject({ id: board.id, chart: { alt: CHART.alt } });
    chat.refusesCharts = true;
    const fallback = await ada.press(board, 'Go');
    expect(fallback).toMatchObject({ id: board.id, chart: undefined });
    expect(fallback.text).toMatch(/20 \(you\) █+ 60%[\s\S]*Most games cost 20\./);
  });

  test.for([429, 503])('a message outlasts one %s', async (fault, context) => {
    const { chat, core, ada } = await scripted(context, transport);
    core.answer = () => done(['public', 'First'], ['private', 'Second']);
    chat.failNext(fault);
    const command = ada.type('start');
    await command.answer(/Second/);
    expect(command.answers.map(title)).toEqual(['First', 'Second']);
    expect(core).toMatchObject({ failedDeliveries: 0, requests: [{}] });
  });

  test.for([500, 'reset', 'silence'])('an edit outlasts one %s', async (fault, context) => {
    const { chat, core, ada } = await scripted(context, transport);
    const board = await ada.say('start');
    core.answer = () => done(['private', 'First'], ['clicked', 'Edited']);
    let faults = 0;
    chat.intercept = ({ body }) => (body.includes('Edited') && faults++ === 0 ? fault : undefined);
    expect(await ada.click(board, 'Go').answer(/Edited/)).toMatchObject({ id: board.id });
    expect(faults).toBe(2);
  });

  test.for(['5 s later', 'silence', 'reset', 500, { status: 504 }])(
    'a post that is answered with %j is not sent again',
    async (fault, context) => {
      const { chat, core, clock, platform, ada } = await scripted(context, transport);
      core.answer = () => done(['public', 'First'], ['public', 'Once'], ['private', 'Last']);
      chat.intercept = async (call) => {
        if (!call.body.includes('Once')) return undefined;
        if (fault === '5 s later') return void clock.skip(5000);
        await chat.answer(call);
        return fault;
      };
      const command = ada.type('start');
      await command.answer(/Last/);
      await platform.stop();
      expect(command.answers.map(title)).toEqual(['First', 'Once', 'Last']);
      expect(chat.calls.filter(({ body }) => body.includes('Once'))).toHaveLength(1);
    },
  );

  test('an edit that lands after the bot gave up on it is replaced by the newest', async (context) => {
    const { chat, core, clock, ada } = await scripted(context, transport);
    const board = await ada.say('start');
    core.answer = () => ({ ...done(['private', 'First'], ['clicked', 'Old']), newer: async () => titled('New') });
    const held = gate();
    let isHeld = false;
    chat.intercept = ({ body }) => {
      if (isHeld || !body.includes('Old')) return undefined;
      isHeld = true;
      clock.skip(SEND_TIMEOUT_MS);
      return held.opened;
    };
    await ada.click(board, 'Go').answer(/New/);
    held.open();
    await chat.until(() => title(chat.current(board)) === 'Old');
    await chat.until(() => title(chat.current(board)) === 'New');
  });

  test('a click that is a minute old is not played', async (context) => {
    const { chat, core, ada } = await scripted(context, transport);
    const board = await ada.say('start');
    ada.clickLate(board, 'late', 60_000);
    await core.until(() => core.logs.some((line) => line.includes('came too late')));
    await ada.press(board, 'Go');
    expect(core.requests.map(({ input }) => input.buttonId)).toEqual([undefined, 'go']);
    expect(chat.history.map(title)).toEqual(['Board', 'Clicked']);
  });

  test('an outage is given up on after four tries, and the next command works', async (context) => {
    const { chat, core, ada } = await scripted(context, transport);
    core.answer = () => done(['public', 'First'], ['private', 'Doomed']);
    chat.intercept = ({ body }) => (body.includes('Doomed') ? 503 : undefined);
    ada.type('start');
    await core.until(() => core.failedDeliveries === 1);
    expect(chat.calls.filter(({ body }) => body.includes('Doomed'))).toHaveLength(4);
    chat.intercept = undefined;
    await ada.type('start').answer(/Doomed/);
  });

  test('a spent token or response URL is not tried again', async (context) => {
    const { chat, core, ada } = await scripted(context, transport);
    const slow = gate();
    core.answer = () => slow.opened.then(() => done(['public', 'Too late']));
    await ada.type('start').acknowledged();
    chat.aheadMs = 31 * 60_000;
    slow.open();
    await core.until(() => core.failedDeliveries === 1);
    expect(chat.violations.splice(0)).toEqual([expect.stringMatching(/Invalid Webhook Token|expired_url/)]);
  });

  test('stopping finishes the answer that is under way', async (context) => {
    const { core, platform, ada } = await scripted(context, transport);
    const slow = gate();
    core.answer = () => slow.opened.then(() => done(['public', 'Last'], ['private', 'Words']));
    const command = ada.type('start');
    await core.until(() => core.requests.length === 1);
    const stopped = platform.stop();
    slow.open();
    await stopped;
    expect(command.answers.map(title)).toEqual(['Last', 'Words']);
  });
});

describe.concurrent.each(['discord http', 'slack http'])('%s', (transport) => {
  test('unsigned, stale, oversized and malformed requests are refused', async (context) => {
    const { chat, core, platform, url, ada } = await scripted(context, transport);
    const payload = chat.payload({ id: '1', player: ada, input: { text: 'start' } });
    const body = JSON.stringify(payload);
    const [path] = Object.keys(platform.routes);
    const status = async (...args) => (await chat.post(...args)).status;
    const forged = { 'x-signature-ed25519': '0'.repeat(128), 'x-slack-signature': `v0=${'0'.repeat(64)}` };

    expect((await fetch(url + path, { method: 'POST', body })).status).toBe(401);
    expect(await status(body, { headers: forged })).toBe(401);
    expect(await status(body, { headers: { 'x-signature-ed25519': 'zz', 'x-slack-signature': 'zz' } })).toBe(401);
    expect(await status(body, { ageSeconds: 400 })).toBe(401);
    expect(await status(JSON.stringify({ ...payload, padding: 'x'.repeat(600_000) }))).toBe(413);
    const malformed = ['{', 'null', '[]', '7', '{}'];
    expect(await Promise.all(malformed.map((each) => status(each)))).toEqual(malformed.map(() => 400));
    expect((await fetch(url + path)).status).toBe(405);
    expect(core.requests).toEqual([]);

    await ada.say('start');
    await platform.stop();
    expect(await status(body)).toBe(503);
  });
});

test.concurrent.for(['discord gateway', 'slack socket'])('%s: refused connections heal', async (transport, context) => {
  const { chat, platform, ada } = await scripted(context, transport);
  chat.refusesSockets = true;
  chat.dropSockets();
  await chat.until(() => chat.refusedSockets > (chat.platform === 'discord' ? 2 : 0));
  expect(platform.isHealthy()).toBe(false);
  chat.refusesSockets = false;
  await ada.say('start');
  await ada.say('start');
  expect(platform.isHealthy()).toBe(true);
});
