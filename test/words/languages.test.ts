import { jsx } from 'hono/jsx';
import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';
import { faultsOf } from '../../locales/check.js';
import { discordForms, discordMessage } from '../../src/platforms/discord/message.js';
import { canDraw } from '../../src/platforms/discord/picture.js';
import { Markup } from '../../src/platforms/slack/markup.js';
import { slackForms } from '../../src/platforms/slack/message.js';
import { renderCard } from '../../src/platforms/terminal/render.js';
import { boardWords } from '../../src/ui/board.js';
import { boardText, PHONE_COLUMNS, tableLines } from '../../src/ui/columns.js';
import { Field } from '../../src/web/views/fields.js';
import { ReaderContext } from '../../src/web/views/words.js';
import { english, Language } from '../../src/words/language.js';
import { languageFor, languageTags, tagNamed } from '../../src/words/languages.js';
import { t } from '../../src/words/words.js';
import * as discordRules from '../support/chat/discord-rules.js';
import * as slackRules from '../support/chat/slack-rules.js';
import { slowTest } from '../support/database/fresh.js';
import { startGame } from '../support/play/core.js';
import { tour } from '../support/play/tour.js';

const DRAWN = {
  board: (block, language) => boardText(block, language).split('\n'),
  table: (block, language) => tableLines(block, language, true),
};

test.each(['es', 'pt-BR', 'de', 'fr', 'ja'])('%s is complete and up to date', (tag) => {
  expect(faultsOf(tag)).toEqual([]);
});

test.each([
  ['es-419', 'es'],
  ['pt-PT', 'pt-BR'],
  ['de_AT.UTF-8@euro', 'de'],
  ['JA-jp', 'ja'],
  ['ko', 'en'],
  ['C.UTF-8', 'en'],
  ['../en', 'en'],
  [undefined, 'en'],
])('%s reads %s', (locale, tag) => {
  expect(languageFor(locale).tag).toBe(tag);
});

test('a language may be named in itself or in English', () => {
  expect(['deutsch', 'German', 'espanol', '日本語', 'klingon'].map(tagNamed)).toEqual([
    'de',
    'de',
    'es',
    'ja',
    undefined,
  ]);
});

test('one missing or broken message is in English', () => {
  const partial = new Language('de', () => new Map([['common.you', '{name} (du)']]));
  expect(partial.text(t('common.you', { name: t('common.someone') }))).toBe('Someone (du)');
  for (const broken of ['{name (du)', '{Name} (du)'])
    expect(new Language('de', () => new Map([['common.you', broken]])).text(t('common.you', { name: 'Bo' }))).toBe(
      'Bo (you)',
    );
});

test('decimal commas leave a list of costs unambiguous', () => {
  const costs = (tag, list) => languageFor(tag).text(boardWords({ costs: list, k: 1, look: 'multi', payoff: 'cost' }));
  expect(costs('de', [1.5, 2])).toContain('1,5; 2');
  expect(costs('de', [1, 5, 2])).toContain('1, 5, 2');
  expect(costs('en', [1.5, 2])).toContain('1.5, 2');
});

test('Slack’s markers work in Japanese, which has no spaces', () => {
  expect(new Markup('/boxhunt', english).mrkdwn([['値は', { bold: '5' }, 'です']])).toBe('値は\u200b*5*\u200bです');
});

describe('every kind of card', () => {
  slowTest('fits both platforms and a phone in each language, and no picture lacks a letter', async () => {
    const cards = Object.entries(await tour((await startGame()).core)).flatMap(([name, { messages }]) =>
      messages.map(({ card }) => ({ name, card })),
    );
    const faults = [];
    for (const language of languageTags().map(languageFor)) {
      for (const { name, card } of cards) {
        const fault = (what) => what && faults.push(`${language.tag} ${name}: ${what}`);
        const [{ body }, forms] = [discordMessage(card, language), slackForms(card, '/boxhunt', language)];
        fault(discordRules.messageProblem(body, new Map()));
        for (const form of forms) fault(slackRules.messageProblem(form));
        const cuts = (each) =>
          JSON.stringify([discordMessage(card, each).body, slackForms(card, '/boxhunt', each)[0].blocks]).split('…')
            .length;
        fault(cuts(language) > cuts(english) && 'something is cut short');
        fault(
          /undefined|NaN|[{}]|\[object/.exec(
            renderCard(card, { colour: false, prefix: '', language }).replace(/printf.*/g, ''),
          )?.[0],
        );
        for (const block of card.blocks) {
          const lines = DRAWN[block.kind]?.(block, language) ?? [];
          fault(lines.some((line) => stringWidth(line) > PHONE_COLUMNS) && `too wide:\n${lines.join('\n')}`);
          if (block.kind !== 'chart') continue;
          const { title, series, axis } = block.chart;
          fault(
            [
              language.text(title).length > 50,
              ...[series, axis].map((words) => language.text(words).length > 20),
            ].includes(true) && 'a chart’s words are too long',
          );
          fault(canDraw(block.chart, language) === (language.tag === 'ja') && 'the font');
        }
      }
    }
    expect(faults).toEqual([]);
    const { card } = cards.find(({ name }) => name === 'review');
    const uploads = async (language) => (await discordForms({ ...card, language }, console))[0].files?.length;
    expect([await uploads('de'), await uploads('ja')]).toEqual([1, undefined]);
  });
});

test('a form’s missing labels are in English too', () => {
  const language = new Language('de', () => new Map([['web.choice.multi', 'Mehrere']]));
  const spec = { name: 'look', type: 'text', choices: ['multi', 'single'], description: t('rules.look.about') };
  const html = `${jsx(ReaderContext.Provider, { value: { language } }, jsx(Field, { spec }))}`;
  expect(html.match(/(?<=>)[^<]+/g)).toEqual(['Look', 'Mehrere', 'Single: at most one a box']);
});
