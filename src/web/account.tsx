import { Hono } from 'hono';
import { applyName } from '../engine/context.js';
import { Refusal } from '../words/refusal.js';
import { shortName } from '../words/users-text.js';
import { t } from '../words/words.js';
import { admit, redirectGuest } from './guests.js';
import { ask, type Env, typed, type Visit, WEB_SCOPE } from './site.js';
import { FormKey, NicknameField, Submit } from './views/fields.js';
import { type Page, page, showReply } from './views/page.js';
import { LinkTo, Note, Section } from './views/words.js';

function showAccount(visit: Visit): Page {
  const { guest } = visit.var;
  const title = guest ? t('web.you-are', { name: shortName(guest.name) }) : t('web.pick-nickname');
  return page(
    visit,
    { title: t('web.account') },
    <Section title={title} isMain>
      <form method="post" action="/you" class="inline-form">
        <FormKey />
        <NicknameField value={guest?.name} isRequired />
        <Submit label={t('web.save')} isPrimary />
      </form>
      <Note words={t('web.no-account')} />
      {guest && (
        <div class="buttons">
          <LinkTo look="button" href="/stats" label={t('web.stats')} />
          <LinkTo look="button" href="/you/delete" label={t('forget.button')} />
        </div>
      )}
    </Section>,
  );
}

async function rename(visit: Visit): Promise<Response> {
  if (!visit.var.form.get('nickname')?.trim()) throw new Refusal(t('web.no-nickname'));
  const { id, name } = await admit(visit);
  await applyName(visit.var.site.services, { scope: WEB_SCOPE, userId: id }, name);
  return redirectGuest(visit, '/you');
}

export function accountRoutes(): Hono<Env> {
  return new Hono<Env>()
    .get('/you', showAccount)
    .post('/you', rename)
    .get('/you/delete', async (visit) => showReply(visit, await ask(visit, typed('forget')), { back: '/you' }));
}
