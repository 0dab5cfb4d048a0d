import type { Token } from 'markdown-it';
import { h, type FunctionalComponent, type VNodeChild } from 'vue';
import { PAGES, pictureAt } from './manual';
import { anchorOf, follow, textOf, type Page, type Place } from './pages';

interface Props {
  page: Page;
  go: (place: Place) => void;
}

/** The window loads nothing from outside, so only a link to another page of the manual can be followed. */
function linkOf(href: string, children: VNodeChild[], { page, go }: Props): VNodeChild {
  const place = follow(page.path, href);
  if (!place || !PAGES.some(({ path }) => path === place.page)) return h('span', { title: href }, children);
  const onClick = (event: Event) => (event.preventDefault(), go(place));
  return h('a', { href: '#', onClick }, children);
}

function leafOf(token: Token, props: Props): VNodeChild {
  if (token.type === 'inline') return nodesOf(token.children ?? [], props);
  if (token.type === 'softbreak') return ' ';
  if (token.type === 'code_inline') return h('code', token.content);
  if (token.tag === 'code') return h('pre', token.content);
  if (token.type !== 'image') return token.tag ? h(token.tag) : token.content;
  const src = pictureAt(follow(props.page.path, String(token.attrGet('src')))?.page ?? '');
  return src ? h('img', { src, alt: token.content }) : token.content;
}

/** Elements are made from the parser's tokens, so no text is ever read as HTML. */
function nodesOf(tokens: Token[], props: Props): VNodeChild[] {
  const open: { at: number; children: VNodeChild[] }[] = [{ at: -1, children: [] }];
  tokens.forEach((token, i) => {
    if (token.nesting === 1) return void open.push({ at: i, children: [] });
    const closed = token.nesting === -1 ? open.pop() : undefined;
    const siblings = open[open.length - 1].children;
    if (!closed) return void siblings.push(leafOf(token, props));
    const { at, children } = closed;
    const anchor = token.type === 'heading_close' ? anchorOf(textOf(tokens[at + 1])) : undefined;
    if (token.tag === 'a') siblings.push(linkOf(String(tokens[at].attrGet('href')), children, props));
    else siblings.push(token.hidden ? children : h(token.tag, { 'data-anchor': anchor }, children));
  });
  return open[0].children;
}

export const PageView: FunctionalComponent<Props> = (props) => h('div', nodesOf(props.page.tokens, props));
PageView.props = ['page', 'go'];
