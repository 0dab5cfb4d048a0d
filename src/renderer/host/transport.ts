import type { Outcome, Report } from '../../main/commands/table';
import type { Bridge } from '../../main/desktop/channels';

export interface Listener {
  signal?: AbortSignal;
  onReport?: (report: Report) => void;
}

/** How the page reaches the command table. */
export interface Transport {
  send(name: string, input: unknown, listener: Listener): Promise<Outcome>;
  /** A path at which commands can read a file that the user chose. */
  pathOf(file: File): Promise<string>;
}

export function overBridge(bridge: Bridge): Transport {
  const listeners = new Map<number, Listener>();
  let calls = 0;
  bridge.onReport((id, report) => listeners.get(id)?.onReport?.(report));
  return {
    async send(name, input, listener) {
      const id = ++calls;
      listeners.set(id, listener);
      listener.signal?.addEventListener('abort', () => bridge.cancel(id));
      try {
        // Through JSON, as in a browser, which also strips Vue's proxies.
        return await bridge.call(id, name, JSON.parse(JSON.stringify(input)));
      } finally {
        listeners.delete(id);
      }
    },
    pathOf: (file) => Promise.resolve(bridge.pathOf(file)),
  };
}

/** The server gave no answer, or no longer knows this page. */
export class Unreachable extends Error {}

const NEW_ADDRESS = 'open the address that it prints in another tab, and this page carries on.';

function cutOff(): never {
  throw new Unreachable(`Tailplan does not answer. If “tailplan serve” has stopped, start it, ${NEW_ADDRESS}`);
}

async function post(route: string, body: BodyInit, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(route, { method: 'POST', body, signal }).catch(cutOff);
  if (response.status === 403) throw new Unreachable(`“tailplan serve” has been started again: ${NEW_ADDRESS}`);
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export const overHttp: Transport = {
  async send(name, input, { signal, onReport }) {
    const reader = (await post(`api/${name}`, JSON.stringify(input), signal)).body
      ?.pipeThrough(new TextDecoderStream())
      .getReader();
    const next = () => reader?.read().catch(cutOff);
    let rest = '';
    let outcome: Outcome | undefined;
    for (let chunk = await next(); chunk && !chunk.done; chunk = await next()) {
      const lines = chunk.value.split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      for (const line of lines) {
        const message = JSON.parse(line) as Report | Outcome;
        if ('output' in message || 'failure' in message) outcome = message;
        else onReport?.(message);
      }
    }
    return outcome ?? cutOff();
  },
  pathOf: async (file) => (await post(`upload/${encodeURIComponent(file.name)}`, file)).text(),
};
