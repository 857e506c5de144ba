import { DiscordAPIError, type REST, RESTJSONErrorCodes, Routes } from 'discord.js';
import type { Clock } from '../../common/clock.js';
import { sendWithRetries } from '../delivery/retry.js';
import { reasonOf, SendFailure } from '../failure.js';
import type { Responder } from './exchange.js';
import type { Interaction } from './interaction.js';
import { sendFailure } from './rest.js';

/** Short enough for a second try within Discord's 3 seconds. */
const CALLBACK_TIMEOUT_MS = 1000;

/** The first response to an interaction that came over the gateway. */
export function callbackResponder(
  clock: Clock,
  rest: REST,
  { id, token }: Pick<Interaction, 'id' | 'token'>,
): Responder {
  return {
    confirms: true,
    async respond(response) {
      let taken = true;
      let mayHaveArrived = false;
      // Discord takes one response at most, so it is as safe to repeat as an edit.
      await sendWithRetries(clock, 'edit', [response], (body) => {
        const post = (signal: AbortSignal): Promise<unknown> =>
          rest.post(Routes.interactionCallback(id, token), { body, auth: false, signal });
        return clock.limit(CALLBACK_TIMEOUT_MS, post).catch((error) => {
          if (
            error instanceof DiscordAPIError &&
            error.code === RESTJSONErrorCodes.InteractionHasAlreadyBeenAcknowledged
          ) {
            // An earlier try was taken after all. Otherwise another delivery of the event came first.
            taken = mayHaveArrived;
            return;
          }
          const failure = sendFailure(error);
          mayHaveArrived ||= failure.kind === 'unsure';
          throw failure;
        });
      }).catch((error: unknown) => {
        const isRefused = error instanceof SendFailure && error.kind === 'final';
        throw mayHaveArrived && !isRefused ? new SendFailure('unsure', reasonOf(error)) : error;
      });
      return taken;
    },
    async standAside() {},
  };
}
