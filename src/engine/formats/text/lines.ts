/** How deep GML and XML may nest. */
export const DEEPEST = 64;

export const lineAt = (text: string, index: number) => `line ${text.slice(0, index).split(/\r\n?|\n/).length}`;

/** From the first line that matches, so that a title above it does no harm. Lines keep their numbers. */
export function withoutTitle(text: string, start: RegExp): string {
  const index = Math.max(0, text.search(start));
  return text.slice(0, index).replace(/[^\r\n]/g, '') + text.slice(index);
}
