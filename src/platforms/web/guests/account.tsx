import { Hono } from 'hono';
import { Refusal } from '../../../common/refusal.js';
import { applyName } from '../../../engine/renaming.js';
import { ask, typed } from '../ask.js';
import { type Env, WEB_SCOPE } from '../site.js';
import { FormKey, NicknameField } from '../views/fields.js';
import { page } from '../views/layout.js';
import { showReply } from '../views/replies.js';
import { admit, redirectGuest } from './admit.js';

export function accountRoutes(): Hono<Env> {
  const app = new Hono<Env>();

  app.get('/you', (visit) => {
    const { guest } = visit.var;
    return page(
      visit,
      { title: 'You' },
      <section class="card">
        <h1>
          {guest ? (
            <>
              You are <bdi>{guest.name}</bdi>
            </>
          ) : (
            'Pick a nickname'
          )}
        </h1>
        <form method="post" action="/you" class="inline-form">
          <FormKey />
          <NicknameField value={guest?.name} isRequired />
          <button type="submit" class="button primary">
            Save
          </button>
        </form>
        <p class="note">
          Anyone can see your nickname on the leaderboards. There is no account: a cookie ties your games to this
          browser.
        </p>
        {guest && (
          <div class="buttons">
            <a class="button" href="/stats">
              Your stats
            </a>
            <a class="button" href="/you/delete">
              Delete my data
            </a>
          </div>
        )}
      </section>,
    );
  });

  app.post('/you', async (visit) => {
    if (!visit.var.form.get('nickname')?.trim()) throw new Refusal('Type a nickname first.');
    const { id, name } = await admit(visit);
    await applyName(visit.var.site.services, { scope: WEB_SCOPE, userId: id }, name);
    return redirectGuest(visit, '/you');
  });

  app.get('/you/delete', async (visit) => showReply(visit, await ask(visit, typed('forget')), { back: '/you' }));
  return app;
}
