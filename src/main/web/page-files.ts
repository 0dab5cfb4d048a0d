import { readFile } from 'node:fs/promises';
import path from 'node:path';

const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.png', 'image/png'],
  ['.svg', 'image/svg+xml'],
  ['.woff2', 'font/woff2'],
]);

/** One of the built page's files. A route is a plain name at most one folder down, so none can reach another file. */
export async function pageFile(
  folder: string,
  route: string,
): Promise<{ body: Buffer<ArrayBuffer>; type: string } | undefined> {
  const name = route === '/' ? '/index.html' : route;
  const type = TYPES.get(path.extname(name));
  if (!type || !/^(\/assets)?\/[\w-]+(\.[\w-]+)+$/.test(name)) return undefined;
  return readFile(path.join(folder, name)).then(
    (body) => ({ body, type }),
    () => undefined,
  );
}
