import { spawn } from 'node:child_process';
import { once } from 'node:events';

const built = (path: string) => JSON.stringify(new URL(`../../../dist/${path}`, import.meta.url).href);

/** Runs `body` in a process for each name, all let go at one moment, and gives what each returned. */
export async function inProcesses(names: string[], url: string, body: string) {
  const script = `
    import { once } from 'node:events';
    import { openDatabase } from ${built('store/database.js')};
    import { withDriver } from ${built('store/drivers/index.js')};
    ${body.includes('rebuildStandings') ? `import { rebuildStandings } from ${built('features/index.js')};` : ''}
    const [name, url] = process.argv.slice(1);
    await withDriver(url, async () => {});
    process.send('ready');
    await once(process, 'message');
    process.send({ result: await (async () => { ${body} })() }, () => process.disconnect());`;
  const children = names.map((name) =>
    spawn(process.execPath, ['--input-type=module', '-e', script, name, url], {
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    }),
  );
  const nextMessages = () =>
    Promise.all(
      children.map(async (child) => {
        const [message] = await Promise.race([once(child, 'message'), once(child, 'disconnect')]);
        if (!message) throw new Error('A process died.');
        return message;
      }),
    );
  try {
    await nextMessages();
    const results = nextMessages();
    for (const child of children) child.send('go');
    return (await results).map(({ result }) => result);
  } finally {
    for (const child of children) child.kill();
  }
}
