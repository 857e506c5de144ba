import type { DiscordSettings, Platform, Route, Services } from '../platform.js';
import { Relay } from '../relay.js';
import { callbackResponder } from './callback.js';
import { register } from './commands.js';
import { interactionsEndpoint } from './endpoint.js';
import { DiscordExchange, type Responder } from './exchange.js';
import { Gateway, type GatewayListener } from './gateway.js';
import { guildScope, type Interaction, parseInteraction } from './interaction.js';
import { botCallFailure, createRest, fetchApplication } from './rest.js';

export function createDiscord(settings: DiscordSettings, shared: Services): Platform {
  const services = { ...shared, logger: shared.logger.child({ platform: 'discord' }) };
  const { core, logger } = services;
  const { publicKey, shards } = settings;
  const relay = new Relay('discord', services);
  const rest = createRest(settings);

  function answer(interaction: Interaction, responder: Responder): void {
    relay.answer(new DiscordExchange(interaction, responder, rest, services));
  }

  const listener: GatewayListener = {
    interaction(payload) {
      const interaction = parseInteraction(payload);
      if (interaction) answer(interaction, callbackResponder(rest, interaction));
      else logger.warn('Ignored an interaction that is neither a command nor a click');
    },
    removed: (guildId) => relay.handleRemoval(() => relay.forget(guildScope(guildId))),
  };
  // Only the gateway reports a removal, so an HTTP replica that is given shards listens there too.
  const gateway = !publicKey || shards ? new Gateway(settings, listener, relay.persistence, logger) : undefined;

  async function registerCommands(): Promise<void> {
    // A client of its own, since discord.js drops a token that has been refused once.
    const bot = createRest(settings);
    try {
      const applicationId = gateway?.applicationId ?? (await fetchApplication(bot)).id;
      if (await register(bot, applicationId, core.commands)) logger.info('Registered the commands');
    } catch (error) {
      throw botCallFailure(error);
    } finally {
      bot.clearHashSweeper();
      bot.clearHandlerSweeper();
    }
  }

  const routes: Record<string, Route> = {};
  if (publicKey) routes['/discord/interactions'] = relay.route('POST', interactionsEndpoint(publicKey, answer));

  return {
    name: 'discord',
    routes,
    async start() {
      if (gateway) await relay.persistence.begin('connect to the gateway', () => gateway.connect());
      else logger.info('Removals from servers are noticed only by a replica that has DISCORD_SHARDS');
      await relay.persistence.begin('register the commands', registerCommands);
    },
    stop: () => relay.stop(async () => gateway?.disconnect()),
    isHealthy: () => !relay.persistence.stopped && (publicKey !== undefined || gateway?.isConnected === true),
  };
}
