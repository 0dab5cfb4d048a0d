import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { libraryFile } from '../../../src/main/store/store';
import { placeOldLibrary, withApplication } from '../../support/library';
import { oneQueue, poisson } from '../../support/networks';
import { scratch } from '../../support/scratch';

const { folder } = scratch();
const options = { catalogue: [{ capacity: 2e6, cost: 70 }] };
const overloaded = oneQueue({ capacity: 1e6 }, poisson(1.5e6));

async function planned(application) {
  const { id: scenario } = await application.call('library.create', { document: overloaded });
  return { scenario, ...(await application.call('plans.make', { scenario: { id: scenario }, options })) };
}

test('a plan outlasts a restart as it was made, and is stale after an edit', async () => {
  const home = `${folder}/kept`;
  const { scenario, id } = await withApplication(home, planned);
  await withApplication(home, async (application) => {
    const { result, document, number } = await application.call('plans.read', { id });
    expect(result).toEqual(await application.call('plan.capacities', { scenario: { id: scenario }, options }));
    expect([result.cost, number, document]).toEqual([70, 1, overloaded]);

    const other = await planned(application);
    expect(await application.call('plans.list', { scenario: other.scenario })).toMatchObject([{ id: 2, number: 1 }]);
    const elsewhere = () => application.call('plans.elsewhere', { scenario: other.scenario });
    expect(await elsewhere()).toMatchObject([{ id, stale: false }]);
    await application.call('library.save', { id: scenario, document: { ...overloaded, requirements: { years: 2 } } });
    expect(await elsewhere()).toMatchObject([{ id, stale: true }]);
    await application.call('plans.remove', { id });
    expect(await elsewhere()).toEqual([]);
  });
});

test('a changed digit in a plan gives no figure', async () => {
  const home = `${folder}/damaged`;
  const { id } = await withApplication(home, planned);
  new Sqlite(libraryFile(home)).exec(`UPDATE plans SET result = replace(result, '"cost":70', '"cost":71')`).close();
  await withApplication(home, (application) =>
    expect(application.call('plans.read', { id })).rejects.toThrow('Plan 1 is damaged'),
  );
});

test('old runs keep their numbers, and each scenario counts its new ones', async () => {
  const home = `${folder}/old`;
  placeOldLibrary(home);
  await withApplication(home, async (application) => {
    expect(await application.call('runs.read', { id: 2 })).toMatchObject({ number: 2 });
    const { id } = await application.call('library.create', { document: oneQueue({ capacity: 1e6 }, poisson(5e5)) });
    const run = () => application.call('study.simulate', { scenario: { id }, options: { duration: 1 } });
    await run().then(run);
    expect((await application.call('runs.list', { scenario: id })).map(({ number }) => number)).toEqual([2, 1]);
  });
});
