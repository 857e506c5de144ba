// The pages that are answers of the engine. None of them makes a move.

import { Hono } from 'hono';
import { validate } from 'uuid';
import { z } from 'zod';
import { listOf } from '../engine/feature.js';
import type { Message, Reply } from '../engine/request.js';
import { explorePath } from '../features/lookup/face.js';
import { roundOfGame } from '../features/round/face.js';
import { boardSchema } from '../rules/schemas.js';
import { buttonsOf, card, commandButton, type MenuItem } from '../ui/card.js';
import { t, type Words } from '../words/words.js';
import { studentPath } from './addresses.js';
import { originForOthers } from './origin.js';
import { ask, click, type Env, Problem, type Site, typed, type Visit, WEB_SCOPE } from './site.js';
import { Buttons, CardView, Menu, withButtons } from './views/card.js';
import { NicknameField, optionsIn, PressForm } from './views/fields.js';
import { type Page, page, showCards, showReply } from './views/page.js';
import { type Html, LinkTo, Note, Section, shown } from './views/words.js';

const shownBoard = z.object({
  board: boardSchema,
  hider: z.literal('optimal').optional(),
  odds: z.undefined().optional(),
});

function Welcome(): Html {
  return (
    <section class="hero">
      <h1>{shown(t('web.welcome'))}</h1>
      <p class="lead">{shown(t('web.pitch'))}</p>
      <div class="inline-form">
        <NicknameField />
        <Buttons buttons={[commandButton(t('web.start'), { name: 'play', subject: ['mode', 'lesson'] }, 'primary')]} />
      </div>
    </section>
  );
}

function menuOf({ messages: [{ card }] }: Reply): readonly MenuItem[] {
  return card.blocks.flatMap((block) => (block.kind === 'menu' ? block.buttons : []));
}

export async function showHome(visit: Visit): Promise<Response> {
  const { guest } = visit.var;
  const reply = await ask(visit, typed('play menu'));
  if (reply.outcome !== 'done') return showReply(visit, reply);
  const open = guest ? menuOf(await ask(visit, click('games'))) : [];
  const explore = <Note words={t('web.own-prices', { link: '/explore' })} />;
  const jumpIn = (
    <Section title={t('web.jump-in')}>
      <Menu items={menuOf(reply).map((item) => ({ ...item, style: undefined }))} />
      {explore}
    </Section>
  );
  return page(visit, { title: t('common.play') }, [
    guest ? (
      <CardView card={reply.messages[0].card} from="/">
        {explore}
      </CardView>
    ) : (
      <PressForm from="/">
        <Welcome />
        {jumpIn}
      </PressForm>
    ),
    open.length > 0 && (
      <CardView card={card(t('moves.open-games'), [{ kind: 'menu', buttons: open }])} from="/" isSecond />
    ),
  ]);
}

/** A page has no channel to post in, so the words are offered to copy. */
export function showShare(visit: Visit, words: Words, from: string): Page {
  const title = t('web.share');
  return page(
    visit,
    { title, address: from, back: from },
    <Section title={title} isMain>
      <div class="field">
        <label for="shared">{shown(t('web.share.note'))}</label>
        <textarea
          id="shared"
          rows={4}
          readonly
        >{`${visit.var.language.text(words)}\n${originForOthers(visit)}`}</textarea>
      </div>
      <div class="buttons">
        <button id="copy" type="button" class="button primary">
          {shown(t('web.copy'))}
        </button>
      </div>
    </Section>,
  );
}

function ownId(visit: Visit): string {
  const id = visit.req.param('id') ?? '';
  if (!validate(id)) throw new Problem(404, t('web.no-game'));
  if (!visit.var.guest) throw new Problem(404, t('web.other-browser'));
  return id;
}

async function showMatch(visit: Visit, kind: string): Promise<Response> {
  const reply = await ask(visit, click('look', kind, ownId(visit)));
  // Explore says nothing of a game against any other Hider.
  const [{ board } = { board: undefined }] = Object.values(reply.data ?? {}).flatMap(
    (match) => shownBoard.safeParse(match).data ?? [],
  );
  const below = board && <LinkTo href={explorePath({ board, order: 'adaptive' })} label={t('lookup.explore')} />;
  return showReply(visit, reply, { refusedAs: 404, below });
}

/** A class's game is played on the class's page, which moves on with the class. */
async function showAbout(visit: Visit, reply: Reply): Promise<Response> {
  const id = ownId(visit);
  if (reply.outcome !== 'done') return showReply(visit, reply, { refusedAs: 404 });
  const round = await roundOfGame(visit.var.site.services, WEB_SCOPE, id);
  return showReply(visit, reply, { back: round ? studentPath(round.channel) : `/game/${id}` });
}

/** One move on its board, over the table of them all. */
async function showReview(visit: Visit): Promise<Response> {
  const [id, { page: number = 1, move }] = [ownId(visit), visit.req.query()];
  const whole = await ask(visit, click('review', id, number));
  const [all] = whole.messages;
  const hasSteps = buttonsOf(all.card).some(({ typed }) => typed.options?.move);
  const step = hasSteps && (move || number === 1) && (await ask(visit, click('review', id, number, move ?? 1)));
  if (!step) return showAbout(visit, whole);
  const only = (message: Message, isStep: boolean): Message => ({
    ...message,
    card: withButtons(message.card, ({ typed }) => Boolean(typed.options?.move) === isStep),
  });
  return showAbout(visit, { ...step, messages: [only(all, false), only(step.messages[0], true)] });
}

export function cardRoutes({ core, services }: Site): Hono<Env> {
  const app = new Hono<Env>();
  for (const { name } of listOf(services, 'kinds')) app.get(`/${name}/:id`, (visit) => showMatch(visit, name));
  app.get('/game/:id/proof', async (visit) =>
    showAbout(visit, await ask(visit, click('verify', 'game', ownId(visit)))),
  );
  app.get('/game/:id/review', showReview);
  app.get('/lessons', async (visit) => showReply(visit, await ask(visit, typed('play course'))));
  for (const { name, options: specs } of core.commands.filter((each) => ['leaderboard', 'stats'].includes(each.name))) {
    app.get(`/${name}`, async (visit) => {
      const options = optionsIn(new URL(visit.req.url).searchParams, specs);
      return showReply(visit, await ask(visit, typed(name, options)), {
        back: (options.board ?? options.show) && `/${name}`,
      });
    });
  }
  return app.get('/help', async (visit) => {
    const replies = [await ask(visit, typed('help')), await ask(visit, typed('help par'))];
    return showCards(
      visit,
      replies.map(({ messages }) => messages[0].card),
    );
  });
}
