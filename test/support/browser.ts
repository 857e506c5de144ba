import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const ON_MACOS = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

export const HOW_TO_INSTALL = 'Install it with `sudo apt-get install chromium`, or set CHROMIUM_BIN to the program.';

/** The machine's own: from CHROMIUM_BIN, or from PATH. */
export function findChromium({ CHROMIUM_BIN, PATH = '' } = process.env): string | undefined {
  if (CHROMIUM_BIN && !existsSync(CHROMIUM_BIN))
    throw new Error(`CHROMIUM_BIN is ${CHROMIUM_BIN}, which is not there.`);
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  return CHROMIUM_BIN || [...onPath, ON_MACOS].find((path) => existsSync(path));
}

/** It can reach nothing but loopback. `school.test` is loopback too, as a plain address on a school's network would be. */
export async function launchChromium() {
  const { chromium } = await import('playwright-core');
  const names = '--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';
  return chromium.launch({ executablePath: findChromium(), args: ['--disable-quic', '--no-proxy-server', names] });
}
