import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => {
  const isQuick = mode === 'quick';
  return {
    // The tests run the built code, as Node loads it. Vitest's own loader would slow the solver's loops.
    resolve: { alias: [{ find: /^(?:\.\.\/)+src\//, replacement: `${resolve('dist')}/` }] },
    test: {
      server: { deps: { external: [resolve('dist')] } },
      include: ['test/**/*.test.ts'],
      exclude: isQuick ? ['**/*.system.test.ts'] : [],
      provide: { isQuick },
      globalSetup: ['test/support/web/setup.ts', 'test/support/build.ts', 'test/support/database/setup.ts'],
      // A worker loads Prisma and the chat libraries once, not for each file.
      isolate: false,
      // The workers fill the cores, so threads for collecting garbage would only compete with them.
      execArgv: ['--max-semi-space-size=64', '--single-threaded-gc'],
      // System tests spend part of their time waiting.
      maxWorkers: Math.min(8, availableParallelism() + (isQuick ? 0 : 1)),
      // Only a guard against hangs: speed is measured by `npm run bench`.
      testTimeout: 300_000,
      hookTimeout: 120_000,
    },
  };
});
