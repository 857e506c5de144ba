import type { CommandLine } from '../common/command-line.js';
import type { Random } from '../common/random.js';
import type { PlayerKey } from '../store/players.js';
import type { Store } from '../store/store.js';
import type { ButtonAction } from '../ui/buttons.js';
import type { Card, Person } from '../ui/card.js';
import { clipped } from '../ui/format.js';
import type { Analyst } from '../workers/analyst.js';
import type { Solver } from '../workers/solver.js';
import type { Arguments, Grammar } from './arguments.js';
import type { Audience, CommandSpec, Message, Reply, Request, Sender } from './request.js';

const MAX_NAME_LENGTH = 100;

export interface Services {
  readonly store: Store;
  readonly solver: Solver;
  readonly analyst: Analyst;
  readonly random: Random;
  /** For a fault that no player can cure. */
  onError(error: unknown): void;
}

export interface Context extends Services {
  readonly request: Request;
  readonly now: number;
  readonly commands: readonly Command[];
}

export type Answer = Omit<Reply, 'outcome'>;

export interface ClickHandler {
  /** True where a second delivery of the click can change nothing, which saves storing a receipt. */
  readonly isSafeToRepeat?: boolean;
  run(context: Context, fields: readonly string[]): Promise<Answer>;
}

/** A handler is run again from the top if another request changed its game first, so it stores only as a last step. */
export interface Command extends CommandSpec, Grammar {
  readonly options: CommandSpec['options'];
  /** What `help <command>` says after the description. */
  readonly help: readonly string[];
  /** Shown in help, and with any refusal that has no better one. */
  readonly example: CommandLine;
  /** As for a click. */
  readonly isSafeToRepeat?: boolean;
  readonly clicks?: Partial<Record<ButtonAction, ClickHandler>>;
  run(context: Context, args: Arguments): Promise<Answer>;
}

export function say(to: Message['to'], card: Card, data?: Reply['data']): Answer {
  return { messages: [{ to, card }], data };
}

/** A click redraws its own message; a typed command gets a new one. */
export function inPlace({ request }: Context, otherwise: Audience): Message['to'] {
  return request.input.kind === 'click' ? 'clicked' : otherwise;
}

/** The name under which the solver queues this player's work. */
export function asker({ request }: Context): string {
  return `${request.realm}:${request.player.id}`;
}

export function playerKey({ request }: Context, userId = request.player.id): PlayerKey {
  return { scope: request.scope, userId };
}

/** The person with a name that any database can store. */
export function storable({ id, name }: Person): Person {
  return { id, name: clipped(name, MAX_NAME_LENGTH) };
}

export async function remember(context: Context, person: Sender = context.request.player): Promise<void> {
  const { id, name } = storable(person);
  await context.store.players.remember({
    ...playerKey(context, id),
    realm: context.request.realm,
    name,
    isGuess: person.nameIsGuess,
  });
}
