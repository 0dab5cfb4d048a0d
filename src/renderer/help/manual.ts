import { pageOf, partsOf, passagesOf } from './pages';

const FOLDER = '../../../docs/';
const texts = import.meta.glob<string>(['../../../docs/**/*.md', '!**/architecture.md'], {
  query: '?raw',
  import: 'default',
  eager: true,
});
const pictures = import.meta.glob<string>('../../../docs/**/*.png', { query: '?url', import: 'default', eager: true });

export const PARTS = partsOf(Object.entries(texts).map(([file, text]) => pageOf(file.slice(FOLDER.length), text)));
export const PAGES = PARTS.flatMap(({ pages }) => pages);
export const PASSAGES = PAGES.flatMap(passagesOf);

export const pictureAt = (path: string): string | undefined => pictures[FOLDER + path];
