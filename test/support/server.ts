import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';

const cli = path.join(import.meta.dirname, '../../bin/tailplan.js');

/** The built `tailplan serve`, on a library in `home`. `url` rejects if it ends before it listens. */
export function startServer(home: string, env = {}) {
  const child = spawn(process.execPath, [cli, 'serve'], { env: { ...process.env, TAILPLAN_HOME: home, ...env } });
  const exited = once(child, 'close');
  let complaint = '';
  child.stderr.on('data', (text) => (complaint += text));
  const url = Promise.race([once(createInterface(child.stdout), 'line'), exited]).then(([line]) => {
    const found = /http\S+/.exec(String(line))?.[0];
    if (!found) throw new Error(`tailplan serve did not start: ${complaint}`);
    return found;
  });
  url.catch(() => undefined);
  const post = async (route, body) => fetch(`${await url}${route}`, { method: 'POST', body });
  return {
    url,
    exited,
    upload: async (name, content) => (await post(`upload/${name}`, content)).text(),
    /** Gives `{ output }` or `{ failure }`. */
    answer: async (name, input) =>
      JSON.parse((await (await post(`api/${name}`, JSON.stringify(input))).text()).trim().split('\n').at(-1)),
    stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },
  };
}
