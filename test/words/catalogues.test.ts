// A made-up language shows whether all that a player reads comes from the catalogues.
import { readdirSync, readFileSync } from 'node:fs';
import { parse, TYPE } from '@formatjs/icu-messageformat-parser';
import { printAST } from '@formatjs/icu-messageformat-parser/printer.js';
import { expect, onTestFinished, test, vi } from 'vitest';
import { discordMessage } from '../../src/platforms/discord/message.js';
import { chartSvg } from '../../src/platforms/discord/picture.js';
import { slackForms } from '../../src/platforms/slack/message.js';
import { renderCard } from '../../src/platforms/terminal/render.js';
import { Language, readCatalogues } from '../../src/words/language.js';
import { languageFor } from '../../src/words/languages.js';
import * as discordRules from '../support/chat/discord-rules.js';
import * as slackRules from '../support/chat/slack-rules.js';
import { slowTest } from '../support/database/fresh.js';
import { startGame } from '../support/play/core.js';
import { tour } from '../support/play/tour.js';
import { startSite } from '../support/web/site.js';
import { playOut } from '../support/web/visitor.js';

const MESSAGES = readCatalogues('en');
const NAMES = ['Ада', 'Бо', 'Си', 'Ди', 'Ева'];

function disguised(elements) {
  return elements.map((element) => {
    if (element.type === TYPE.literal) return { ...element, value: element.value.replace(/[a-z]/gi, 'ж') };
    if (element.children) return { ...element, children: disguised(element.children) };
    const options = Object.entries(element.options ?? {}).map(([key, { value }]) => [key, { value: disguised(value) }]);
    return element.options ? { ...element, options: Object.fromEntries(options) } : element;
  });
}

/** No Latin letter is left. Its tag gives dates and lists without one too. */
const madeUp = new Language(
  'ru',
  () => new Map([...MESSAGES].map(([id, message]) => [id, printAST(disguised(parse(message)))])),
);

/** What is typed, hashed or linked is the same in every language. */
const UNTRANSLATED =
  /printf .*|https?:\S+|\/search[ -~]*|[0-9a-f]{8,}|\w+=[\w/]*|<t:\d+:f>|UTC|Boxhunt|Asia\/Tokyo|\bwalk\b(?= ж)/g;

function strayWords(shown: string, typed: readonly string[]) {
  return (shown.replace(UNTRANSLATED, '').match(/[a-z]{2,}/gi) ?? []).filter((word) => !typed.includes(word));
}

test('every message is used', () => {
  const source = readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((path) => /^(?!.*generated).*\.tsx?$/.test(path))
    .map((path) => readFileSync(`src/${path}`, 'utf8'))
    .join();
  const patterns = [...source.matchAll(/`([a-z]+\.[\w.-]*\$\{[^`]*)`/g)].map(
    ([, id]) => new RegExp(`^${id.replace(/\$\{.*?\}/g, '[\\w-]+')}$`),
  );
  expect(
    [...MESSAGES.keys()].filter((id) => !source.includes(`'${id}'`) && !patterns.some((each) => each.test(id))),
  ).toEqual([]);
});

slowTest('every feature plays in chat with no stray English, and each platform takes its cards', async () => {
  const { core } = await startGame();
  for (const [name, { messages, buttons }] of Object.entries(await tour(core, NAMES))) {
    const commands = name.startsWith('help')
      ? core.commands.flatMap((command) => [command, ...command.options].map((each) => each.name))
      : [];
    const typed = [
      ...commands,
      ...buttons.flatMap((button) => [button.typed.name, button.typed.subject?.[1].split(' ')[0]]),
    ];
    for (const { card } of messages) {
      const [{ body }, forms] = [discordMessage(card, madeUp), slackForms(card, '/search', madeUp)];
      const inChat = [
        discordRules.messageContent(body, new Map(), (id) => id),
        ...forms.map((form) => slackRules.messageContent(form, (id) => id)),
      ];
      expect(
        [discordRules.messageProblem(body, new Map()), ...forms.map(slackRules.messageProblem)].join(''),
        name,
      ).toBe('');
      const chart = card.blocks.find(({ kind }) => kind === 'chart')?.chart;
      const shown = [
        ...inChat.flatMap(({ text, buttons }) => [text, ...buttons.map(({ label }) => label)]),
        chart && chartSvg(chart, madeUp).replace(/<style>.*<\/style>|<[^>]*>/gs, ' '),
      ];
      expect(strayWords(shown.join('\n'), commands), name).toEqual([]);
      expect(
        strayWords(renderCard(card, { colour: false, prefix: '/search ', language: madeUp }), typed),
        name,
      ).toEqual([]);
    }
  }
});

slowTest('so does every page', async () => {
  // It stands in for German.
  for (const method of ['spans', 'date'] as const)
    vi.spyOn(languageFor('de'), method).mockImplementation(madeUp[method].bind(madeUp));
  onTestFinished(() => void vi.restoreAllMocks());
  const site = await startSite();
  const [ada, ...students] = NAMES.slice(0, 3).map(() => site.visitor({ 'accept-language': 'de' }));
  const pages = [await ada.get('/'), await ada.post('/you', { nickname: NAMES[0] })];
  const press = (visitor, page, id: RegExp) =>
    visitor.post('/press', {
      from: page.path,
      button: page.root
        .querySelectorAll('button')
        .map((each) => each.getAttribute('value'))
        .find((value) => id.test(value)),
    });
  for (const line of ['play lesson 1', 'play puzzle', 'start walk=1', 'hide', 'start n=99'])
    pages.push(await ada.click(`run|${line}`));
  const daily = await ada.click('run|daily');
  const asked = await press(ada, daily, /^askhint/);
  const result = await playOut(daily);
  pages.push(daily, asked, result, await press(ada, result, /^share/));

  const opened = await ada.post('/class', {});
  const link = opened.path.replace('/class/', '/c/');
  pages.push(opened, await students[0].get(link));
  for (const student of students) {
    let page = await press(student, await student.get(link), /join/);
    for (const id of [/\|0$/, /\|1$/, /confirm$/]) page = await press(student, page, id);
    pages.push(page);
  }
  await press(ada, opened, /next$/);
  pages.push(await playOut(students[0].get(link)), await press(ada, await ada.get(opened.path), /close$/));
  const roster = pages.at(-1).root.querySelector('a[href$=students]').getAttribute('href');
  const paths =
    '/ /lessons /help /stats /leaderboard /leaderboard?board=ranked /you/delete /class /c/none /none /explore /explore?k=0 /explore/tree?after=1b';
  for (const path of [...paths.split(' '), roster, `${daily.path}/review`, `${daily.path}/proof`])
    pages.push(await ada.get(path));

  for (const { path, root } of pages) {
    // Choices and commands are typed as they stand.
    for (const typed of root.querySelectorAll('option, .languages a, .short-link, button.link')) typed.remove();
    const attributes = root.querySelectorAll('*').flatMap((element) => Object.entries(element.attributes));
    const labels = attributes
      .filter(([name]) => /label$|alt|valuetext|data-(?!address|live|step|unfold)/.test(name))
      .map(([, value]) => value);
    const shown = [root.structuredText.replace(/<[^>]*>/g, ''), ...labels].join('\n').replaceAll(link.slice(3), '');
    expect([root.querySelector('html').getAttribute('lang'), ...strayWords(shown, [])], path).toEqual(['de']);
  }
});
