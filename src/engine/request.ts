import type { Card } from '../ui/card.js';
import type { Language } from '../words/language.js';
import type { Person, Phrase, Words } from '../words/words.js';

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
      /** The ids of the channels that were picked from a list. Each stands in the text as `#ID`. */
      readonly channels?: readonly string[];
    }
  | { readonly kind: 'click'; readonly buttonId: string };

/** What a platform that can post by itself says of the place where a request was made. No call rejects. */
export interface Posting {
  readonly platform: string;
  /** What an admin must grant, if the bot is known not to be allowed to post in that channel, or else here. */
  fault(channel?: string): Promise<Words | undefined>;
  /** A forum has only threads. */
  takesNoPosts?(channel: string): Promise<boolean>;
  /** Whether the bot can tell that this channel is in the request's scope. */
  hasChannel(channel: string): Promise<boolean>;
}

export interface Request {
  /** The same for every delivery of one event. Absent where nothing is ever delivered twice. */
  readonly id?: string;
  /** Where one user id means one person: `discord`, `slack:<workspace>`, `web` or `terminal`. */
  readonly realm: string;
  /** The server, workspace or conversation that owns games and leaderboards. */
  readonly scope: string;
  /** The scope is a conversation of this player and the bot. */
  readonly isAlone?: boolean;
  /** Nobody else sees any answer, so every game is a private one. */
  readonly isPrivate?: boolean;
  /** It comes from a page, where no command that `needsChat` works. */
  readonly isFromPage?: boolean;
  /** Where in the scope it was sent, by the platform's own id. */
  readonly channel?: string;
  /** The channel of a thread. */
  readonly parentChannel?: string;
  /** The channel is a conversation between people, which no admin rules. */
  readonly isDirect?: boolean;
  /** The sender's language, such as `en-GB`, where the platform tells it. */
  readonly locale?: string;
  /** Of the message whose button was pressed. */
  readonly clicked?: { readonly isPrivate: boolean; readonly language?: string };
  /** The sender may manage the scope. False where the platform has not said so. */
  readonly isAdmin: boolean;
  /** Asks the platform afresh, where `isAdmin` may be out of date. Rejects with a `Refusal` if it will not say. */
  confirmAdmin?(): Promise<boolean>;
  /** Anyone may change the settings, and nobody outranks a round's host. */
  readonly hasNoAdmins?: boolean;
  readonly posting?: Posting;
  /** It came through an app that a person installed for herself. With `unseen`, the server hides its answers from others. */
  readonly withoutBot?: 'seen' | 'unseen';
  /** In characters. */
  readonly longestFile?: number;
  readonly player: Sender;
  readonly input: Input;
  /** The id of the button that was pressed, even where `input` has become the command that it stands for. */
  readonly button?: string;
}

export type Audience = 'public' | 'private';

export interface Message {
  /** `clicked` replaces the message whose button was pressed, and only ever answers a click. */
  readonly to: Audience | 'clicked';
  readonly card: Card;
  /** It adds to the one before, and is not the news. */
  readonly isAside?: true;
}

/** A public card that others' requests change too. It is the clicked one, or else the reply's first message. */
export interface Live {
  /** The same for every request about that message. */
  readonly key: string;
  look(): Promise<{ readonly card: Card; readonly isFinal: boolean } | undefined>;
}

export interface Reply {
  readonly outcome: 'done' | 'refused' | 'failed' | 'repeated';
  /** Why it was refused. The id is the refusal's code. */
  readonly refusal?: Phrase;
  /** What a player would pass on, where there is no channel to post it in. */
  readonly toCopy?: Words;
  /** The match that it shows. */
  readonly match?: { readonly kind: string; readonly id: string };
  /** To be sent in order. Empty only for `repeated`: another delivery of the event has the answer. */
  readonly messages: readonly Message[];
  /** The fields that `chat --json` adds. */
  readonly data?: Readonly<Record<string, unknown>>;
  /** The `clicked` card as it stands now, if that has changed: a slow update may have landed on a later one. */
  readonly newer?: () => Promise<Card | undefined>;
  /** The click made the move that its message was waiting for, so the player's next can only come after this answer. */
  readonly isNextTurn?: boolean;
  readonly live?: Live;
}

export interface Suggestion {
  readonly label: string;
  readonly value: string;
}

export interface OptionSpec {
  readonly name: string;
  readonly description: Phrase;
  readonly type: 'text' | 'integer' | 'player';
  readonly required?: boolean;
  /** It can be typed, but no list of options has it. */
  readonly isUnlisted?: boolean;
  readonly choices?: readonly string[];
  /** Other words for its name. */
  readonly aliases?: readonly string[];
  /** Other words for its choices. */
  readonly synonyms?: Readonly<Record<string, string>>;
  /** Its value may have several words. */
  readonly spans?: 'words' | 'numbers';
  /** For what has been typed so far, the best first. It takes no time, and binds nobody. */
  suggest?(typed: string, language: Language, commands: readonly CommandSpec[]): Suggestion[];
}

export interface CommandSpec {
  readonly name: string;
  readonly description: Phrase;
  /** A text option named `game` takes free text: platforms append it to the input's `text`. */
  readonly options: readonly OptionSpec[];
  /** Who usually sees the answer, for a platform that must say so before the answer is ready. */
  readonly audience: Audience;
  /** It begins a game of the sender's own, so it makes sense as a button anywhere. */
  readonly begins?: boolean;
  /** It names other people, or is for admins, or has a page of its own. */
  readonly needsChat?: boolean;
}

/** All that a platform needs of the game. */
export interface Core {
  readonly commands: readonly CommandSpec[];
  knowsButton(id: string): boolean;
  /** Whether the button may store a new match. */
  mayBegin(buttonId: string): boolean;
  /** The name of the command that a typed line means, which may be no command. */
  nameIn(line: string): string;
  /** Never rejects. Whatever the reply reports has been stored. */
  handle(request: Request): Promise<Reply>;
  /** Deletes everything about a server or workspace that has removed the bot. */
  forgetScope(scope: string): Promise<void>;
}
