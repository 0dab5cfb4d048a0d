import { InputError } from '../../engine/base/input-error';

export interface RedisAddress {
  /** Without the password, so that it may be shown. */
  shown: string;
  options: { host: string; port: number; db: number; username?: string; password?: string; tls?: object };
}

const USUAL_PORT = 6379;

/** Hides all that stands between a URL's scheme and its last `@`, and its query, in text that may quote one. */
export const withoutPasswords = (text: string) =>
  text.replace(/(rediss?:\/*).*@/gi, '$1…@').replace(/(password=)[^\s'"]*/gi, '$1…');

/** No message quotes the text, since a slip in it may have put the password anywhere. */
export function parseAddress(text: string, otherPassword = process.env.TAILPLAN_REDIS_PASSWORD): RedisAddress {
  try {
    const url = new URL(text.trim());
    const db = /^\/?(\d{0,4})$/.exec(url.pathname)?.[1];
    if (!/^rediss?:$/.test(url.protocol) || !url.hostname || db === undefined || url.search || url.hash)
      throw new TypeError('not a Redis address');
    const port = Number(url.port || USUAL_PORT);
    return {
      shown: `${url.protocol}//${url.hostname}:${port}${Number(db) > 0 ? `/${db}` : ''}`,
      options: {
        host: url.hostname.replace(/^\[|\]$/g, ''),
        port,
        db: Number(db),
        username: decodeURIComponent(url.username) || undefined,
        password: decodeURIComponent(url.password) || otherPassword || undefined,
        tls: url.protocol === 'rediss:' ? {} : undefined,
      },
    };
  } catch {
    throw new InputError(
      'The Redis address must look like redis://host:6379 or rediss://user:password@host:6380/0. In a password, write / ? # % as %2F %3F %23 %25.',
    );
  }
}
