import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { libraryFile, Store } from '../../../src/main/store/store';
import { applicationIn } from '../../support/library';
import { oneQueue, poisson } from '../../support/networks';
import { scratch } from '../../support/scratch';

const { folder } = scratch();

function reader() {
  const other = new Sqlite(libraryFile(folder)).exec('BEGIN');
  other.prepare('SELECT * FROM runs').all();
  return other;
}

test.each([
  ['study.simulate', {}],
  ['study.sweep', { place: ['nodes', 0, 'capacity'], values: [1e6, 2e6] }],
])('the result of %s outlasts a locked library, and is saved afterwards', async (name, more) => {
  const application = applicationIn(folder);
  onTestFinished(() => application.close());
  const { id } = await application.call('library.create', { document: oneQueue({ capacity: 1e6 }, poisson(5e5)) });
  const other = reader();
  const warnings = [];
  const { result, runId } = await application.call(
    name,
    { scenario: { id }, options: { duration: 1, replications: 2 }, ...more },
    { report: ({ warning }) => warning && warnings.push(warning) },
  );
  expect(warnings).toEqual([expect.stringMatching(/not saved yet.*locked by another program/)]);
  expect(await application.call('runs.list', { scenario: id })).toMatchObject([{ id: runId, unsaved: true }]);
  expect((await application.call('runs.read', { id: runId })).result).toEqual(result);
  expect(await application.unsavedRuns()).toBe(1);

  other.close();
  const second = await Store.open(folder);
  onTestFinished(() => second.close());
  await expect.poll(() => second.runs.list(id).length, { timeout: 20_000 }).toBe(1);
  expect(second.runs.read(runId).result).toEqual(result);
});

test('a waiting run gives way if another Tailplan takes its number, and is written on closing', async () => {
  const [first, second] = [await Store.open(folder), await Store.open(folder)];
  onTestFinished(() => second.close());
  const snapshot = first.snapshot(first.scenarios.add({}));
  const other = reader();
  const id = first.runs.add(snapshot, 'sweep', {}, { by: 'first' });
  other.close();
  expect(second.runs.add(snapshot, 'sweep', {}, { by: 'second' })).toBe(id);
  first.close();
  expect([id, id + 1].map((each) => second.runs.read(each).result.by)).toEqual(['second', 'first']);
});
