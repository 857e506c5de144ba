import type { TestContext } from 'vitest';
import { SHORT_LIVED } from '../environment.js';
import { startBot, startChat, type Transport } from './bot.js';
import type { Shown } from './bot-action.js';

/** A rated board that a theorem solves, so that no game waits for the solver. */
export const START = 'start k=3 costs=3,2,1 payoff=regret';

export const isResult = ({ buttons }: Shown) => buttons.some(({ label }) => /Play again/.test(label));

/** A loopback platform and a way to start bots on it, all ended with the test. */
export async function rig({ onTestFinished }: TestContext, transport: Transport, databaseUrl: string) {
  const chat = await startChat(transport);
  onTestFinished(() => chat.close());
  // Speed is the benchmark's business.
  chat.bePatient();
  async function launch(env = {}) {
    const bot = await startBot({ chats: [chat], databaseUrl, env, nodeFlags: SHORT_LIVED });
    onTestFinished(async () => void (await bot.stop('SIGKILL')));
    return bot;
  }
  return { chat, launch, ada: chat.player('Ada') };
}
