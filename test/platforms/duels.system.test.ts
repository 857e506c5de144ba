import { describe, expect, test } from 'vitest';
import { playOut } from '../support/chat/bot.js';
import { EXAMPLE, figure, hosted, marks, PLATFORMS, verified } from '../support/chat/hosted.js';

const bot = hosted();
const privately = (action, wanted: RegExp) =>
  action.answer(({ onlyFor, text }) => onlyFor === action.player.id && wanted.test(text));
const publicly = (action, wanted: RegExp) => action.answer(({ onlyFor, text }) => !onlyFor && wanted.test(text));

/** Yields wherever the bot is to be killed. Each stage's last message has arrived by then. */
async function* duel({ ada, bo }) {
  const challenge = await ada.say(`duel ${bo.mention} ${EXAMPLE}`);
  expect(challenge).toMatchObject({ onlyFor: undefined, pinged: [bo.id] });
  yield;
  const accept = bo.click(challenge, 'Accept');
  const underWay = await publicly(accept, /The duel is on/);
  let boSide = await privately(accept, /Duel: hide/);
  yield;
  let adaSide = await privately(ada.click(underWay, 'Play my side'), /Duel: hide/);
  adaSide = await ada.press(adaSide, 'Box 1');
  yield;
  const adaHid = ada.click(await ada.press(adaSide, 'Box 1'), 'Confirm');
  adaSide = await privately(adaHid, /sealed/);
  await publicly(adaHid, /Your move/);
  yield;
  for (const label of ['Box 3', 'Box 4']) boSide = await bo.press(boSide, label);
  const boHid = bo.click(boSide, 'Confirm');
  boSide = await privately(boHid, /Duel: find/);
  await publicly(boHid, /Your move/);
  yield;
  adaSide = await ada.press(adaSide, 'Check again');
  const sealed = [...marks(adaSide), ...marks(boSide)];
  boSide = await bo.press(boSide, 'Box 1');
  yield;
  expect((await playOut(ada, adaSide)).text).toContain('You paid 22');
  yield;
  const result = await publicly(bo.click(boSide, 'Box 1'), /Bo wins/);
  expect([figure(result, 'Ada paid'), figure(result, 'Bo paid')]).toEqual([22, 20]);
  expect(result.text).toContain('25.95.');
  expect((await verified(ada, result)).sort()).toEqual(sealed.sort());
  yield;
  expect((await ada.say('leaderboard duel')).text).toMatch(/^1 .*Bo.*\n2 .*Ada/m);
  expect(await ada.press(result, 'Rematch')).toMatchObject({ onlyFor: undefined, pinged: [bo.id] });
}

test('a duel on each platform, with the bot killed at every stage', async () => {
  const duels = PLATFORMS.map((platform) => duel(bot.room(platform)));
  while (!(await Promise.all(duels.map((each) => each.next()))).every(({ done }) => done)) await bot.restart();
}, 300_000);

describe.each(PLATFORMS)('%s', (platform) => {
  /** Every payload that the channel or Bo gets until Bo searches, less the ids, seals and times that always differ. */
  async function seenByBo(adaHides: string, boHides: string) {
    const { history, ada, bo } = bot.room(platform);
    await privately(bo.click(await ada.say(`duel ${bo.mention} ${EXAMPLE}`), 'Accept'), /Duel: hide/);
    const placed = ada.type(`place ${adaHides}`);
    await publicly(placed, /Your move/);
    // Discord shows what was typed beside a command's first message.
    expect(placed.answers[0].onlyFor).toBe(ada.id);
    await publicly(bo.type(`place ${boHides}`), /Your move/);
    await playOut(ada, await ada.say('resume'));
    for (const command of ['resume', 'hint', 'review', `stats ${ada.mention}`, 'leaderboard duel'])
      await bo.say(command);
    return history()
      .filter(({ onlyFor, text }) => onlyFor !== ada.id && !/^(Working on it|Answered in)/.test(text))
      .map(({ raw }) => JSON.stringify(raw).replace(/[0-9a-f-]{32,}|\b[0-9a-f]{8}\b|\d{10}|\d+-\d+-\d+ \d+:\d+/g, '*'));
  }

  test('no message or button id depends on the other’s hiding or score', async () => {
    const seen = await seenByBo('2,0,0,0', '1,1,0,0');
    expect(seen.length).toBeGreaterThan(9);
    expect(await seenByBo('0,0,1,1', '0,0,0,2')).toEqual(seen);
  });

  test('anyone may accept an open challenge, once; a named one can be declined', async () => {
    const { chat, ada, bo, player } = bot.room(platform);
    const cy = player('Cy');
    const named = await ada.say(`duel ${cy.mention} ${EXAMPLE}`);
    await cy.press(named, 'Decline');
    expect(chat.current(named).text).toContain('Cy declined');

    const open = await ada.say(`duel ${EXAMPLE}`);
    await privately(bo.click(open, 'Accept'), /Duel: hide/);
    await privately(cy.click(open, 'Accept'), /^That didn’t work/);
    expect(chat.current(open).text).toContain('Ada against Bo');
  });
});
