import { pino } from 'pino';
import { expect, onTestFinished } from 'vitest';
import { listen, routerFor } from '../../../src/server/listener.js';
import { createWeb } from '../../../src/web/index.js';
import { startBot } from '../chat/bot.js';
import { SHORT_LIVED } from '../environment.js';
import { startGame } from '../play/core.js';
import { visitorOf } from './visitor.js';

/** The real pages on loopback, in this process, over `startGame`. No fault may be logged. */
export async function startSite({ trustedProxies = 0, host = '127.0.0.1', publicUrl, solver, ...options } = {}) {
  const game = await startGame(options);
  const errors = [];
  const services = {
    ...game.services,
    solver: solver ?? game.services.solver,
    publicUrl,
    onError: (error) => errors.push(error),
  };
  const web = createWeb({ trustedProxies, host }, { core: game.core, services }, pino({ level: 'silent' }));
  const listener = await listen('127.0.0.1', 0, routerFor([web]));
  onTestFinished(async () => {
    await web.stop();
    await listener.close();
    expect(errors).toEqual([]);
  });
  const url = `http://127.0.0.1:${listener.port}`;
  return { ...game, web, url, visitor: (headers) => visitorOf(url, headers) };
}

/** The built program as a process, with the pages and no bot. */
export function startWebProcess(databaseUrl: string, env = {}) {
  return startBot({ chats: [], databaseUrl, env, nodeFlags: SHORT_LIVED, command: 'web' });
}

export const idIn = ({ path }) => path.split('/')[2];
