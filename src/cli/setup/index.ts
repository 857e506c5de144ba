import { resolve } from 'node:path';
import { cancel, intro, log, outro } from '@clack/prompts';
import { parseEnv, readEnvText, updateEnv, type Variables, writeEnvText } from '../../config/env-file.js';
import { PROXY_NAMES } from '../../config/proxy-settings.js';
import { ENV_FILE, KNOWN_NAMES, parseSettings, type Settings } from '../../config/settings.js';
import type { Check } from '../../platforms/platform.js';
import { checkDatabase, checkPlatforms } from '../doctor.js';
import { Cancelled, choose, confirm } from './prompts.js';
import { askDatabase, askDiscord, askSlack, type Changes } from './steps.js';

interface Step {
  ask(saved: Variables): Promise<Changes>;
  check(settings: Settings): Promise<Check | Check[]>;
}

/** By the prefix of the settings that each one owns. */
const STEPS = {
  DISCORD: { ask: askDiscord, check: checkPlatforms },
  SLACK: { ask: askSlack, check: checkPlatforms },
  DATABASE: { ask: askDatabase, check: ({ databaseUrl }) => checkDatabase(databaseUrl) },
} satisfies Record<string, Step>;

export async function setUp(): Promise<void> {
  intro('Boxhunt setup');
  try {
    for (;;) {
      const step = await choose('What would you like to set up?', {
        DISCORD: 'Discord',
        SLACK: 'Slack',
        DATABASE: 'Another database (SQLite needs no setting up)',
        done: 'Nothing more',
      });
      if (step === 'done') break;
      await run(step);
    }
    outro('Start the bot with `boxhunt`, or with `npm start` in a clone.');
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    cancel(`Stopped. Any finished step is saved; you can also write ${ENV_FILE} by hand.`);
    process.exitCode = 1;
  }
}

async function run(prefix: keyof typeof STEPS): Promise<void> {
  const { ask, check }: Step = STEPS[prefix];
  const text = readEnvText(ENV_FILE);
  const saved = parseEnv(text, KNOWN_NAMES);
  const changes = await ask(saved);
  // A bad setting of another step must not hold up this one.
  const own = Object.entries({ ...saved, ...process.env, ...changes }).filter(
    ([name]) => name.startsWith(`${prefix}_`) || PROXY_NAMES.includes(name),
  );
  log.step('Checking…');
  const checks = [await check(parseSettings(Object.fromEntries(own)))].flat();
  for (const { name, ok, detail } of checks) (ok ? log.success : log.error)(`${name}: ${detail}`);
  if (checks.some(({ ok }) => !ok) && !(await confirm('Save these settings all the same?'))) return;
  writeEnvText(ENV_FILE, updateEnv(text, changes));
  log.success(`Saved in ${resolve(ENV_FILE)}`);
  for (const [name, value] of Object.entries(changes)) {
    if ((process.env[name] ?? value) !== value)
      log.warn(`${name} is also set in this shell, which wins. Unset it there.`);
  }
}
