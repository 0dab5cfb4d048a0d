import { createHash } from 'node:crypto';
import { copyFileSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Application } from '../../src/main/commands/application';
import { libraryFile } from '../../src/main/store/store';
import { root, workerFile } from './jobs';

export const STORED = path.join(root, 'test/stored');
export const storedVersions = () => readdirSync(STORED);

const digestOf = ({ times, sizes }) => createHash('sha256').update(times).update(sizes).digest('hex');

/** All that a version's library and scenario files hold, as this version reads it from a copy. */
export async function contentsOf(folder: string) {
  const dataFolder = mkdtempSync(path.join(os.tmpdir(), 'tailplan-test-'));
  copyFileSync(libraryFile(folder), libraryFile(dataFolder));
  const application = new Application({ version: 'test', workerFile, examplesFolder: folder, dataFolder, threads: 1 });
  try {
    const store = await application.store();
    const scenarioOf = async (id: number) => {
      const { document, traces } = await application.call('library.open', { id });
      const runs = store.runs.list(id).map((run) => store.runs.read(run.id));
      const plans = store.plans.list(id).map((plan) => store.plans.read(plan.id));
      const packets = traces.map(({ file, hash }) => [file, digestOf(store.traces.read(hash))]);
      return { document, packets, runs, plans, planChoices: store.setting(`plan.${id}`) };
    };
    const scenarios = await Promise.all(store.scenarios.list().map(({ id }) => scenarioOf(id)));
    const studies = store.studies.list({}).map(({ id }) => store.studies.read(id));
    const files = [];
    for (const name of readdirSync(folder).filter((file) => file.endsWith('.tailplan'))) {
      const { id, warnings } = await application.call('library.importFile', { path: path.join(folder, name) });
      const { queues } = await application.call('study.estimate', { scenario: { id }, options: {} });
      const loads = queues.map((queue) => [queue.id, queue.load.toPrecision(9)]);
      files.push({ name, warnings, loads, ...(await scenarioOf(id)) });
    }
    return { scenarios, studies, files };
  } finally {
    await application.close();
    rmSync(dataFolder, { recursive: true, force: true });
  }
}
