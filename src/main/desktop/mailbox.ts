import type { WebContents } from 'electron';

/** Messages for the page. They wait until it asks for them, as it does again after a reload. */
export class Mailbox {
  private readonly waiting: string[] = [];
  private page?: WebContents;

  constructor(private readonly channel: string) {}

  connect(page: WebContents): void {
    page.on('render-process-gone', () => (this.page = undefined));
    page.ipc.on(this.channel, () => {
      this.page = page;
      this.post();
    });
  }

  post(...messages: string[]): void {
    this.waiting.push(...messages);
    if (this.page && !this.page.isDestroyed() && this.waiting.length > 0)
      this.page.send(this.channel, this.waiting.splice(0));
  }
}
