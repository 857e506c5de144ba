// What each of a round's commands and buttons answers.

import { isAdmin, say, settingsOf } from '../../engine/context.js';
import type { Answer, Context } from '../../engine/feature.js';
import type { Live } from '../../engine/request.js';
import { type Button, buttons, card, makeButtonId, pageButtons } from '../../ui/card.js';
import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import { type Action, ASK_TO_CLOSE, type Copy, closeQuestion, roundCard, typedAction } from './cards.js';
import { csvPages, roundCsv } from './csv.js';
import { close, loadRound } from './entries.js';
import { deal, join } from './playing.js';
import { resultsCard, SHORT_ID } from './results.js';
import type { Round } from './round.js';
import { briefJson, roundJson, roundView } from './view.js';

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
    resultsCard(view, context.publicUrl, isForAll ? undefined : context.request.player.id),
    roundJson(view),
  );
}

/** A player whom an admin has removed holds no channel: anyone may end their round. */
export async function hasLostHost(context: Context, { hostId }: Round): Promise<boolean> {
  return hostId !== undefined && (await settingsOf(context)).removed.includes(hostId);
}

async function checkHost(context: Context, round: Round, what: 'deal' | 'close' | 'csv'): Promise<void> {
  const { player, hasNoAdmins } = context.request;
  if (round.hostId === player.id || (what !== 'csv' && (await hasLostHost(context, round))) || (await isAdmin(context)))
    return;
  throw new Refusal(t(`round.only-host.${what}`, { hasNoAdmins }), typedAction('join'));
}

/** Where a file cannot hold it all, each page has the header. */
export async function sendCsv(context: Context, round: Round, wantedPage = 1): Promise<Answer> {
  await checkHost(context, round, 'csv');
  if (!round.outcome) throw new Refusal(t('round.csv-later'), typedAction('close'));
  const pages = csvPages(await roundCsv(context, round), context.request.longestFile);
  const page = Math.min(wantedPage, pages.length);
  const link = (to: number): Pick<Button, 'id' | 'typed'> => ({
    id: makeButtonId('roundcsv', round.id, to),
    typed: { ...typedAction('csv'), options: { page: to } },
  });
  const name = `boxhunt-${round.id.slice(-SHORT_ID)}.csv`;
  const shown = card(t('round.csv.title', { page, pages: pages.length }), [
    { kind: 'file', name, text: pages[page - 1] },
    buttons(...pageButtons(page, pages.length, link)),
  ]);
  return say('private', shown, { ...briefJson(round), csv: pages[page - 1] });
}

export const ANSWERS: Readonly<
  Record<Action | typeof ASK_TO_CLOSE, (context: Context, round: Round, copy?: Copy) => Promise<Answer>>
> = {
  async join(context, round, copy) {
    if (!round.outcome) return join(context, round, copy === 'own' ? 'clicked' : 'private');
    // A page's Join is on no message, and stands for whichever round its class has now.
    const latest = !copy && (await loadRound(context, { scope: round.scope, channel: round.channel }));
    if (latest && !latest.outcome) return join(context, latest, 'private');
    if (context.request.input.kind === 'click') return showRound(context, round);
    throw new Refusal(t('round.last-is-over'), typedAction('results'));
  },
  async next(context, round) {
    if (round.puzzles) return ANSWERS.join(context, round);
    if (round.kind !== 'class') throw new Refusal(t('round.no-next-step'), typedAction('close'));
    await checkHost(context, round, 'deal');
    if (round.status === 'hiding') return postCard(context, await deal(context, round), 'dealt');
    if (context.request.input.kind === 'click') return showRound(context, round);
    throw new Refusal(
      round.outcome ? t('round.class-is-over') : t('round.dealt-already'),
      typedAction(round.outcome ? 'results' : 'close'),
    );
  },
  async close(context, round) {
    if (round.outcome) return showRound(context, round);
    await checkHost(context, round, 'close');
    return showRound(context, await close(context, round), true);
  },
  async [ASK_TO_CLOSE](context, round) {
    const view = await roundView(context, round);
    if (view.end || view.finished === view.players) return ANSWERS.close(context, round);
    await checkHost(context, round, 'close');
    return say('private', closeQuestion(view), roundJson(view));
  },
  csv: (context, round) => sendCsv(context, round),
  results: (context, round) => showRound(context, round, context.request.input.kind === 'typed'),
};
