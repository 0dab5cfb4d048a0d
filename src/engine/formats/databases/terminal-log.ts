import type { Line } from './database';

const ESCAPE = new RegExp(String.raw`\x1b(?:\[[\d;?]*[a-z]|[=>])`, 'gi');
const PAGER =
  / ?(?:<?-{2,3} ?\(?more(?: \d+%)?\)? ?-{2,3}>?|Press (?:any key to continue \(Q to quit\)|Q to quit.*))/gi;
/** A pager rubs itself out by stepping back, writing blanks, and stepping back again. */
const RUBBED_OUT = / ?[\b]+(?: +[\b]+)?/g;
const STAMP = /^\[[\d :./T-]{8,30}\] ?/;
const PROMPT = /^[*!]?[\w@/:.()~[\]-]{1,100}[#>$](?: ?[a-z].*)?$/i;

/** The lines of a session at a router's terminal, without what the pager and the terminal added. */
export function linesOf(log: string): Line[] {
  return log
    .replaceAll('\u00a0', ' ')
    .split(/\r*\n/)
    .flatMap((written, i) =>
      written.split('\r').flatMap((part) => {
        const line = part
          .slice(0, 500)
          .replace(ESCAPE, '')
          .replace(PAGER, '')
          .replace(RUBBED_OUT, '')
          .replace(STAMP, '');
        const text = line.trim();
        return text === '' ? [] : { text, indent: line.search(/\S/), number: i + 1 };
      }),
    );
}

/** Finds a line that starts in one of these ways, in a log as it was saved. */
export const startOf = (...starts: RegExp[]) =>
  new RegExp(String.raw`(?:${STAMP.source}|^)[ \t]{0,80}(?:${starts.map(({ source }) => source).join('|')})`, 'im');

/** What follows is another command's output. */
export const isPrompt = (text: string) => PROMPT.test(text);

/** Whether the log stops while a pager waits for a key. */
export const endsAtPager = (log: string) => {
  const last = log.slice(-200).replace(ESCAPE, '').trimEnd();
  const found = [...last.matchAll(PAGER)].at(-1);
  return found !== undefined && found.index + found[0].length === last.length;
};
