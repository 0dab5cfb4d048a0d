/** A reporter for Playwright and for Vitest: in CI, a skipped test fails the run. */
export default class NoSkips {
  private skipped = 0;

  onTestEnd(_test, { status }) {
    if (status === 'skipped') this.skipped++;
  }

  async onEnd() {
    return this.fails() ? { status: 'failed' } : undefined;
  }

  onTestRunEnd(modules) {
    this.skipped = modules.flatMap((file) => [...file.children.allTests('skipped')]).length;
    if (this.fails()) process.exitCode = 1;
  }

  private fails() {
    if (!process.env.CI || this.skipped === 0) return false;
    console.error(`${this.skipped} skipped, which in CI is a failure.`);
    return true;
  }
}
