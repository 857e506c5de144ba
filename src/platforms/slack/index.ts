import { App, type Receiver, type webApi } from '@slack/bolt';
import type { SlackSettings } from '../../config/settings.js';
import { Relay } from '../delivery/relay.js';
import { outcomeOf } from '../delivery/retry.js';
import { Network } from '../network.js';
import type { Platform, PlatformServices, Route } from '../platform.js';
import { Endpoint } from './endpoint.js';
import { type Ack, homeCards, requestOf, slackExchange } from './exchange.js';
import { carryOut, createGrants } from './installs.js';
import { EVENTS_PATH, HOME_EVENT, INSTALL_PATH, REDIRECT_PATH, REMOVAL_EVENTS } from './manifest.js';
import { HOME_BUTTON, parseClick, parseCommand, parseHomeVisit, parseRemoval, type SlackEvent } from './payloads.js';
import { People } from './people.js';
import { Posts } from './posts.js';
import { Socket } from './socket.js';
import { boltLogger, callFailure, clientOptions, tokenClient } from './web.js';

export function createSlack(settings: SlackSettings, shared: PlatformServices): Platform {
  const services = { ...shared, logger: shared.logger.child({ platform: 'slack' }) };
  const { logger } = services;
  const { transport, access } = settings;
  const relay = new Relay('slack', services);
  const network = new Network(settings.proxies);
  const routes: Record<string, Route> = {};

  const botToken = 'botToken' in access ? access.botToken : undefined;
  const grants = 'oauth' in access ? createGrants(settings, access.oauth, network, services) : undefined;
  if (grants) {
    routes[INSTALL_PATH] = relay.route('GET', (request, response) =>
      grants.installer.handleInstallPath(request, response),
    );
    routes[REDIRECT_PATH] = relay.route('GET', (request, response) =>
      grants.installer.handleCallback(request, response),
    );
  }
  async function clientFor(installationId: string): Promise<webApi.WebClient | undefined> {
    const token = botToken ?? (await grants?.tokenFor(installationId));
    return token ? tokenClient(token, settings, network, logger) : undefined;
  }
  const posts = new Posts(clientFor, services.clock, settings.command);
  const means = {
    people: new People(clientFor, logger),
    posts,
    network,
    clock: services.clock,
    usualCommand: settings.command,
  };

  let socket: Socket | undefined;
  let receiver: Receiver;
  if ('appToken' in transport) {
    socket = new Socket(settings, transport.appToken, network, logger);
    receiver = socket.receiver;
  } else {
    const endpoint = new Endpoint(transport.signingSecret, logger);
    routes[EVENTS_PATH] = relay.route('POST', (request, response) => endpoint.handle(request, response));
    receiver = endpoint.receiver;
  }

  async function showHome(event: SlackEvent): Promise<void> {
    await posts.publishHome(
      event.installationId,
      event.user.id,
      await homeCards(services.core, await requestOf(event, means)),
    );
  }

  async function answer(event: SlackEvent | undefined, ack: Ack): Promise<void> {
    if (!event) throw new Error('Malformed payload');
    const goesHome = !event.responseUrl && 'buttonId' in event.action && event.action.buttonId === HOME_BUTTON;
    if (goesHome) relay.finish(ack().then(() => showHome(event)));
    else relay.answer(slackExchange(event, ack, means));
  }

  const app = new App({
    receiver,
    // Answers need no token, so an acknowledgement never waits for the database or for Slack's API.
    authorize: async () => ({}),
    clientOptions: clientOptions(settings, network, logger),
    logger: boltLogger(logger),
    ignoreSelf: false,
    convoStore: false,
  });
  app.command(/.*/, ({ body, ack }) => answer(parseCommand(body), ack));
  app.action(/.*/s, ({ body, ack }) => answer(parseClick(body), () => ack()));
  app.event(HOME_EVENT, async ({ body }) => {
    const visit = parseHomeVisit(body);
    if (visit) relay.finish(showHome(visit));
  });
  for (const type of REMOVAL_EVENTS) {
    app.event(type, async ({ body }) => {
      const removal = parseRemoval(body);
      if (removal)
        relay.handleRemoval(() => carryOut(removal, { installations: services.installations, relay, clientFor }));
    });
  }

  async function checkToken(token: string): Promise<void> {
    await tokenClient(token, settings, network, logger)
      .auth.test()
      .catch((error: unknown) => Promise.reject(callFailure(error, 'SLACK_BOT_TOKEN')));
  }

  return {
    name: 'slack',
    routes,
    async start() {
      if (botToken) await relay.retrier.begin('check the bot token', () => checkToken(botToken));
      if (socket) await relay.retrier.begin('connect to Socket Mode', () => socket.connect());
    },
    stop: () => relay.stop(async () => socket?.disconnect()),
    post: (due) => outcomeOf('slack', services, posts.post(due)),
    // Slack's limits are for each workspace. This one leaves the processor to the players.
    postsPerSecond: 100,
    isHealthy: () => !relay.retrier.stopped && (socket?.isConnected ?? true),
  };
}
