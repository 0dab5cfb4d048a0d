import { pageOf, passagesOf } from './pages';

const FOLDER = '../../../docs/';
const texts = import.meta.glob<string>(['../../../docs/**/*.md', '!**/architecture.md'], {
  query: '?raw',
  import: 'default',
  eager: true,
});
const pictures = import.meta.glob<string>('../../../docs/**/*.png', { query: '?url', import: 'default', eager: true });

/** A planner needs these first. The rest follow by path. */
const FIRST = ['tutorial', 'guides', 'workbench', 'map', 'results', 'planning', 'reports', 'glossary'];
const rankOf = (path: string) => FIRST.findIndex((name) => path === `${name}.md`) + 1 || FIRST.length + 1;

export const PAGES = Object.entries(texts)
  .map(([file, text]) => pageOf(file.slice(FOLDER.length), text))
  .sort((a, b) => rankOf(a.path) - rankOf(b.path));
export const PASSAGES = PAGES.flatMap(passagesOf);

export const pictureAt = (path: string): string | undefined => pictures[FOLDER + path];
