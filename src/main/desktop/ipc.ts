import type { WebContents } from 'electron';
import type { Application } from '../commands/application';
import { CHANNELS } from './channels';

/** Lets one page, and no other, call the command table. */
export function connect(page: WebContents, application: Application): void {
  const running = new Map<unknown, AbortController>();
  const cancelAll = () => running.forEach((call) => call.abort());
  page.on('did-navigate', cancelAll).on('render-process-gone', cancelAll).on('destroyed', cancelAll);
  page.ipc.on(CHANNELS.cancel, (_, id: unknown) => running.get(id)?.abort());
  page.ipc.handle(CHANNELS.call, async (_, id: unknown, name: unknown, input: unknown) => {
    const call = new AbortController();
    running.set(id, call);
    const outcome = await application.answer(name, input, {
      signal: call.signal,
      report(report) {
        if (!call.signal.aborted) page.send(CHANNELS.report, id, report);
      },
    });
    if (running.get(id) === call) running.delete(id);
    return outcome;
  });
}
