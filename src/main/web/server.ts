import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { InputError } from '../../engine/base/input-error';
import type { Application } from '../commands/application';
import { codeOf } from '../files/faults';
import { LARGEST_SCENARIO } from '../files/scenario-limit';
import { toJson } from '../json';
import { admittedPath } from './guard';
import { pageFile } from './page-files';
import { Uploads, withoutCopyPaths } from './uploads';

/** The page carries the rest of its content policy itself, so that the window has the same one. */
const HEADERS = {
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

const LARGEST = { message: 2 * LARGEST_SCENARIO, upload: 8e9 };

export interface WebHost {
  url: string;
  close(): Promise<void>;
}

/** Serves the application on loopback. A command's reports and then its outcome come back as lines of JSON. */
export async function serve(application: Application, pageFolder: string, port = 0): Promise<WebHost> {
  const token = randomBytes(24).toString('base64url');
  const uploads = new Uploads();

  const respond = async (request: IncomingMessage, response: ServerResponse) => {
    const send = (status: number, body: string | Buffer, type = 'text/plain; charset=utf-8') =>
      void response.writeHead(status, { ...HEADERS, 'Content-Type': type }).end(body);
    const route = admittedPath(request, token, (server.address() as AddressInfo).port);
    if (route === undefined) return send(403, 'Open the address that "tailplan serve" printed.');
    if (route === '') return void response.writeHead(308, { ...HEADERS, Location: `/${token}/` }).end();

    const [, kind, name] = /^\/(api|upload)\/(.*)$/.exec(route) ?? [];
    if (request.method === 'POST' && kind) {
      const limit = kind === 'api' ? LARGEST.message : LARGEST.upload;
      if (!(Number(request.headers['content-length']) <= limit))
        return send(413, `The limit is ${limit / 1e6} MB, and the length must be stated.`);
      if (kind === 'upload') return send(200, await uploads.receive(request, decodeURIComponent(name)));
      return runCommand(application, name, await json(request), response);
    }
    const file = request.method === 'GET' ? await pageFile(pageFolder, route) : undefined;
    if (file && route === '/') application.warmUp();
    return file ? send(200, file.body, file.type) : send(404, 'Not found.');
  };

  const server = createServer((request, response) => {
    respond(request, response).catch((error: unknown) => {
      const [status, text] =
        error instanceof InputError ? [507, error.message] : [400, 'The request could not be read.'];
      (response.headersSent ? response : response.writeHead(status, HEADERS)).end(text);
    });
  });
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    throw ['EADDRINUSE', 'EACCES'].includes(codeOf(error))
      ? new InputError(`Port ${port} is not free. Choose another with --port.`)
      : error;
  }
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`,
    async close() {
      server.close();
      server.closeAllConnections();
      await uploads.clear();
    },
  };
}

/** Closing the connection cancels the command. */
async function runCommand(
  application: Application,
  name: string,
  input: unknown,
  response: ServerResponse,
): Promise<void> {
  const cancel = new AbortController();
  response.on('close', () => cancel.abort()).writeHead(200, { ...HEADERS, 'Content-Type': 'application/x-ndjson' });
  const outcome = await application.answer(name, input, {
    signal: cancel.signal,
    report: (report) => response.write(`${toJson(withoutCopyPaths(report))}\n`),
  });
  response.end(`${toJson(withoutCopyPaths(outcome))}\n`);
}
