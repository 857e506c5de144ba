import { renderCard } from '../../../src/platforms/terminal/render.js';
import { expectToFit } from './cards.js';
import { startGame } from './core.js';

/** A game on a platform that can post. `tick` runs the due jobs, and gives what they posted. */
export async function startServer(options = {}) {
  const game = await startGame(options);
  const posting = { platform: 'test', fault: async () => undefined, hasChannel: async (id) => id !== 'foreign' };
  const member = (name, place = {}, on = game) => on.player(name, { channel: 'general', posting, ...place });
  async function tick({ on = game, outcome = 'sent' } = {}) {
    const posted = [];
    await on.post({
      name: 'test',
      async post({ channel, card }) {
        expectToFit(card);
        posted.push({ channel, text: renderCard(card, { colour: false, prefix: '' }) });
        return outcome;
      },
    });
    return posted;
  }
  return { ...game, member, tick, admin: member('admin', { isAdmin: true }) };
}
