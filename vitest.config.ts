import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    reporters: ['default', './test/support/no-skips.ts'],
    // The usual number leaves a core idle, which on two cores doubles the time.
    maxWorkers: availableParallelism(),
    testTimeout: 300_000,
    hookTimeout: 60_000,
    setupFiles: ['test/support/setup.ts'],
  },
});
