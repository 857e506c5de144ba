import { spawnSync } from 'node:child_process';

/** Worker threads and the end-to-end tests run the built code. Type errors are `npm run typecheck`'s job. */
export default function build() {
  const { status, stdout, stderr } = spawnSync('npx', ['tsc', '--noCheck'], { encoding: 'utf8', shell: true });
  if (status !== 0) throw new Error(`The build failed:\n${stdout}${stderr}`);
}
