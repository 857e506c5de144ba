import { validate } from 'uuid';
import type { Answer, ClickHandler, Command, Context, Feature } from '../../engine/feature.js';
import { isOldNews, type JobKind } from '../../engine/jobs.js';
import { placeClick } from '../../engine/match/turns.js';
import type { Arguments } from '../../engine/parsing/arguments.js';
import { BOARD_OPTIONS } from '../../engine/parsing/board.js';
import { unknownButton } from '../../engine/route.js';
import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import { ANSWERS, hasLostHost, liveCard, postCard, showRound } from './actions.js';
import { ACTIONS, ASK_TO_CLOSE, cannotPostCard, resultsCard, typedAction } from './cards.js';
import { loadRound } from './entries.js';
import { openRound, USUAL_MINUTES } from './opening.js';
import { MODES, seats } from './playing.js';
import { ROUND_KINDS, type Round } from './round.js';
import { leaveRounds, renameInRounds } from './seats.js';
import { roundView } from './view.js';

async function begin(context: Context, channel: string, args: Arguments, replaced?: Round): Promise<Answer> {
  const { isAdmin, posting } = context.request;
  const answer = await postCard(context, await openRound(context, channel, args, replaced), 'first');
  const fault = isAdmin && (await posting?.fault());
  return fault ? { ...answer, messages: [...answer.messages, { to: 'private', card: cannotPostCard(fault) }] } : answer;
}

const button: ClickHandler = {
  isSafeToRepeat: true,
  async run(context, [id, actionField, copyField]) {
    const action = ([...ACTIONS, ASK_TO_CLOSE] as const).find((name) => name === actionField);
    if (!action || !validate(id)) throw unknownButton();
    const copy = (['first', 'dealt', 'own'] as const).find((name) => name === copyField);
    const round = await loadRound(context, { scope: context.request.scope, id });
    if (!round) throw new Refusal(t('round.gone'), { name: 'round' });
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
    ...OTHER_OPTIONS,
  ],
  audience: 'public',
  help: [t('round.help.1'), t('round.help.2')],
  rephrase: (line) => line.replace(/^(?:start|play) (?=round\b)/, '').replace(/^(?=(?:join|class)\b)/, 'round '),
  example: { name: 'round' },
  async run(context, { action: typed, ...args }) {
    const { scope, channel = scope } = context.request;
    const action = ACTIONS.find((name) => name === typed);
    const [extra] = Object.keys(args);
    if (action && extra)
      throw new Refusal(t('round.option-for-opening', { option: extra, action }), typedAction(action));
    const round = await loadRound(context, { scope, channel });
    if (action && !round) throw new Refusal(t('round.none-here'));
    if (action && round) return ANSWERS[action](context, round);
    if (!round || round.outcome) return begin(context, channel, args);
    if (round.hostId !== context.request.player.id && (await hasLostHost(context, round)))
      return begin(context, channel, args, round);
    if (!extra) return showRound(context, round);
    throw new Refusal(t('round.open-already'), typedAction('join'));
  },
  clicks: { round: button },
};

const timeOut: JobKind = {
  name: 'round',
  async prepare(services, { scope, subject }) {
    const round = await loadRound(services, { scope, id: subject });
    if (round && !round.outcome) return { next: { dueAt: round.deadline } };
    const isNews = round?.outcome?.how === 'deadline' && !isOldNews(round.deadline, services);
    return isNews ? { card: resultsCard(await roundView(services, round)) } : {};
  },
};

export const rounds: Feature = {
  commands: [command],
  ways: [{ icon: '🏁', name: t('round.title'), pitch: t('round.pitch'), typed: { name: 'round' }, needsOthers: true }],
  modes: MODES,
  kinds: [seats],
  jobs: [timeOut],
  clicks: { place: { classplace: placeClick(seats) } },
  renamed: renameInRounds,
  forget: leaveRounds,
};
