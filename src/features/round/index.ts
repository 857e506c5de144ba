import { validate } from 'uuid';
import { Refusal } from '../../common/refusal.js';
import { unknownButton } from '../../engine/clicks.js';
import type { Answer, ClickHandler, Command, Context, Feature } from '../../engine/feature.js';
import { isOldNews, type JobKind } from '../../engine/jobs.js';
import { placeButton } from '../../engine/match/turns.js';
import type { Arguments } from '../../engine/parsing/arguments.js';
import { BOARD_OPTIONS } from '../../engine/parsing/board.js';
import { ANSWERS, hasLostHost, liveCard, postCard, showRound } from './actions.js';
import { ACTIONS, cannotPostCard, typedAction } from './cards.js';
import { loadRound } from './closing.js';
import { openRound, USUAL_MINUTES } from './opening.js';
import { MODES, seats } from './playing.js';
import { resultsCard } from './result-cards.js';
import type { Round } from './round.js';
import { ROUND_KINDS } from './round.js';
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
    const action = ACTIONS.find((name) => name === actionField);
    if (!action || !validate(id)) throw unknownButton();
    const copy = (['first', 'dealt', 'own'] as const).find((name) => name === copyField);
    const round = await loadRound(context, { scope: context.request.scope, id });
    if (!round) throw new Refusal('That round is not here any more.', { name: 'round' });
    const answer = await ANSWERS[action](context, round, copy);
    return copy && copy !== 'own' ? { ...answer, live: liveCard(context, round, copy) } : answer;
  },
};

const [GAME_OPTION, ...OTHER_OPTIONS] = BOARD_OPTIONS;

const command: Command = {
  name: 'round',
  description: 'One board for everyone here: a race, or a class experiment',
  options: [
    { ...GAME_OPTION, description: 'Nothing, a board, or a word such as join or close' },
    { name: 'action', type: 'text', choices: ACTIONS, description: 'join, results, or for the host next and close' },
    { name: 'kind', type: 'text', choices: ROUND_KINDS, description: 'race, or class: everyone hides first' },
    {
      name: 'minutes',
      type: 'integer',
      description: `How long: ${USUAL_MINUTES.race}, or ${USUAL_MINUTES.class} for a class`,
    },
    ...OTHER_OPTIONS,
  ],
  audience: 'public',
  help: [
    'Alone, it picks a puzzle. Everyone plays in private, and the fewest mistakes win.',
    'In a class, everyone hides, next deals the hidings, and close compares the class with best play.',
  ],
  example: { name: 'round' },
  async run(context, { action: typed, ...args }) {
    const { scope, channel = scope } = context.request;
    const action = ACTIONS.find((name) => name === typed);
    const [extra] = Object.keys(args);
    if (action && extra) throw new Refusal(`${extra} is for opening a round, not for ${action}.`, typedAction(action));
    const round = await loadRound(context, { scope, channel });
    if (action && !round) throw new Refusal('There is no round in this channel yet.');
    if (action && round) return ANSWERS[action](context, round);
    if (!round || round.outcome) return begin(context, channel, args);
    if (round.hostId !== context.request.player.id && (await hasLostHost(context, round)))
      return begin(context, channel, args, round);
    if (!extra) return showRound(context, round);
    throw new Refusal('A round is open here already. Its host can close it.', typedAction('join'));
  },
  clicks: { round: button },
};

const timeOut: JobKind = {
  name: 'round',
  async prepare(moment, { scope, subject }) {
    const round = await loadRound(moment, { scope, id: subject });
    if (round && !round.outcome) return { next: { dueAt: round.deadline } };
    const isNews = round?.outcome?.how === 'deadline' && !isOldNews(round.deadline, moment);
    return isNews ? { card: resultsCard(await roundView(moment, round)) } : {};
  },
};

export const rounds: Feature = {
  commands: [command],
  modes: MODES,
  kinds: [seats],
  jobs: [timeOut],
  clicks: { place: { classplace: placeButton(seats) } },
  renamed: renameInRounds,
  forget: leaveRounds,
};
