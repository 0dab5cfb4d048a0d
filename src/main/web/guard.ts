import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/**
 * The path below the token, or undefined for a request to refuse. Host stops DNS rebinding, and Origin stops other
 * sites. The token is in the path, not a cookie, because a cookie would also go to every other server on this machine.
 */
export function admittedPath(request: IncomingMessage, token: string, port: number): string | undefined {
  const { host, origin } = request.headers;
  if (host !== `127.0.0.1:${port}` && host !== `localhost:${port}`) return undefined;
  if (origin !== undefined && origin !== `http://${host}`) return undefined;

  const [, given = '', path = ''] = /^\/([^/?]*)([^?]*)/.exec(request.url ?? '') ?? [];
  const [offered, expected] = [Buffer.from(given), Buffer.from(token)];
  return offered.length === expected.length && timingSafeEqual(offered, expected) ? path : undefined;
}
