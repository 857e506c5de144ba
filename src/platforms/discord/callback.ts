import { DiscordAPIError, type REST, RESTJSONErrorCodes, Routes } from 'discord.js';
import { sendWithRetries } from '../retry.js';
import type { Responder } from './exchange.js';
import type { Interaction } from './interaction.js';
import { sendFailure } from './rest.js';

/** Short enough for a second try within Discord's 3 seconds. */
const CALLBACK_TIMEOUT_MS = 1000;

/** The first response to an interaction that came over the gateway. */
export function callbackResponder(rest: REST, { id, token }: Interaction): Responder {
  return {
    confirms: true,
    async respond(response) {
      let taken = true;
      let timedOut = false;
      await sendWithRetries([response], (body) => {
        const signal = AbortSignal.timeout(CALLBACK_TIMEOUT_MS);
        return rest.post(Routes.interactionCallback(id, token), { body, auth: false, signal }).catch((error) => {
          const code = error instanceof DiscordAPIError ? error.code : undefined;
          timedOut ||= signal.aborted;
          if (code !== RESTJSONErrorCodes.InteractionHasAlreadyBeenAcknowledged) throw sendFailure(error);
          // A try that timed out was taken after all. Otherwise another delivery of the event came first.
          taken = timedOut;
        });
      });
      return taken;
    },
    async standAside() {},
  };
}
