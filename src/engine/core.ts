import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import { Refusal } from '../common/refusal.js';
import { isOutage } from '../store/errors.js';
import { Conflict } from '../store/matches.js';
import { claimReceipt } from '../store/receipts.js';
import { erase } from '../store/slices.js';
import { count } from '../ui/format.js';
import { failureCard, refusalCard, wrongChannelCard } from '../ui/notices.js';
import { SolverError } from '../workers/solver-error.js';
import { postedOnce } from './clicks.js';
import { isOffered, say } from './context.js';
import type { Command, Services } from './feature.js';
import { commandsOf } from './feature.js';
import { createRenamer } from './renaming.js';
import type { Core, Reply, Request } from './request.js';
import { type Dispatch, knowsButton, route } from './route.js';
import { channelsInstead } from './scope.js';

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

class TooFast extends Refusal {}

function refusalOf(error: unknown, command: Command | undefined): Refusal | undefined {
  if (error instanceof Refusal) return new Refusal(error.message, error.example ?? command?.example);
  if (error instanceof Conflict) return new Refusal('Too much happened in that game at once. Try again.');
  if (!(error instanceof SolverError)) return undefined;
  const takesBoard = command?.options.some(({ name }) => name === 'costs');
  return new Refusal(error.message, command && takesBoard ? { name: command.name, options: SMALL_BOARD } : undefined);
}

export function createCore(services: Services, { rateLimit, onHandled }: CoreOptions = {}): Core {
  const limiter = rateLimit ? new RateLimiterMemory({ points: rateLimit, duration: RATE_WINDOW_SECONDS }) : undefined;

  const { clock, database } = services;
  const commands = commandsOf(services.features);
  const rename = createRenamer(services);

  async function checkRate({ realm, player }: Request): Promise<void> {
    await limiter?.consume(`${realm}:${player.id}`).catch((limit: unknown) => {
      if (!(limit instanceof RateLimiterRes)) throw limit;
      throw new TooFast(`That is too fast. Try again in ${count(Math.ceil(limit.msBeforeNext / 1000), 'second')}.`);
    });
  }

  async function answer(request: Request, { command, input, isSafeToRepeat, run }: Dispatch): Promise<Reply> {
    if (!isOffered({ request }, command.name)) throw new Refusal(`There is no ${command.name} here.`, { name: 'play' });
    const receipt = request.id !== undefined && !isSafeToRepeat ? `${request.realm}:${request.id}` : undefined;
    if (receipt && !(await claimReceipt(database, receipt, clock()))) return { outcome: 'repeated', messages: [] };
    const button = request.input.kind === 'click' ? request.input.buttonId : undefined;
    for (let attempt = 1; ; attempt++) {
      try {
        const context = { ...services, request: { ...request, input, button }, now: clock() };
        // A game that is under way can always be finished by its buttons.
        const isFree = command.worksAnywhere || (input.kind === 'click' && isSafeToRepeat);
        const channels = isFree ? undefined : await channelsInstead(context);
        if (channels) return { outcome: 'refused', ...say('private', wrongChannelCard(channels)) };
        return { outcome: 'done', ...(await postedOnce(context, await run(context))) };
      } catch (error) {
        if (!(error instanceof Conflict) || attempt === MAX_ATTEMPTS) throw error;
      }
    }
  }

  function explain(error: unknown, command: Command | undefined): Reply {
    const refusal = refusalOf(error, command);
    if (refusal)
      return {
        outcome: 'refused',
        ...(error instanceof TooFast && { isTooFast: true }),
        ...say('private', refusalCard(refusal.message, refusal.example)),
      };
    services.onError(error);
    return { outcome: 'failed', ...say('private', failureCard(isOutage(error))) };
  }

  return {
    commands,
    knowsButton: (id) => knowsButton(commands, id),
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
        reply = explain(error, found?.command);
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
