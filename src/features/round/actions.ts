// What each of a round's commands and buttons answers.

import { Refusal } from '../../common/refusal.js';
import { say } from '../../engine/context.js';
import type { Answer, Context } from '../../engine/feature.js';
import type { Live } from '../../engine/request.js';
import { isAdmin, settingsOf } from '../../engine/scope.js';
import { type Action, type Copy, roundCard, typedAction } from './cards.js';
import { close, loadRound } from './closing.js';
import { deal, join } from './playing.js';
import { resultsCard } from './result-cards.js';
import type { Round } from './round.js';
import { roundJson, roundView } from './view.js';

export function liveCard(context: Context, { id, scope }: Round, copy: Copy): Live {
  return {
    key: `${id} ${copy}`,
    async look() {
      const round = await loadRound({ ...context, now: context.clock() }, { scope, id });
      return round && { card: roundCard(await roundView(context, round), copy), isFinal: round.status === 'closed' };
    },
  };
}

/** The card that everyone uses. */
export async function postCard(context: Context, round: Round, copy: Copy): Promise<Answer> {
  const view = await roundView(context, round);
  const live = context.request.input.kind === 'typed' ? liveCard(context, round, copy) : undefined;
  return { ...say('public', roundCard(view, copy), roundJson(view)), live };
}

/** The results, or until there are any, the count. */
export async function showRound(context: Context, round: Round, isForAll = false): Promise<Answer> {
  const view = await roundView(context, round);
  if (!view.end) return say('private', roundCard(view), roundJson(view));
  return say(
    isForAll ? 'public' : 'private',
    resultsCard(view, isForAll ? undefined : context.request.player.id),
    roundJson(view),
  );
}

/** A player whom an admin has removed holds no channel: anyone may end their round. */
export async function hasLostHost(context: Context, { hostId }: Round): Promise<boolean> {
  return hostId !== undefined && (await settingsOf(context)).removed.includes(hostId);
}

async function checkHost(context: Context, round: Round, what: string): Promise<void> {
  const { player, hasNoAdmins } = context.request;
  if (round.hostId === player.id || (await hasLostHost(context, round)) || (await isAdmin(context))) return;
  throw new Refusal(`Only its host${hasNoAdmins ? '' : ' or an admin'} can ${what}.`, typedAction('join'));
}

export const ANSWERS: Readonly<Record<Action, (context: Context, round: Round, copy?: Copy) => Promise<Answer>>> = {
  async join(context, round, copy) {
    if (!round.outcome) return join(context, round, copy === 'own' ? 'clicked' : 'private');
    // A page's Join is on no message, and stands for whichever round its class has now.
    const latest = !copy && (await loadRound(context, { scope: round.scope, channel: round.channel }));
    if (latest && !latest.outcome) return join(context, latest, 'private');
    if (context.request.input.kind === 'click') return showRound(context, round);
    throw new Refusal('The last round here is over.', typedAction('results'));
  },
  async next(context, round) {
    if (round.kind !== 'class') throw new Refusal('Only a class has a next step.', typedAction('close'));
    await checkHost(context, round, 'deal the hidings');
    if (round.status === 'hiding') return postCard(context, await deal(context, round), 'dealt');
    if (context.request.input.kind === 'click') return showRound(context, round);
    throw new Refusal(
      round.outcome ? 'That class is over.' : 'The hidings are dealt already.',
      typedAction(round.outcome ? 'results' : 'close'),
    );
  },
  async close(context, round) {
    if (round.outcome) return showRound(context, round);
    await checkHost(context, round, 'close a round');
    return showRound(context, await close(context, round), true);
  },
  results: (context, round) => showRound(context, round, context.request.input.kind === 'typed'),
};
