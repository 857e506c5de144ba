import { userInfo } from 'node:os';
import { join } from 'node:path';
import envPaths from 'env-paths';
import { BadInput } from '../common/bad-input.js';
import type { Settings } from '../config/settings.js';
import { chat } from '../platforms/terminal/chat.js';
import { createSession, personNamed } from '../platforms/terminal/session.js';
import { openBoxhunt } from '../server/wiring.js';
import { cureFor } from '../store/cures.js';
import { wantsColour } from './colour.js';
import { outputLanguage, playerLanguage } from './language.js';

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
  { databaseUrl, publicUrl }: Settings,
  { user = loginName(), json = false }: ChatFlags,
): Promise<void> {
  const player = personNamed(user);
  if (!player) throw new BadInput('--user needs a name, as in --user ada.');
  const language = json ? outputLanguage() : playerLanguage();
  const boxhunt = await openBoxhunt({
    databaseUrl,
    publicUrl,
    onError: (error) => console.error(cureFor(error) ?? (error instanceof Error ? error.message : error)),
  });
  try {
    await chat(createSession(boxhunt.core, player, language.tag), {
      json,
      language,
      colour: wantsColour(),
      historyFile: join(envPaths('boxhunt', { suffix: '' }).data, 'history'),
      commandNames: boxhunt.core.commands.map(({ name }) => name),
    });
  } finally {
    await boxhunt.close();
    process.stdin.destroy();
  }
}
