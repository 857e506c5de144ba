import type { DiscordSettings } from '../../config/settings.js';
import { Relay } from '../delivery/relay.js';
import { outcomeOf } from '../delivery/retry.js';
import { reasonOf } from '../failure.js';
import { Network } from '../network.js';
import type { Platform, PlatformServices, Route } from '../platform.js';
import { type Completion, completionFor } from './autocomplete.js';
import { callbackResponder } from './callback.js';
import { deliveryCheck } from './checks.js';
import { register } from './commands.js';
import { interactionsEndpoint } from './endpoint.js';
import { DiscordExchange, type Responder } from './exchange.js';
import { Gateway, type GatewayListener } from './gateway.js';
import { guildScope, type Interaction, parseInteraction } from './interaction.js';
import { post, postingFor } from './posts.js';
import { BotApi, createRest } from './rest.js';

export function createDiscord(settings: DiscordSettings, shared: PlatformServices): Platform {
  const services = { ...shared, logger: shared.logger.child({ platform: 'discord' }) };
  const { core, logger } = services;
  const { publicKey, shards } = settings;
  const relay = new Relay('discord', services);
  const { retrier } = relay;
  const network = new Network(settings.proxies);
  const rest = createRest(settings, network);
  const api = new BotApi(rest, settings.token);
  /** The application has commands of another program, which hears the same events. */
  let isShared = false;

  function answer(interaction: Interaction, responder: Responder): void {
    const posting = interaction.request.withoutBot ? undefined : postingFor(api, interaction);
    const request = { ...interaction.request, posting };
    relay.answer(
      new DiscordExchange({ ...interaction, request }, responder, rest, services, network.now() - interaction.sentAt),
    );
  }

  /** The next key press asks again, so a failure loses nothing. */
  function complete(completion: Completion): void {
    callbackResponder(services.clock, rest, completion)
      .respond(completion.response)
      .catch((error: unknown) => logger.debug({ reason: reasonOf(error) }, 'Could not suggest a value'));
  }

  function isAnotherProgramsClick({ request: { input } }: Interaction): boolean {
    return isShared && input.kind === 'click' && !core.knowsButton(input.buttonId);
  }

  const listener: GatewayListener = {
    interaction(payload) {
      const completion = completionFor(payload, core.commands);
      if (completion) return complete(completion);
      const interaction = parseInteraction(payload);
      if (!interaction || isAnotherProgramsClick(interaction)) logger.debug('Ignored an interaction that is not ours');
      else answer(interaction, callbackResponder(services.clock, rest, interaction));
    },
    removed: (guildId) =>
      relay.handleRemoval(async () => {
        const scope = guildScope(guildId);
        await ((await api.isInServer(guildId)) ? relay.spare(scope) : relay.forget(scope));
      }),
  };
  // Only the gateway reports a removal, so an HTTP replica that is given shards listens there too.
  const gateway = !publicKey || shards ? new Gateway(settings, api, listener, services) : undefined;

  async function registerCommands(): Promise<void> {
    const application = await api.application();
    const { changed, others } = await register(api, application, core.commands);
    isShared = others > 0;
    if (changed) logger.info('Registered the commands');
    const delivery = deliveryCheck(settings, application);
    if (!delivery.ok) logger.warn({ reason: delivery.detail }, 'Interactions cannot reach this process');
  }

  const routes: Record<string, Route> = {};
  if (publicKey)
    routes['/discord/interactions'] = relay.route('POST', interactionsEndpoint(publicKey, core.commands, answer));

  return {
    name: 'discord',
    routes,
    async start() {
      if (gateway) await retrier.begin('connect to the gateway', () => gateway.connect(retrier.signal));
      else logger.info('Removals from servers are noticed only by a replica that has DISCORD_SHARDS');
      await retrier.begin('register the commands', registerCommands);
    },
    stop: () => relay.stop(async () => gateway?.disconnect()),
    post: (due) => outcomeOf('discord', services, post(api, services, due)),
    // Discord allows a bot 50 requests a second, of every kind but answers.
    postsPerSecond: 40,
    isHealthy: () => !retrier.stopped && (publicKey !== undefined || gateway?.isConnected === true),
  };
}
