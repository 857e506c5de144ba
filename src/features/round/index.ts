import { validate } from 'uuid';
import { z } from 'zod';
import { unseenCard, withPrivate } from '../../engine/context.js';
import type { Answer, ClickHandler, Command, Context, Feature } from '../../engine/feature.js';
import { isOldNews, type JobKind } from '../../engine/jobs.js';
import { placeClick } from '../../engine/match/turns.js';
import type { Arguments } from '../../engine/parsing/arguments.js';
import { BOARD_OPTIONS } from '../../engine/parsing/board.js';
import { parsePage } from '../../engine/parsing/numbers.js';
import { unknownButton, wholeField } from '../../engine/route.js';
import { LEVEL_OPTION } from '../../game/puzzles.js';
import { readJson } from '../../store/json.js';
import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import { ANSWERS, hasLostHost, liveCard, postCard, sendCsv, showRound } from './actions.js';
import { ACTIONS, ASK_TO_CLOSE, cannotPostCard, roundCard, typedAction } from './cards.js';
import { PUZZLES } from './contest.js';
import { loadRound } from './entries.js';
import { openRound, USUAL_MINUTES } from './opening.js';
import { MODES, seats } from './playing.js';
import { resultsCard } from './results.js';
import { channelSlot, ROUND_KINDS, type Round } from './round.js';
import { leaveRounds, renameInRounds, seatIn } from './seats.js';
import { roundView } from './view.js';
import { contestTitles, weeklyContest } from './weekly.js';

async function begin(context: Context, channel: string, args: Arguments, replaced?: Round): Promise<Answer> {
  const { isAdmin, posting, withoutBot } = context.request;
  const answer = await postCard(context, await openRound(context, channel, args, replaced), 'first');
  const fault = withoutBot ? t('discord.no-bot') : isAdmin && (await posting?.fault());
  return withPrivate(answer, unseenCard(context) || (fault ? cannotPostCard(fault) : undefined));
}

async function clickedRound(context: Context, id: string): Promise<Round> {
  if (!validate(id)) throw unknownButton();
  const round = await loadRound(context, { scope: context.request.scope, id });
  if (!round) throw new Refusal(t('round.gone'), { name: 'round' });
  return round;
}

/** The latest. But beside the weekly contest, another that is open comes first for its own host and players. */
async function roundIn(context: Context, scope: string, channel: string): Promise<Round | undefined> {
  const { id } = context.request.player;
  const latest = await loadRound(context, { scope, channel });
  const other = latest?.week && (await loadRound(context, { slot: channelSlot(scope, channel) }));
  return other && (latest.outcome || other.hostId === id || (await seatIn(context, other, id))) ? other : latest;
}

const button: ClickHandler = {
  isSafeToRepeat: true,
  async run(context, [id, actionField, copyField]) {
    const action = ([...ACTIONS, ASK_TO_CLOSE] as const).find((name) => name === actionField);
    if (!action) throw unknownButton();
    const copy = (['first', 'dealt', 'own'] as const).find((name) => name === copyField);
    const round = await clickedRound(context, id);
    const answer = await ANSWERS[action](context, round, copy);
    return copy && copy !== 'own' ? { ...answer, live: liveCard(context, round, copy) } : answer;
  },
};

const [GAME_OPTION, ...OTHER_OPTIONS] = BOARD_OPTIONS;

const command: Command = {
  name: 'round',
  description: t('round.about'),
  options: [
    { ...GAME_OPTION, description: t('round.option.game') },
    { name: 'action', type: 'text', choices: ACTIONS, description: t('round.option.action') },
    { name: 'kind', type: 'text', choices: ROUND_KINDS, description: t('round.option.kind') },
    {
      name: 'minutes',
      type: 'integer',
      description: t('round.option.minutes', { race: USUAL_MINUTES.race, lesson: USUAL_MINUTES.class }),
    },
    { name: 'puzzles', type: 'integer', aliases: ['puzzle'], description: t('round.option.puzzles', PUZZLES) },
    LEVEL_OPTION,
    { name: 'page', type: 'integer', isUnlisted: true, description: t('review.option.page') },
    ...OTHER_OPTIONS,
  ],
  audience: 'public',
  help: [t('round.help.1'), t('round.help.3'), t('round.help.2')],
  rephrase: (line) =>
    line
      .replace(/^(?:start|play) (?=round\b)/, '')
      .replace(/^(?=(?:join|class)\b|(?:next|results)$)/, 'round ')
      .replace(/^contest (join|next|close|results|csv)$|^round (join) contest$/, 'round $1$2')
      .replace(
        /^(?:round )?(?:contest|best of)(?: (\d+))?\b(?!.*\bpuzzles\b)/,
        (_, count = PUZZLES.usual) => `round puzzles=${count}`,
      )
      .replace(/^round (\d+) puzzles?\b/, 'round puzzles=$1'),
  aliases: ['contest'],
  example: { name: 'round' },
  async run(context, { action: typed, page, ...args }) {
    const { scope, channel = scope } = context.request;
    const action = ACTIONS.find((name) => name === typed);
    const [extra] = Object.keys(args);
    if (action && extra)
      throw new Refusal(t('round.option-for-opening', { option: extra, action }), typedAction(action));
    const round = await roundIn(context, scope, channel);
    if (action && !round) throw new Refusal(t('round.none-here'));
    if (action === 'csv' && round) return sendCsv(context, round, parsePage(page));
    if (action && round) return ANSWERS[action](context, round);
    if (!round || round.outcome) return begin(context, channel, args);
    if (round.hostId !== context.request.player.id && (await hasLostHost(context, round)))
      return begin(context, channel, args, round);
    if (!extra) return showRound(context, round);
    throw new Refusal(t('round.open-already'), typedAction('join'));
  },
  clicks: {
    round: button,
    roundcsv: {
      isSafeToRepeat: true,
      run: async (context, [id, page]) =>
        sendCsv(context, await clickedRound(context, id), Math.max(1, wholeField(page))),
    },
  },
};

const postState = z.object({ isAnnounced: z.boolean().default(false) });

/** Its end, and for the weekly contest its start. */
const posts: JobKind = {
  name: 'round',
  async prepare(services, { scope, subject, state }) {
    const round = await loadRound(services, { scope, id: subject });
    if (round && !round.outcome) {
      if (!round.week || readJson(postState, state).isAnnounced) return { next: { dueAt: round.deadline } };
      return {
        card: roundCard(await roundView(services, round), 'first'),
        next: { dueAt: round.deadline, state: { isAnnounced: true } },
      };
    }
    const isNews = round?.outcome?.how === 'deadline' && !isOldNews(round.deadline, services);
    return isNews ? { card: resultsCard(await roundView(services, round), services.publicUrl) } : {};
  },
};

export const rounds: Feature = {
  commands: [command],
  ways: [{ icon: '🏁', name: t('round.title'), pitch: t('round.pitch'), typed: { name: 'round' }, needsOthers: true }],
  modes: MODES,
  kinds: [seats],
  jobs: [posts, weeklyContest],
  titles: contestTitles,
  clicks: { place: { classplace: placeClick(seats) } },
  renamed: renameInRounds,
  forget: leaveRounds,
};
