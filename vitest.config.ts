import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    reporters: ['default', './test/support/no-skips.ts'],
    testTimeout: 300_000,
    hookTimeout: 60_000,
    setupFiles: ['test/support/setup.ts'],
  },
});
