import type { Card, Person } from '../ui/card.js';

export interface Sender extends Person {
  /** The platform could not give the display name, so a stored one is better. */
  readonly nameIsGuess?: boolean;
}

export interface Mention extends Sender {
  readonly isBot: boolean;
}

export type Input =
  | {
      readonly kind: 'typed';
      /** The command's name and any free text, without the slash command and without mentions. */
      readonly text: string;
      /** Options that the platform has already named. */
      readonly options?: Readonly<Record<string, string>>;
      readonly mentions?: readonly Mention[];
    }
  | { readonly kind: 'click'; readonly buttonId: string };

export interface Request {
  /** The same for every delivery of one event. Absent where nothing is ever delivered twice. */
  readonly id?: string;
  /** Where one user id means one person: `discord`, `slack:<workspace>` or `terminal`. */
  readonly realm: string;
  /** The server, workspace or conversation that owns games and leaderboards. */
  readonly scope: string;
  /** The scope is a conversation of this player and the bot. */
  readonly isAlone?: boolean;
  /** Where in the scope it was sent, by the platform's own id. */
  readonly channel?: string;
  /** The sender's language, such as `en-GB`, where the platform tells it. */
  readonly locale?: string;
  /** The sender may manage the scope. False where the platform has not said so. */
  readonly isAdmin: boolean;
  readonly player: Sender;
  readonly input: Input;
}

export type Audience = 'public' | 'private';

export interface Message {
  /** `clicked` replaces the message whose button was pressed, and only ever answers a click. */
  readonly to: Audience | 'clicked';
  readonly card: Card;
}

export interface Reply {
  readonly outcome: 'done' | 'refused' | 'failed' | 'repeated';
  /** To be sent in order. Empty only for `repeated`: another delivery of the event has the answer. */
  readonly messages: readonly Message[];
  /** The fields that `chat --json` adds. */
  readonly data?: Readonly<Record<string, unknown>>;
  /** The `clicked` card as it stands now, if that has changed: a slow update may have landed on a later one. */
  readonly newer?: () => Promise<Card | undefined>;
}

export interface Suggestion {
  readonly label: string;
  readonly value: string;
}

export interface OptionSpec {
  readonly name: string;
  readonly description: string;
  readonly type: 'text' | 'integer' | 'player';
  readonly required?: boolean;
  readonly choices?: readonly string[];
  /** For what has been typed so far, the best first. It takes no time, and binds nobody. */
  suggest?(typed: string, commands: readonly CommandSpec[]): Suggestion[];
}

export interface CommandSpec {
  readonly name: string;
  readonly description: string;
  /** A text option named `game` takes free text: platforms append it to the input's `text`. */
  readonly options: readonly OptionSpec[];
  /** Who usually sees the answer, for a platform that must say so before the answer is ready. */
  readonly audience: Audience;
}

/** All that a platform needs of the game. */
export interface Core {
  readonly commands: readonly CommandSpec[];
  knowsButton(id: string): boolean;
  /** Never rejects. Whatever the reply reports has been stored. */
  handle(request: Request): Promise<Reply>;
  /** Deletes everything about a server or workspace that has removed the bot. */
  forgetScope(scope: string): Promise<void>;
}
