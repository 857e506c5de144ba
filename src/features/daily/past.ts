// Earlier days' puzzles, which are unrated, and the card of how everyone did.

import { z } from 'zod';
import { DAY_MS, dayName } from '../../common/calendar.js';
import type { CommandLine } from '../../common/command-line.js';
import { asker, say, settingsOf } from '../../engine/context.js';
import type { Answer, Context } from '../../engine/feature.js';
import { type Game, hasEnded, type Mode } from '../../game/game.js';
import { beginGame, type Terms } from '../../game/kind.js';
import { dailyPuzzle } from '../../hiders/lineup.js';
import { buttons, card, commandButton, text } from '../../ui/card.js';
import { PAGE_ROWS, podiumTable } from '../../ui/podium.js';
import { Refusal } from '../../words/refusal.js';
import { quoted } from '../../words/users-text.js';
import { t } from '../../words/words.js';
import { crowdWords } from './cards.js';
import { resultsOn } from './results.js';

const ownSetup = z.object({ past: z.object({ day: z.int() }) });
/** No day had a puzzle before this year. */
const FIRST_DATE = '2026-01-01';

export function dayLine(day: number, show?: 'results'): CommandLine {
  return { name: 'daily', subject: show && ['show', show], options: { day: dayName(day) } };
}

export function parseDay(typed: string, today: number): number {
  if (typed === 'today' || typed === 'yesterday') return today - Number(typed === 'yesterday');
  const day = Date.parse(`${typed}T00:00Z`) / DAY_MS;
  const example = dayLine(today - 1);
  if (Number.isNaN(day) || dayName(day) !== typed)
    throw new Refusal(t('daily.bad-day', { day: quoted(typed) }), example);
  if (day > today) throw new Refusal(t('daily.future'), example);
  if (typed < FIRST_DATE) throw new Refusal(t('daily.too-early', { first: FIRST_DATE }), example);
  return day;
}

/** One try for the whole realm: a second, in another server, would be made knowing the answer. */
export function slotOn({ request }: Context, day: number): string {
  return `daily:${request.realm}:${request.player.id}:${dayName(day)}`;
}

export const PAST: Mode = {
  name: 'archive',
  audience: 'private',
  keepsSlot: 'always',
  givesClues: true,
  label: ({ setup }) => t('daily.label', { date: ownSetup.parse(setup).past }),
  async ending({ setup }, context) {
    const { day } = ownSetup.parse(setup).past;
    return {
      lines: [crowdWords(await resultsOn(context, await settingsOf(context), day))],
      buttons: [commandButton(t('daily.day-before'), dayLine(day - 1), 'primary')],
    };
  },
};

export async function dayTerms(context: Context, day: number): Promise<Terms> {
  const { board, odds } = dailyPuzzle(day);
  return { board, odds, value: (await context.solver.solve(board, asker(context))).value, hider: 'lineup' };
}

/** It uses up that day's rated try, which in another time zone may still be open. */
export async function playPast(context: Context, day: number, tried?: Game): Promise<Answer> {
  const seed = { mode: PAST, slot: tried ? undefined : slotOn(context, day) };
  return beginGame(context, seed, { ...(await dayTerms(context, day)), own: { past: { day } } });
}

/** The slip would spoil the puzzle for someone who has yet to play it. */
export async function showResults(context: Context, day: number, tried?: Game): Promise<Answer> {
  if (!tried || !hasEnded(tried)) throw new Refusal(t('daily.play-first'), dayLine(day));
  const results = await resultsOn(context, await settingsOf(context), day);
  const { players, perfect, podium, commonestSlip: slip } = results;
  const shown = card(t('daily.everyone.title', { date: { day } }), [
    text(crowdWords(results) || t('daily.everyone.nobody')),
    podium.length > 0 && podiumTable(podium, PAGE_ROWS, context.request.player.id),
    buttons(commandButton(t('daily.day-before'), dayLine(day - 1), 'primary')),
  ]);
  const rows = podium
    .slice(0, PAGE_ROWS)
    .map(({ rank, name, result }) => ({ rank, player: name, mistakes: result.mistakes }));
  const commonestSlip = slip ? { box: slip.box + 1, move: slip.move + 1, times: slip.times } : null;
  return say('private', shown, { daily: { day: dayName(day), players, perfect, commonestSlip, rows } });
}
