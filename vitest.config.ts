import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => {
  const isQuick = mode === 'quick';
  return {
    test: {
      include: ['test/**/*.test.ts'],
      exclude: isQuick ? ['**/*.system.test.ts'] : [],
      provide: { isQuick },
      globalSetup: ['test/support/build.ts', 'test/support/database/setup.ts'],
      // A worker loads Prisma and the chat libraries once, not for each file.
      isolate: false,
      // System tests spend part of their time waiting.
      maxWorkers: Math.min(8, availableParallelism() + (isQuick ? 0 : 1)),
      // Only a guard against hangs: speed is measured by `npm run bench`.
      testTimeout: 120_000,
      hookTimeout: 120_000,
    },
  };
});
