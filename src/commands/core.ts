import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import { Refusal } from '../common/refusal.js';
import { Conflict } from '../store/conflict.js';
import { isOutage } from '../store/errors.js';
import { count } from '../ui/format.js';
import { failureCard, refusalCard } from '../views/notices.js';
import { SolverError } from '../workers/solver-error.js';
import { type Command, type Services, say } from './command.js';
import { createRenamer } from './renaming.js';
import type { Core, Reply, Request } from './request.js';
import { type Route, route } from './route.js';
import { COMMANDS } from './table.js';

export interface Handled {
  readonly command: string;
  readonly outcome: Reply['outcome'];
  readonly seconds: number;
}

export interface CoreOptions {
  readonly clock?: () => number;
  /** Requests per player in ten seconds, in this process. Absent for no limit. */
  readonly rateLimit?: number;
  readonly onHandled?: (handled: Handled) => void;
}

const RATE_WINDOW_SECONDS = 10;
/** Each lost race means that another request went through, so this many are only reached in a flood. */
const MAX_ATTEMPTS = 12;
const SMALL_BOARD = { n: 4, k: 2 };

function refusalOf(error: unknown, command: Command | undefined): Refusal | undefined {
  if (error instanceof Refusal) return new Refusal(error.message, error.example ?? command?.example);
  if (error instanceof Conflict) return new Refusal('Too much happened in that game at once. Try again.');
  if (!(error instanceof SolverError)) return undefined;
  const takesBoard = command?.options.some(({ name }) => name === 'costs');
  return new Refusal(error.message, command && takesBoard ? { name: command.name, options: SMALL_BOARD } : undefined);
}

export function createCore(services: Services, { clock = Date.now, rateLimit, onHandled }: CoreOptions = {}): Core {
  const limiter = rateLimit ? new RateLimiterMemory({ points: rateLimit, duration: RATE_WINDOW_SECONDS }) : undefined;

  const rename = createRenamer(services);

  async function checkRate({ realm, player }: Request): Promise<void> {
    await limiter?.consume(`${realm}:${player.id}`).catch((limit: unknown) => {
      if (!(limit instanceof RateLimiterRes)) throw limit;
      throw new Refusal(`That is too fast. Try again in ${count(Math.ceil(limit.msBeforeNext / 1000), 'second')}.`);
    });
  }

  async function answer(request: Request, { input, isSafeToRepeat, run }: Route): Promise<Reply> {
    const receipt = request.id !== undefined && !isSafeToRepeat ? `${request.realm}:${request.id}` : undefined;
    if (receipt && !(await services.store.receipts.claim(receipt, clock())))
      return { outcome: 'repeated', messages: [] };
    for (let attempt = 1; ; attempt++) {
      try {
        const context = { ...services, request: { ...request, input }, now: clock(), commands: COMMANDS };
        return { outcome: 'done', ...(await run(context)) };
      } catch (error) {
        if (!(error instanceof Conflict) || attempt === MAX_ATTEMPTS) throw error;
      }
    }
  }

  function explain(error: unknown, command: Command | undefined): Reply {
    const refusal = refusalOf(error, command);
    if (refusal) return { outcome: 'refused', ...say('private', refusalCard(refusal.message, refusal.example)) };
    services.onError(error);
    return { outcome: 'failed', ...say('private', failureCard(isOutage(error))) };
  }

  return {
    commands: COMMANDS,
    async handle(request) {
      const began = performance.now();
      let found: Route | undefined;
      let reply: Reply;
      try {
        await checkRate(request);
        await rename(request);
        found = route(COMMANDS, request.input);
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
    forgetScope: (scope) => services.store.players.removeScope(scope),
  };
}
