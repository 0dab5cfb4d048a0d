import { defineConfig } from '@playwright/test';

/** The fixture in test/e2e/support/app.ts starts the host that the project names. */
export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '**/*.spec.ts',
  timeout: 180_000,
  expect: { timeout: 20_000 },
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: [['list'], ['./test/support/no-skips.ts']],
  projects: [
    { name: 'electron', grepInvert: /@browser/ },
    // The screens are the same in both hosts. Saving, and files coming in and going out, are not.
    { name: 'chromium', grep: /@browser|(journey|library|import)\.spec/, grepInvert: /@window/ },
  ],
});
