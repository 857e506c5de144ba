import { describe, expect, test } from 'vitest';
import { openBoxes, playOut } from '../support/chat/bot.js';
import { EXAMPLE, EXAMPLE_COSTS, figure, hosted, marks, PLATFORMS, reveals, verified } from '../support/chat/hosted.js';

const LARGEST = `k=10 payoff=regret costs=${Array.from({ length: 20 }, (_, box) => 999_980.25 + box)}`;

describe.each([
  ['sockets', false],
  ['HTTP', true],
])('the built bot over %s', (_, overHttp) => {
  const bot = hosted({ overHttp, env: { DISCORD_SHARDS: '0/1' } });

  describe.each(PLATFORMS)('%s', (platform) => {
    test('a whole game: what was paid, the value and the proof', async () => {
      const { chat, ada } = bot.room(platform);
      const board = await ada.say(`start ${EXAMPLE}`);
      expect(board.onlyFor).toBeUndefined();
      expect(openBoxes(board).map(({ label }) => label.slice(0, 5))).toEqual(['Box 1', 'Box 2', 'Box 3', 'Box 4']);

      let shown = board;
      let paid = 0;
      while (openBoxes(shown).length > 0) {
        paid += EXAMPLE_COSTS[Number(openBoxes(shown)[0].label[4]) - 1];
        shown = await ada.press(shown, /^Box/);
        expect(shown.id).toBe(board.id);
      }
      expect(figure(shown, 'Ada paid')).toBe(paid);
      expect(shown.text).toContain('25.95)');
      const proof = await ada.press(shown, 'Verify');
      expect(proof.onlyFor).toBe(ada.id);
      const [reveal] = reveals(proof);
      expect(await verified(ada, shown)).toEqual(marks(board));
      const earlier = chat.history.filter((version) => version.id === board.id && openBoxes(version).length > 0);
      expect(JSON.stringify(earlier) + bot.log()).not.toContain(reveal);

      const again = await ada.press(shown, 'Play again');
      expect(openBoxes(again)).toHaveLength(4);
      expect(marks(again)).not.toEqual(marks(board));
    });

    test('a plan by buttons and by typing, in private, and then on the board’s leaderboard', async () => {
      const { ada } = bot.room(platform);
      const result = await playOut(ada, await ada.say(`start ${EXAMPLE}`));
      const opened = await ada.press(result, 'Plan');
      let shown = opened;
      for (const label of ['Box 2', 'Box 2', 'Add route']) shown = await ada.press(shown, label);
      expect(shown).toMatchObject({
        id: opened.id,
        onlyFor: ada.id,
        chart: undefined,
        text: expect.stringMatching(/1\+4 ▒+│█+ +31/),
      });
      const typed = await ada.say(platform === 'discord' ? 'plan route:1,2,3,4' : 'plan route=1,2,3,4');
      expect(typed).toMatchObject({ onlyFor: ada.id, text: expect.stringContaining('1,2,3,4,1,2,3,4') });
      const table = await ada.say('leaderboard k=2 costs=10,9,1,1');
      expect(table.text).toMatch(/Ada/);
      expect([table.onlyFor, table.text.includes('1,2,3,4')]).toEqual([undefined, false]);
    });

    test('a game by typed commands alone', async () => {
      const { ada } = bot.room(platform);
      await ada.say(platform === 'discord' ? 'start k:2 costs:10,9,1,1' : `start ${EXAMPLE}`);
      expect(figure(await ada.say('open 2'), 'Paid')).toBe(9);
      expect(await ada.say('open 9')).toMatchObject({ onlyFor: ada.id });
      expect(figure(await ada.say('resume'), 'Paid')).toBe(9);
      expect(await verified(ada, await ada.say('resign'))).toHaveLength(1);
    });

    test('the largest board, its hint and every page of its review', async () => {
      const { ada } = bot.room(platform);
      const board = await ada.say(`start ${LARGEST}`);
      expect(openBoxes(board)).toHaveLength(20);
      expect((await ada.click(board, 'Hint').answer(/^Hint/)).text).toMatch(/^ *20 +\d+%/m);
      const result = await playOut(ada, board);
      expect(marks(board)).toEqual(await verified(ada, result));

      let page = await ada.press(result, 'Review');
      while (page.buttons.some(({ label }) => label.startsWith('Next'))) {
        page = await ada.press(page, 'Next');
      }
      expect(page.text).toMatch(/page (\d+) of \1/);
    });

    test('the largest board in a hide, a line-up and a duel between long names', async () => {
      const { chat, player } = bot.room(platform);
      const [one, two] = ['*', '_'].map((character) => player(character.repeat(32)));
      const lastBoxes = `place ${Array.from({ length: 20 }, (_, box) => Number(box >= 10))}`;
      expect(openBoxes(await one.say(`hide ${LARGEST}`))).toHaveLength(20);
      expect((await one.say(lastBoxes)).text).toMatch(/She had regret/);
      expect(await verified(one, await playOut(one, await one.say(`start ${LARGEST} hider=lineup`)))).toHaveLength(1);

      await two.click(await one.say(`duel ${two.mention} ${LARGEST}`), 'Accept').answer(/Duel: hide/);
      for (const each of [one, two]) await each.say(lastBoxes);
      for (const each of [one, two]) await playOut(each, await each.say('resume'));
      const result = await chat.until(() => chat.history.find(({ text }) => /A draw/.test(text)));
      expect(await verified(one, result)).toHaveLength(2);
    });

    test('help, value and strategy answer, and help starts a game', async () => {
      const { chat, ada } = bot.room(platform);
      const help = await ada.say('help');
      expect(help.text).toContain(platform === 'discord' ? '/search help command:' : `${chat.command} help`);
      expect(openBoxes(await ada.press(help, 'Play')).length).toBeGreaterThan(1);
      expect((await ada.say(`value ${EXAMPLE}`)).text).toContain('25.9515');
      expect((await ada.say(`strategy ${EXAMPLE}`)).text).toContain('25.9515');
      expect((await ada.say(`strategy ${LARGEST}`)).text).toMatch(/Searcher/);
      const thousand = `k=1000 payoff=regret costs=${Array.from({ length: 1000 }, (_, box) => box + 1)}`;
      for (const name of ['value', 'strategy'])
        expect((await ada.say(`${name} ${thousand}`)).text).toMatch(/1,?000 balls/);
    });

    test('ranked, with its review, stats and charts', async () => {
      const { ada, bo } = bot.room(platform);
      const result = await playOut(ada, await ada.say('ranked'));
      expect(result.text).toMatch(/Hider saw no habit/);
      const review = await ada.say('review');
      expect(Number(/([\d.]+) in all/.exec(review.text)[1])).toBe(figure(result, 'paid'));
      const stats = await bo.say(`stats ${ada.mention}`);
      expect(stats.text).toMatch(/Ada’s stats\n.*\nRanked/);
      for (const shown of [review, stats])
        expect(shown).toMatchObject({ chart: { alt: expect.stringMatching(/\d%/) } });
      expect((await bo.say('leaderboard ranked')).text).toMatch(/Optimal play[\s\S]*Ada/);
    });

    test('a lesson and a puzzle are private, and stats draws the rating', async () => {
      const { ada } = bot.room(platform);
      let lesson = await ada.say('play lesson 1');
      expect(lesson.onlyFor).toBe(ada.id);
      expect((await ada.press(lesson, 'Box 1')).text).toMatch(/Box 2 is the better deal.*Try again/);
      for (const label of ['Box 2', 'Box 1']) lesson = await ada.press(lesson, label);
      expect((await ada.press(lesson, 'Next lesson')).text).toMatch(/^Lesson 2/);
      const puzzle = await ada.say('play puzzle');
      expect(puzzle.onlyFor).toBe(ada.id);
      const rating = figure(await playOut(ada, puzzle), 'Rating');
      expect((await ada.say('stats')).chart.alt).toContain(`from 1000 to ${rating}`);
    });

    if (platform === 'discord')
      test('boards and help topics are suggested, and each suggestion works', async () => {
        const { chat, ada } = bot.room(platform);
        const values = async (...typing) => (await chat.suggest(...typing)).map(({ value }) => value);
        const boards = await values('start', 'game', '');
        expect(boards.length).toBeGreaterThan(5);
        for (const board of boards) expect(openBoxes(await ada.say(`start ${board}`))).not.toEqual([]);
        expect(await values('value', 'game', 'walk')).toEqual([expect.stringContaining('walk=1')]);
        expect(await values('duel', 'costs', '10,9')).toEqual(['10,9', '10,9,1,1']);
        expect(await values('start', 'game', '1,'.repeat(60))).toEqual([]);
        expect(await values('help', 'command', 'LU')).toEqual(['value', 'luck']);
        for (const topic of await values('help', 'command', ''))
          expect((await ada.say(`help ${topic}`)).text).toMatch(/^Help/);
      });

    test('the daily puzzle is private, and sharing it spoils nothing', async () => {
      const { ada, bo } = bot.room(platform);
      const board = await ada.say('daily');
      expect(board.onlyFor).toBe(ada.id);
      const result = await playOut(ada, board);
      expect(JSON.stringify(result.raw)).toMatch(/<t:\d+:|"type":"date"/);
      const shared = await ada.click(result, 'Share').answer(({ onlyFor }) => !onlyFor);
      expect(shared.text).toMatch(/Ada\nBoxhunt daily .*[🟩🟥]/u);
      expect(shared.text).not.toMatch(/box \d|paid/i);
      expect(await bo.press(shared, 'Play today')).toMatchObject({
        onlyFor: bo.id,
        text: expect.stringMatching(/^Daily, .*: find/),
      });
    });

    test('a hint is private, and makes the game unrated', async () => {
      const { ada } = bot.room(platform);
      const board = await ada.say(`start ${EXAMPLE}`);
      expect(await ada.click(board, 'Hint').answer(/^Hint/)).toMatchObject({ onlyFor: ada.id });
      expect((await playOut(ada, board)).text).toContain('Unrated');
    });

    test('hide, with buttons and by typing', async () => {
      const { ada } = bot.room(platform);
      let draft = await ada.say(`hide ${EXAMPLE}`);
      expect(draft.onlyFor).toBe(ada.id);
      for (const label of ['Box 1', 'Box 4', 'Undo', 'Box 2']) draft = await ada.press(draft, label);
      expect((await ada.press(draft, 'Confirm')).text).toMatch(
        /as well as can be[\s\S]*she averages 25\.95,[\s\S]*● +● +· +·/,
      );

      await ada.say(`hide ${EXAMPLE}`);
      expect(await ada.say('place 1,1,1,0')).toMatchObject({ onlyFor: ada.id, text: expect.stringMatching(/3 balls/) });
      expect((await ada.say('place 0,0,1,1')).text).toMatch(/gives away[\s\S]*· +· +● +●/);
    });

    test('no other server or workspace reads or moves a game, even for the same person', async () => {
      const home = bot.room(platform);
      const away = bot.room(platform);
      const result = await playOut(home.ada, await home.ada.say(`start ${EXAMPLE}`));
      const board = await home.ada.say(`start ${EXAMPLE}`);
      const challenge = await home.ada.say(`duel ${EXAMPLE}`);
      const draft = await home.ada.say(`hide ${EXAMPLE}`);

      for (const [intruder, message] of [
        [away.ada, result],
        [away.ada, board],
        [away.ada, draft],
        [away.ada, challenge],
        [away.bo, challenge],
      ]) {
        for (const { id } of message.buttons) {
          const answer = await intruder.clickId(message, id).answer();
          expect(answer, id).toMatchObject({ onlyFor: intruder.id, text: expect.stringMatching(/^That didn’t work/) });
        }
      }
      for (const command of ['resume', 'open 1', 'review', 'place 1,1,0,0']) {
        expect((await away.ada.say(command)).text).toMatch(/^That didn’t work/);
      }
      expect((await away.bo.say('leaderboard classic')).text).not.toContain('Ada');
      expect((await home.bo.say('leaderboard classic')).text).toContain('Ada');
      expect(figure(await home.ada.press(board, 'Box 2'), 'Paid')).toBe(9);
    });

    test('forget deletes a player’s games, after a confirmation', async () => {
      const { bo, player } = bot.room(platform);
      const leaver = player('Leaver');
      await playOut(leaver, await leaver.say(`start ${EXAMPLE}`));
      const question = await leaver.say('forget');
      expect((await bo.say('leaderboard classic')).text).toContain('Leaver');
      await leaver.press(question, 'Delete');
      expect((await bo.say('leaderboard classic')).text).not.toContain('Leaver');
    });

    test('removing the bot deletes that server’s games alone', async () => {
      const [gone, kept] = [bot.room(platform), bot.room(platform)];
      for (const { ada } of [gone, kept]) await playOut(ada, await ada.say(`start ${EXAMPLE}`));
      gone.chat.removeBot(gone.space);
      await bot.logged(new RegExp(`"scope":"${platform}:.*Deleted the data`));
      expect((await gone.bo.say('leaderboard classic')).text).not.toContain('Ada');
      expect((await kept.bo.say('leaderboard classic')).text).toContain('Ada');
    });
  });
});
