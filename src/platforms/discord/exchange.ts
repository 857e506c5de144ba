import {
  DiscordAPIError,
  InteractionResponseType,
  MessageFlags,
  type REST,
  RESTJSONErrorCodes,
  RequestMethod,
  type RouteLike,
  Routes,
} from 'discord.js';
import type { Audience, Message, Reply, Request } from '../../engine/request.js';
import { type Card, card } from '../../ui/card.js';
import { t } from '../../words/words.js';
import type { Editor } from '../delivery/live-cards.js';
import { credibleAge, type Exchange } from '../delivery/relay.js';
import { SEND_TIMEOUT_MS, sendWithRetries } from '../delivery/retry.js';
import { SendFailure } from '../failure.js';
import type { PlatformServices } from '../platform.js';
import type { Interaction } from './interaction.js';
import { type DiscordMessage, discordForms, discordMessage, needsUpload } from './message.js';
import { sendFailure } from './rest.js';

/** An older event may be past Discord's 3 seconds by the time its answer is ready. */
const SURELY_AWAITED_MS = 1500;
/** A minute short of Discord's. */
const TOKEN_LIFE_MS = 14 * 60_000;

export interface FirstResponse {
  readonly type: InteractionResponseType;
  readonly data?: object;
}

/** How the one first response reaches Discord. */
export interface Responder {
  /** Whether `respond` resolves only once Discord has applied the response. */
  readonly confirms: boolean;
  /** Resolves to false if Discord already had one, for another delivery of the event. */
  respond(response: FirstResponse): Promise<boolean>;
  /** Another delivery of the event has the answer. */
  standAside(interaction: Interaction): Promise<void>;
}

function flagsFor(audience: Message['to']): number {
  return audience === 'private' ? MessageFlags.Ephemeral : 0;
}

function addressed({ body, files }: DiscordMessage, to: Message['to']): DiscordMessage {
  return { body: { ...body, flags: body.flags | flagsFor(to) }, files };
}

export class DiscordExchange implements Exchange {
  readonly request: Request;
  readonly messageKey?: string;
  /** Who sees a command's "thinking" message, until an edit has replaced it. */
  private thinking?: Audience;
  private isDeferred = false;
  /** A new message that went with a first response which Discord never confirmed. */
  private unconfirmed?: Card;
  readonly ageMs: number;
  readonly confirms: boolean;

  constructor(
    private readonly interaction: Interaction,
    private readonly responder: Responder,
    private readonly rest: REST,
    private readonly services: PlatformServices,
    ageMs: number,
  ) {
    this.ageMs = credibleAge(ageMs);
    this.confirms = responder.confirms;
    this.request = interaction.request;
    this.messageKey = interaction.messageId;
  }

  /** A late event is deferred before it is played, and Discord refuses that if it has given up. */
  async isAwaited(): Promise<boolean> {
    if (this.ageMs <= SURELY_AWAITED_MS || !this.confirms) return true;
    this.isDeferred = await this.acknowledge(undefined).then(
      () => true,
      () => false,
    );
    return this.isDeferred;
  }

  drop(): Promise<void> {
    return this.responder.standAside(this.interaction);
  }

  async acknowledge(reply: Reply | undefined): Promise<boolean> {
    if (this.isDeferred) return false;
    if (reply?.outcome === 'repeated') {
      await this.responder.standAside(this.interaction);
      return false;
    }
    const [first, ...later] = reply?.messages ?? [];
    const isClick = this.messageKey !== undefined;
    const command = this.services.core.commands.find(({ name }) => name === this.interaction.subcommand);
    const usual = command?.audience ?? 'private';
    // Until Discord takes our response, assume the one that another delivery of the event would have made.
    this.thinking = isClick ? undefined : usual;

    // An edit has time for an upload and says if it is refused. It also says when it has landed, which `newer`
    // needs, unless the player's next click has to wait for this answer anyway.
    const needsEdit = later.some(({ to }) => to === 'clicked') || (reply?.newer && !reply.isNextTurn && !this.confirms);
    // Only after a deferred update is the clicked message the one that the token edits.
    const keepsClicked = isClick && reply?.live !== undefined;
    if (first && !needsUpload(first.card) && !needsEdit && !keepsClicked) {
      const { UpdateMessage, ChannelMessageWithSource } = InteractionResponseType;
      const type = first.to === 'clicked' ? UpdateMessage : ChannelMessageWithSource;
      const taken = await this.responder
        .respond({ type, data: addressed(discordMessage(first.card), first.to).body })
        .catch((error: unknown) => {
          if (error instanceof SendFailure && error.kind === 'unsure' && first.to !== 'clicked') {
            this.unconfirmed = first.card;
            this.thinking = undefined;
          }
          throw error;
        });
      if (taken) this.thinking = undefined;
      return taken;
    }
    if (isClick) {
      await this.responder.respond({ type: InteractionResponseType.DeferredMessageUpdate });
      return false;
    }
    const audience = first && first.to !== 'clicked' ? first.to : usual;
    const type = InteractionResponseType.DeferredChannelMessageWithSource;
    if (await this.responder.respond({ type, data: { flags: flagsFor(audience) } })) this.thinking = audience;
    return false;
  }

  async send({ to, card: content }: Message): Promise<void> {
    // If it did arrive, sending it again would double it. If not, the token is dead.
    if (content === this.unconfirmed) throw new SendFailure('unsure', 'the first response was never confirmed');
    const forms = await discordForms(content, this.services.logger);
    if (to === 'clicked' || to === this.thinking) return this.editOriginal(forms);
    // A follow-up would take the place of the "thinking" message, and its audience, so that is replaced first.
    const wrongAudience = this.thinking !== undefined;
    if (wrongAudience)
      await this.editOriginal([
        discordMessage({ ...card(t('discord.answered-elsewhere'), []), language: content.language }),
      ]);
    const { applicationId, token } = this.interaction;
    const followUps = forms.map((form) => addressed(form, to));
    await this.call(RequestMethod.Post, Routes.webhook(applicationId, token), followUps);
    if (wrongAudience) await this.call(RequestMethod.Delete, this.original, [{}]).catch(() => {});
  }

  editor(): Editor {
    return {
      uses: Number.POSITIVE_INFINITY,
      lifeMs: TOKEN_LIFE_MS,
      send: (shown) => this.send({ to: 'clicked', card: shown }),
    };
  }

  private get original(): RouteLike {
    return `${Routes.webhook(this.interaction.applicationId, this.interaction.token)}/messages/@original`;
  }

  private async editOriginal(forms: readonly DiscordMessage[]): Promise<void> {
    await this.call(RequestMethod.Patch, this.original, forms);
    this.thinking = undefined;
  }

  private call(method: RequestMethod, fullRoute: RouteLike, forms: readonly Partial<DiscordMessage>[]): Promise<void> {
    const { clock } = this.services;
    return sendWithRetries(clock, method === RequestMethod.Post ? 'post' : 'edit', forms, (form) =>
      clock
        .limit(SEND_TIMEOUT_MS, (signal) => this.rest.request({ method, fullRoute, auth: false, signal, ...form }))
        .catch((error: unknown) => {
          // Over HTTP this call can overtake the first response, before which Discord does not know the token.
          const tooEarly = error instanceof DiscordAPIError && error.code === RESTJSONErrorCodes.UnknownWebhook;
          throw tooEarly ? new SendFailure('passing', 'unknown webhook') : sendFailure(error);
        }),
    );
  }
}
