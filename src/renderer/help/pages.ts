import MarkdownIt, { type Token } from 'markdown-it';

/** A page of the manual, by its path under docs/, and perhaps a place on it. */
export interface Place {
  page: string;
  anchor?: string;
}

export interface Page {
  path: string;
  title: string;
  tokens: Token[];
}

/** Markup in the text stays text. */
const markdown = new MarkdownIt({ html: false });

export const textOf = ({ children }: Token) =>
  (children ?? []).map(({ type, content }) => (type === 'softbreak' ? ' ' : content)).join('');

/** As GitHub makes them, so that the manual's own links work. */
export const anchorOf = (title: string) =>
  title
    .toLowerCase()
    .replace(/[^\p{L}\d -]/gu, '')
    .replaceAll(' ', '-');

export function pageOf(path: string, text: string): Page {
  const tokens = markdown.parse(text, {});
  return { path, tokens, title: tokens[0]?.type === 'heading_open' ? textOf(tokens[1]) : path };
}

/** Where a link on a page leads, if that is within the manual's folder. */
export function follow(from: string, href: string): Place | undefined {
  if (/^([a-z]+:|\/)/i.test(href)) return undefined;
  const url = new URL(href, `file:///docs/${from}`);
  if (!url.pathname.startsWith('/docs/')) return undefined;
  return { page: url.pathname.slice('/docs/'.length), anchor: decodeURIComponent(url.hash.slice(1)) || undefined };
}

const CONTENTS = 'README.md';

/** The pages as the contents page lists them, under its headings. It comes first itself, under none. */
export function partsOf(pages: Page[]): { title?: string; pages: Page[] }[] {
  const at = (path?: string) => pages.filter((page) => page.path === path);
  const parts: ReturnType<typeof partsOf> = [{ pages: at(CONTENTS) }];
  const [{ tokens }] = at(CONTENTS);
  tokens.forEach((token, i) => {
    if (token.type === 'heading_open' && token.tag === 'h2') parts.push({ title: textOf(tokens[i + 1]), pages: [] });
    const links = (token.children ?? []).filter(({ type }) => type === 'link_open');
    parts.at(-1)?.pages.push(...links.flatMap((link) => at(follow(CONTENTS, String(link.attrGet('href')))?.page)));
  });
  return parts;
}

export interface Passage extends Place {
  title: string;
  lines: string[];
}

/** Each heading, with the text under it. */
export function passagesOf({ path, title, tokens }: Page): Passage[] {
  const passages: Passage[] = [];
  tokens.forEach((token, i) => {
    const text = token.type === 'inline' ? textOf(token) : token.content;
    if (tokens[i - 1]?.type !== 'heading_open') return void (text && passages.at(-1)?.lines.push(text));
    passages.push({
      page: path,
      anchor: anchorOf(text),
      title: text === title ? title : `${title} › ${text}`,
      lines: [],
    });
  });
  return passages;
}

/** The passages that hold every word: first those with more of them in the heading, then in one line. */
export function searchIn(passages: Passage[], query: string): (Passage & { excerpt: string })[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const hitsIn = (text: string) => words.filter((word) => text.toLowerCase().includes(word)).length;
  return passages
    .filter(({ title, lines }) => hitsIn([title, ...lines].join(' ')) === words.length)
    .map((passage) => {
      const [line = ''] = passage.lines.toSorted((a, b) => hitsIn(b) - hitsIn(a));
      const start = Math.max(0, line.toLowerCase().indexOf(words[0]) - 60);
      const end = start + 200;
      const excerpt = `${start > 0 ? '…' : ''}${line.slice(start, end)}${line.length > end ? '…' : ''}`;
      return { ...passage, excerpt, rank: 2 * hitsIn(passage.title) + hitsIn(line) };
    })
    .sort((a, b) => b.rank - a.rank);
}
