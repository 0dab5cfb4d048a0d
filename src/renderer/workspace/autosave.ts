/** Writes the latest state, one write at a time. What fails to be written stays pending until a later try succeeds. */
export class Autosave {
  private pending = false;
  private writing?: Promise<void>;

  constructor(private readonly write: () => Promise<void>) {}

  get settled(): boolean {
    return !this.pending && !this.writing;
  }

  touch(): void {
    this.pending = true;
  }

  /** Resolves once all is written, and rejects if it cannot be. */
  async flush(): Promise<void> {
    while (!this.settled) await (this.writing ??= this.writeOnce().finally(() => (this.writing = undefined)));
  }

  private async writeOnce(): Promise<void> {
    this.pending = false;
    try {
      await this.write();
    } catch (error) {
      this.pending = true;
      throw error;
    }
  }
}
