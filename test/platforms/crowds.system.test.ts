import { expect, test } from 'vitest';
import { openDatabase } from '../../src/store/database.js';
import { EXAMPLE, hosted, PLATFORMS } from '../support/chat/hosted.js';

const PLAYERS = 500;
const bot = hosted();

/** As long as the platform allows, and nearly every character needs an escape on one or the other. */
const longName = (platform, index: number) => `P${index}P`.padEnd(platform === 'slack' ? 80 : 32, '*&_<');

/** Copies one player's real standings to the rest of the crowd. */
async function copyStandings(userId: string, names: string[]) {
  const { client, close } = await openDatabase(bot.databaseUrl());
  const { standings, ...player } = await client.player.findFirstOrThrow({
    where: { userId },
    include: { standings: true },
  });
  await client.player.createMany({ data: names.map((name, index) => ({ ...player, userId: `${index}`, name })) });
  await client.standing.createMany({
    data: names.flatMap((_, index) => standings.map((row) => ({ ...row, userId: `${index}` }))),
  });
  await close();
}

test.each(PLATFORMS)(
  '%s: leaderboards of 500 players with long names fit, and their pages hold everyone',
  async (platform) => {
    const { player } = bot.room(platform);
    const [asker, rival, ...crowd] = Array.from({ length: PLAYERS }, (_, index) => longName(platform, index)).map(
      (name) => player(name),
    );
    for (const each of [asker, rival]) {
      for (const game of [`start ${EXAMPLE}`, 'ranked', 'daily'])
        await each.press(await each.press(await each.say(game), 'Resign'), 'Resign');
    }
    await rival.press(await asker.say(`duel ${rival.mention} ${EXAMPLE}`), 'Accept');
    await asker.say('resign');
    await copyStandings(
      rival.id,
      crowd.map(({ name }) => name),
    );

    expect((await asker.say('leaderboard')).text).toMatch(/(P0P.*\(you\)[\s\S]*){4}ranks last/);
    for (const name of ['ranked', 'daily', 'duel']) {
      expect((await asker.say(`leaderboard ${name} page=25`)).text).toMatch(/P0P.*\(you\)[\s\S]*500 players/);
    }
    const listed = new Set();
    for (let page = await asker.say('leaderboard classic'); ; page = await asker.press(page, 'Next')) {
      expect(page.text).toMatch(/P0P.*\(you\)[\s\S]*500 players/);
      for (const name of page.text.match(/P\d+P/g)) listed.add(name);
      if (!page.buttons.some(({ label }) => label.startsWith('Next'))) break;
    }
    expect(listed.size).toBe(PLAYERS);
    expect((await asker.say('stats')).text).toContain('/500');
  },
);
