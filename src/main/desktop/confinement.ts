import { pathToFileURL } from 'node:url';
import type { Session, WebContents } from 'electron';

/** The page may load its own files and nothing else, and is granted no permission. */
export function confineSession(session: Session, pageFolder: string, developmentServer?: string): void {
  const folder = decodeURI(`${pathToFileURL(pageFolder).href}/`).toLowerCase();
  const isOwn = (url: URL) =>
    ['blob:', 'data:', 'devtools:'].includes(url.protocol) ||
    decodeURI(url.href).toLowerCase().startsWith(folder) ||
    (developmentServer !== undefined && url.host === new URL(developmentServer).host);
  session.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !isOwn(new URL(url)) }));
  session.setPermissionRequestHandler((_page, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  // The spell checker would download its dictionaries.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
}

export function confinePage(page: WebContents): void {
  page
    .on('will-navigate', (event) => event.preventDefault())
    .on('will-attach-webview', (event) => event.preventDefault())
    .setWindowOpenHandler(() => ({ action: 'deny' }));
}
