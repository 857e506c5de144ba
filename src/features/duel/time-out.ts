import { isOldNews, type JobKind } from '../../engine/jobs.js';
import { upToDate } from '../../engine/match/life.js';
import { duels } from './kind.js';
import { duelResultCard } from './result-cards.js';
import { duelView } from './view.js';

const BY_THE_CLOCK = ['expired', 'left', 'abandoned'];

/** Each move puts the deadline off, so the job follows it. */
export const timeOut: JobKind = {
  name: 'duel',
  async prepare(moment, { scope, subject }) {
    const stored = await duels.store.find(moment, scope, subject);
    const duel = stored && (await upToDate(moment, duels, stored));
    if (duel?.deadline) return { next: { dueAt: duel.deadline } };
    if (!duel?.outcome || !BY_THE_CLOCK.includes(duel.outcome.how) || isOldNews(duel.outcome.at, moment)) return {};
    const view = duelView(duel);
    return { card: view.end && duelResultCard(view, view.end) };
  },
};
