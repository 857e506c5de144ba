// Earlier days' puzzles, which are unrated.

import { z } from 'zod';
import { DAY_MS, dayName } from '../../common/calendar.js';
import { asker, settingsOf } from '../../engine/context.js';
import type { Answer, Context } from '../../engine/feature.js';
import type { Game, Mode } from '../../game/game.js';
import { beginGame, type Terms } from '../../game/kind.js';
import { dailyPuzzle } from '../../hiders/lineup.js';
import { Refusal } from '../../words/refusal.js';
import { quoted } from '../../words/users-text.js';
import { t } from '../../words/words.js';
import { dayBeforeButton, dayLine, everyoneCard } from './cards.js';
import { resultsOn } from './results.js';

const ownSetup = z.object({ past: z.object({ day: z.int() }) });
/** No day had a puzzle before this year. */
const FIRST_DATE = '2026-01-01';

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
  ending: ({ setup }) => ({ buttons: [dayBeforeButton(ownSetup.parse(setup).past.day)] }),
  async afterword({ setup, userId }, context) {
    const { day } = ownSetup.parse(setup).past;
    const results = await resultsOn(context, await settingsOf(context), day);
    return results.players > 0 && everyoneCard(results, day, userId);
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
