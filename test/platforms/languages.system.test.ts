// Whose language each card is in, through the built bot on two replicas, and in the terminal.
import { describe, expect, test } from 'vitest';
import { openDatabase } from '../../src/store/database.js';
import { languageFor } from '../../src/words/languages.js';
import { t } from '../../src/words/words.js';
import { hosted, PLATFORMS } from '../support/chat/hosted.js';
import { run } from '../support/command.js';

const bot = hosted({ overHttp: true, replicas: 2 });
const isPrivate = ({ onlyFor }) => onlyFor !== undefined;
const isPublic = (shown) => !isPrivate(shown);
const said = (tag, id) => languageFor(tag).text(t(id));
const labels = ({ buttons }) => buttons.map(({ label }) => label).join();
const idOf = ({ buttons }, wanted) => buttons.find(({ id }) => wanted.test(id)).id;

describe.each(PLATFORMS)('on %s', (platform) => {
  function room() {
    const { player, space, ...rest } = bot.room(platform);
    const [anke, jun] = [player('Anke', { locale: 'de-DE', adminOf: space }), player('Jun', { locale: 'ja-JP' })];
    return { ...rest, space, anke, jun, luz: player('Luz', { locale: 'es-419' }) };
  }

  async function nextPost({ chat, space }) {
    const { client, close } = await openDatabase(bot.databaseUrl());
    const [where, past] = [{ channel: chat.channelId(space) }, new Date()];
    await client.round.updateMany({ where, data: { deadline: past } });
    await client.job.updateMany({ where, data: { dueAt: past } });
    await close();
    return chat.until(() => chat.posts.find((each) => each.space === space));
  }

  test('a round stays in its host’s language, and each player’s board is in their own', async () => {
    const here = room();
    const { chat, anke, jun, luz } = here;
    if (platform === 'slack') chat.scopes += ',chat:write';
    const card = await anke.say('round');
    for (const [player, tag] of [
      [jun, 'ja'],
      [luz, 'es'],
    ]) {
      const board = await player.clickId(card, idOf(card, /join/)).answer(isPrivate);
      expect(labels(board)).toContain(said(tag, 'common.resign'));
    }
    await chat.until(() => chat.current(card).text !== card.text);
    expect(labels(chat.current(card))).toBe(labels(card));
    expect(labels(card)).toContain(said('de', 'round.close'));
    expect((await nextPost(here)).text).toContain(said('de', 'round.none-finished'));
  });

  test('a duel stays in the challenger’s, and a leaderboard in its asker’s', async () => {
    const { anke, jun } = room();
    const offer = await anke.say('duel');
    const accepting = jun.clickId(offer, idOf(offer, /accept/));
    expect(labels(await accepting.answer(isPrivate))).toContain(said('ja', 'common.resign'));
    await accepting.answer((shown) => isPublic(shown) && shown.id !== offer.id);
    expect(
      accepting.answers
        .filter(isPublic)
        .map(({ text }) => text)
        .join(),
    ).not.toMatch(/\p{Script=Hiragana}|\bthe\b/u);

    const table = await anke.say('leaderboard classic');
    const turned = await jun.clickId(table, table.buttons.find(({ id }) => !id.startsWith('run|')).id).answer();
    expect([turned.id, turned.text]).toEqual([table.id, expect.stringContaining(said('de', 'standings.nobody'))]);
  });

  test('the server’s language is for public cards, and private ones keep their reader’s', async () => {
    const { anke, jun } = room();
    expect((await anke.say('settings language=klingon')).text).toContain('pt-BR');
    expect((await anke.say('settings language=fr')).text).toContain(said('de', 'settings.saved'));
    const board = await jun.say('start k=2 costs=4,3,2,1');
    const moved = await jun.clickId(board, board.buttons[0].id).answer();
    for (const shown of [board, moved]) expect(labels(shown)).toContain(said('fr', 'common.resign'));
    const daily = await jun.say('daily');
    expect(labels(await jun.clickId(daily, idOf(daily, /askresign/)).answer())).toContain(said('ja', 'common.play-on'));
    await anke.say('settings language=auto');
    expect((await jun.say('leaderboard classic')).text).toContain(said('ja', 'standings.nobody'));
  });

  test('the weekly contest is in the language of the admin who set it up', async () => {
    const [here, now] = [room(), new Date()];
    if (platform === 'slack') here.chat.scopes += ',chat:write';
    const day = now.toLocaleDateString('en', { weekday: 'long', timeZone: 'UTC' });
    await here.anke.say(`settings contest=${day} ${now.getUTCHours()}:00`);
    expect((await nextPost(here)).text).toContain(said('de', 'round.weekly'));
  });
});

test('Discord gets each description in each language', () => {
  const [{ options }] = bot.room('discord').chat.commands;
  const { description_localizations: translations } = options.find(({ name }) => name === 'resign');
  expect(Object.keys(translations).sort()).toEqual(['de', 'es-419', 'es-ES', 'fr', 'ja', 'pt-BR']);
  expect(translations.ja).toBe(said('ja', 'moves.resign.about'));
});

test.each([
  ['chat', 'de', 'help.title'],
  ['--lang ja', 'ja', 'help.title'],
  ['chat --lang pt', 'pt-BR', 'help.title'],
  ['chat --json', 'en', 'help.title'],
  ['chat --json --lang fr', 'fr', 'help.title'],
  ['strategy 10,9,1,1', 'en', 'lookup.how-to-hide'],
  ['strategy 10,9,1,1 --lang es', 'es', 'lookup.how-to-hide'],
  ['value walk=1 n=3 --exact --lang de', 'de', 'solver.exact.twisted'],
])('with a German LANG, boxhunt %s speaks %s', async (line, tag, id) => {
  const { stdout } = await run(line.split(' '), { input: 'help\n', env: { LANG: 'de_DE.UTF-8', LC_ALL: '' } });
  expect(stdout).toContain(said(tag, id));
});

test.each([
  ['value --boards none.txt', 'none.txt lässt sich nicht lesen: Die Datei gibt es nicht.'],
  ['reply 2,1 --odds -', 'Die Mischung ist kein gültiges JSON'],
  ['value n=3 --csv', '--csv geht nur mit'],
])('boxhunt %s --lang de is refused in German', async (line, cause) => {
  const answer = await run([...line.split(' '), '--lang', 'de'], { input: '{' });
  expect(answer).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

test('the terminal explains a word as its cards spell it, and names each command', async () => {
  const { stdout } = await run(['chat', '--lang', 'de'], { input: 'help zufall\nstart n=3 k=1 costs=1,2,3\n' });
  expect(stdout).toContain(said('de', 'help.term.luck'));
  expect(stdout).toContain('Tipp (ungewertet): hint');
});

test('--lang changes no JSON, and names the languages if it is wrong', async () => {
  const json = (...flags) => run(['value', '--boards', '-', '--json', ...flags], { input: '1.5,2\nk=0' });
  expect((await json('--lang', 'de')).stdout).toBe((await json()).stdout);
  expect(await run(['value', '--lang', 'xx'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('de, es, fr'),
  });
});
