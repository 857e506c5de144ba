import type { TestProject } from 'vitest/node';
import { findChromium, HOW_TO_INSTALL } from '../browser.js';

declare module 'vitest' {
  interface ProvidedContext {
    hasChromium: boolean;
  }
}

export default function setUp(project: TestProject) {
  const { isQuick } = project.getProvidedContext();
  const hasChromium = findChromium() !== undefined;
  if (!hasChromium && process.env.REQUIRE_CHROMIUM) throw new Error(`This machine has no Chromium. ${HOW_TO_INSTALL}`);
  project.provide('hasChromium', hasChromium);
  return () => {
    if (!hasChromium && !isQuick)
      console.log(`The browser tests were skipped: this machine has no Chromium.\n${HOW_TO_INSTALL}`);
  };
}
