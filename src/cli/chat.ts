import { userInfo } from 'node:os';
import { join } from 'node:path';
import envPaths from 'env-paths';
import { Refusal } from '../commands/refusal.js';
import { chat } from '../platforms/terminal/chat.js';
import { createSession, personNamed } from '../platforms/terminal/session.js';
import { cureFor } from '../store/cures.js';
import { wantsColour } from './colour.js';
import type { Settings } from './settings.js';
import { openGame } from './wiring.js';

export interface ChatFlags {
  readonly user?: string;
  readonly json?: boolean;
}

function loginName(): string {
  try {
    return userInfo().username || 'player';
  } catch {
    // A container may run under a user id that has no name.
    return 'player';
  }
}

export async function runChat(
  { databaseUrl }: Settings,
  { user = loginName(), json = false }: ChatFlags,
): Promise<void> {
  const player = personNamed(user);
  if (!player) throw new Refusal('--user needs a name, as in --user ada.');
  const game = await openGame({
    databaseUrl,
    onError: (error) => console.error(cureFor(error) ?? (error instanceof Error ? error.message : error)),
  });
  try {
    await chat(createSession(game.core, player), {
      json,
      colour: wantsColour(),
      historyFile: join(envPaths('boxhunt', { suffix: '' }).data, 'history'),
      commandNames: game.core.commands.map(({ name }) => name),
    });
  } finally {
    await game.close();
    process.stdin.destroy();
  }
}
