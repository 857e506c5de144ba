import { createHash } from 'node:crypto';
import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import { MINUTE_MS } from '../common/calendar.js';
import { within } from '../common/clock.js';
import type { CommandLine } from '../common/command-line.js';
import { isOutage } from '../store/errors.js';
import { Conflict } from '../store/matches.js';
import { claimReceipt } from '../store/receipts.js';
import { erase } from '../store/slices.js';
import { channelList, failureCard, refusalCard } from '../ui/notices.js';
import { Refusal } from '../words/refusal.js';
import { type Phrase, t } from '../words/words.js';
import { SolverError } from '../workers/solver-error.js';
import { channelsInstead, createRenamer, isOffered, PATIENCE_MS, say } from './context.js';
import { type Answer, type Command, type Context, commandsOf, type Services } from './feature.js';
import type { Core, Reply, Request } from './request.js';
import { asCommand, clickOf, type Dispatch, route } from './route.js';
import { spoken } from './speaking.js';

export interface Handled {
  readonly command: string;
  readonly outcome: Reply['outcome'];
  readonly seconds: number;
}

export interface CoreOptions {
  /** Requests per player in ten seconds, in this process. Absent for no limit. */
  readonly rateLimit?: number;
  readonly onHandled?: (handled: Handled) => void;
}

const RATE_WINDOW_SECONDS = 10;
/** Each lost race means that another request went through, so this many are only reached in a flood. */
const MAX_ATTEMPTS = 12;
const SMALL_BOARD = { n: 4, k: 2 };

/** A button that is pressed twice in a minute posts its card once, and the second press shows it in private. A match sees to its own. */
async function postedOnce({ database, request, now }: Context, answer: Answer): Promise<Answer> {
  const { button, isPrivate, scope, channel, player } = request;
  const posts = answer.messages.filter(({ to }) => to === 'public');
  if (!button || isPrivate || posts.length === 0 || answer.newer || answer.live) return answer;
  const id = createHash('sha256')
    .update(JSON.stringify([scope, channel, player.id, posts]))
    .digest('base64url');
  const isFirst = await within(
    PATIENCE_MS,
    claimReceipt(database, `posted:${id}`, now, MINUTE_MS).catch(() => true),
  );
  if (isFirst !== false) return answer;
  return {
    ...answer,
    messages: answer.messages.map(({ to, card }) => ({ to: to === 'public' ? 'private' : to, card })),
  };
}

function refused(refusal: Phrase, example?: CommandLine): Reply {
  return { outcome: 'refused', refusal, ...say('private', refusalCard(refusal, example)) };
}

function refusalOf(error: unknown, command: Command | undefined): Refusal | undefined {
  if (error instanceof Refusal) return new Refusal(error.phrase, error.example ?? command?.example);
  if (error instanceof Conflict) return new Refusal(t('input.crowded'));
  if (!(error instanceof SolverError)) return undefined;
  const takesBoard = command?.options.some(({ name }) => name === 'costs');
  return new Refusal(error.phrase, command && takesBoard ? { name: command.name, options: SMALL_BOARD } : undefined);
}

export function createCore(services: Services, { rateLimit, onHandled }: CoreOptions = {}): Core {
  const limiter = rateLimit ? new RateLimiterMemory({ points: rateLimit, duration: RATE_WINDOW_SECONDS }) : undefined;

  const { clock, database } = services;
  const commands = commandsOf(services.features);
  const rename = createRenamer(services);

  async function checkRate({ realm, player }: Request): Promise<void> {
    await limiter?.consume(`${realm}:${player.id}`).catch((limit: unknown) => {
      if (!(limit instanceof RateLimiterRes)) throw limit;
      throw new Refusal(t('input.too-fast', { seconds: Math.ceil(limit.msBeforeNext / 1000) }));
    });
  }

  async function answer(request: Request, { command, input, isSafeToRepeat, run }: Dispatch): Promise<Reply> {
    if (!isOffered({ request, features: services.features }, command.name))
      throw new Refusal(t('input.not-here', { command: command.name }), { name: 'play' });
    const receipt = request.id !== undefined && !isSafeToRepeat ? `${request.realm}:${request.id}` : undefined;
    if (receipt && !(await claimReceipt(database, receipt, clock()))) return { outcome: 'repeated', messages: [] };
    const button = request.input.kind === 'click' ? request.input.buttonId : undefined;
    for (let attempt = 1; ; attempt++) {
      try {
        const context = { ...services, request: { ...request, input, button }, now: clock() };
        // A game that is under way can always be finished by its buttons.
        const isFree = command.worksAnywhere || (input.kind === 'click' && isSafeToRepeat);
        const channels = isFree ? undefined : await channelsInstead(context);
        if (channels) return spoken(context, refused(t('input.wrong-channel', { channels: channelList(channels) })));
        return await spoken(context, { outcome: 'done', ...(await postedOnce(context, await run(context))) });
      } catch (error) {
        if (!(error instanceof Conflict) || attempt === MAX_ATTEMPTS) throw error;
      }
    }
  }

  function explain(error: unknown, command: Command | undefined): Reply {
    const refusal = refusalOf(error, command);
    if (refusal) return refused(refusal.phrase, refusal.example);
    services.onError(error);
    return { outcome: 'failed', ...say('private', failureCard(isOutage(error))) };
  }

  return {
    commands,
    knowsButton: (id) => clickOf(commands, id) !== undefined,
    mayBegin: (id) => clickOf(commands, id)?.begins ?? false,
    nameIn: (line) => asCommand(commands, line).split(' ', 1)[0],
    async handle(request) {
      const began = performance.now();
      let found: Dispatch | undefined;
      let reply: Reply;
      try {
        await checkRate(request);
        await rename(request);
        found = route(commands, request.input);
        reply = await answer(request, found);
      } catch (error) {
        reply = await spoken({ ...services, request, now: clock() }, explain(error, found?.command));
      }
      onHandled?.({
        command: found?.command.name ?? 'none',
        outcome: reply.outcome,
        seconds: (performance.now() - began) / 1000,
      });
      return reply;
    },
    forgetScope: (scope) => erase(database, scope),
  };
}
