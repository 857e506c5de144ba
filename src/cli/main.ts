#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { BadInput } from '../common/bad-input.js';
import { equalsForm } from '../common/command-line.js';
import { Refusal } from '../words/refusal.js';
import { t } from '../words/words.js';
import { SolverError } from '../workers/solver-error.js';
import type { ChatFlags } from './chat.js';
import { chooseLanguage, outputLanguage } from './language.js';
import { addLookupCommands } from './lookups/index.js';
import { addOperatingCommands } from './operating.js';

const BAD_INPUT = 2;
const FAILURE = 1;

const { version, description } = createRequire(import.meta.url)('../../package.json') as Record<string, string>;

// Each command loads its own code, so a look-up starts quickly and touches no database.
async function run(job: 'serve' | 'chat' | 'either', flags: ChatFlags = {}): Promise<void> {
  const { hasPlatform, loadSettings } = await import('../config/settings.js');
  const settings = loadSettings();
  if (job === 'serve' || (job === 'either' && hasPlatform(settings)))
    return (await import('../server/serve.js')).serve(settings);
  return (await import('./chat.js')).runChat(settings, flags);
}

async function serveWeb({ host, port }: { host?: string; port?: string }): Promise<void> {
  const overrides = { SERVE_WEB: 'on', ...(host && { HOST: host }), ...(port && { PORT: port }) };
  const settings = (await import('../config/settings.js')).loadSettings(overrides);
  return (await import('../server/serve.js')).serve({ ...settings, discord: undefined, slack: undefined });
}

function makeProgram(): Command {
  const program = new Command('boxhunt')
    .description(`${description}.\nAlone, it runs the configured bots, or else the game in the terminal.`)
    .version(version)
    .option('--lang <language>', 'for games and look-ups, such as de or ja')
    .on('option:lang', chooseLanguage)
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('To play: boxhunt chat. For all commands: boxhunt --help')
    .exitOverride();
  program
    .command('chat')
    .description('play in the terminal')
    .option('--user <name>', 'who is playing')
    .option('--json', 'answer each line with one line of JSON')
    .action((flags: ChatFlags) => run('chat', flags));
  program
    .command('web')
    .description('serve the web pages, and no bot, on HOST and PORT')
    .option('--host <address>', 'in place of HOST: 0.0.0.0 lets other devices in')
    .option('--port <number>', 'in place of PORT')
    .action(serveWeb);
  program
    .command('serve')
    .description('run every configured platform')
    .action(() => run('serve'));
  addLookupCommands(program);
  addOperatingCommands(program);
  return program;
}

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  const language = outputLanguage();
  if (error instanceof Refusal || error instanceof SolverError) console.error(language.text(error.phrase));
  else console.error(error instanceof Error ? error.message : error);
  if (!(error instanceof BadInput)) return FAILURE;
  if (error.example) console.error(language.text(t('common.try', { command: `boxhunt ${equalsForm(error.example)}` })));
  return BAD_INPUT;
}

// A reader that stops early, as `head` does, is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : report(error)));

try {
  const program = makeProgram();
  const { operands, unknown } = program.parseOptions(process.argv.slice(2));
  await (operands.length + unknown.length > 0 ? program.parseAsync() : run('either'));
} catch (error) {
  process.exitCode = report(error);
}
