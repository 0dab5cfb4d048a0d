import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { follow, pageOf, partsOf, passagesOf, searchIn } from '../../../src/renderer/help/pages';
import { PLACES } from '../../../src/renderer/help/places';
import { termCalled, TERMS } from '../../../src/renderer/widgets/terms';

test('a link is followed only within the manual', () => {
  expect(follow('methods/fluid.md', '../planning.md#failures')).toEqual({ page: 'planning.md', anchor: 'failures' });
  expect(follow('guides.md', '#growth')).toEqual({ page: 'guides.md', anchor: 'growth' });
  for (const href of ['../README.md', 'https://example.org/docs/a.md', 'javascript:alert(1)'])
    expect(follow('guides.md', href)).toBeUndefined();
});

test('a search wants every word, and puts a heading before a mention', () => {
  const page = pageOf(
    'a.md',
    '# Plans\n\nA price list is <b>text</b>.\n\n## The price list\n\nSpeeds.\n\n## Prices\n\nNo.',
  );
  expect(searchIn(passagesOf(page), 'LIST price')).toMatchObject([
    { title: 'Plans › The price list', anchor: 'the-price-list' },
    { title: 'Plans', excerpt: 'A price list is <b>text</b>.' },
  ]);
});

test.each(Object.entries(PLACES))('help on %s leads to a place that the manual has', (_, place) => {
  const passages = passagesOf(pageOf(place.page, readFileSync(`docs/${place.page}`, 'utf8')));
  expect(passages).toContainEqual(expect.objectContaining(place));
});

test('the contents list every page once, and each guide as a guide', () => {
  const paths = readdirSync('docs', { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => name.replaceAll('\\', '/'));
  const parts = partsOf(paths.map((path) => pageOf(path, readFileSync(`docs/${path}`, 'utf8'))));
  const pathsIn = (some) => some.flatMap(({ pages }) => pages.map(({ path }) => path)).sort();
  expect(pathsIn(parts)).toEqual(paths.toSorted());
  expect(pathsIn(parts.filter(({ title }) => title === 'Guides'))).toEqual(
    paths.filter((path) => path.startsWith('guides/')).sort(),
  );
});

test('every item of the glossary is a term, under each of its names', () => {
  expect(TERMS).toHaveLength(readFileSync('docs/glossary.md', 'utf8').match(/^- /gm).length);
  for (const name of ['fgn', 'ar1', 'mmpp', 'Stretch', 'Left out', 'Log levels', 'Frontier', 'Utilisation', 'θ*'])
    expect(termCalled(name)?.names).toContain(name);
});
