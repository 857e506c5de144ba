import type { Command } from 'commander';

/** Each command loads its code when it runs, so that the others start quickly. */
export function addOperatingCommands(program: Command): void {
  program
    .command('setup')
    .description('connect Discord or Slack step by step, and save the settings in .env')
    .action(async () => (await import('./setup/index.js')).setUp());
  program
    .command('doctor')
    .description('check the settings, database, tokens and scopes')
    .option('--json', 'print the checks as JSON')
    .action(async (options: { json?: boolean }) => (await import('./doctor.js')).doctor(options));
  program
    .command('results')
    .description('write a round as CSV, for a spreadsheet')
    .argument('<id>', 'the round’s id, as at the foot of its results')
    .option('--decimal-comma', 'write 2,5 for 2.5, with semicolons between the cells')
    .action(async (id: string, form: { decimalComma?: boolean }) =>
      (await import('./results.js')).printResults(id, form),
    );
  program
    .command('backup')
    .description('write the whole database to a file, while the bot runs')
    .argument('[file]', 'where to write, or - for standard output (default: boxhunt-TIME.jsonl.gz)')
    .option('--force', 'replace the file if it exists')
    .action(async (file: string | undefined, options: { force?: boolean }) =>
      (await import('./backup.js')).backUp(file, options),
    );
  program
    .command('restore')
    .description('load a backup into an empty database, of either kind')
    .argument('<file>', 'the backup, or - for standard input')
    .option('--force', 'replace all that the database holds')
    .action(async (file: string, options: { force?: boolean }) => (await import('./backup.js')).restore(file, options));
}
