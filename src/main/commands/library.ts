import { readdir } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { InputError, quote } from '../../engine/base/input-error';
import { fromPortable, isPortableStudy } from '../../engine/butterfly/study/portable';
import { entriesOf, traceOf, tracesNamed, valueAt } from '../../engine/editing/entries';
import { readOptions } from '../../engine/scenario/read-options';
import { readDocument } from '../../engine/scenario/text';
import type { OpenedFile } from '../files/bundle';
import { readText } from '../files/text';
import { Damaged } from '../store/checksums';
import { revisionOf } from '../store/documents';
import { fingerprintOf } from '../store/runs';
import { command, type Context } from './command';
import { withTraces } from './design';
import { documentSchema, rowId } from './scenario-ref';

const nothing = z.strictObject({});
const byId = z.strictObject({ id: rowId });

async function importStudy({ document, traces, warnings }: OpenedFile, context: Context) {
  const store = await context.store();
  const study = fromPortable(document, (name) => traces.get(name)?.trace.hash);
  return store.atomically(() => {
    for (const trace of traces.values()) store.traces.add(trace);
    return { id: store.studies.add('butterfly', study), warnings, isStudy: true };
  });
}

async function importFile(file: string, context: Context) {
  const reader = (await context.run('isBundle', file)) ? 'openBundle' : 'openScenarioFile';
  const { document: written, traces, warnings } = await context.run(reader, file);
  if (isPortableStudy(written)) return importStudy({ document: written, traces, warnings }, context);
  const document = await context.run('placeNodes', written);
  const store = await context.store();
  return store.atomically(() => {
    const id = store.scenarios.add({ ...document, name: document.name ?? path.parse(file).name });
    for (const [name, trace] of traces) store.traces.attach(id, name, trace);
    return { id, warnings, isStudy: false };
  });
}

/** It is opened by its path, as a user's own capture is. */
const CAPTURE = {
  file: 'office.pcap.gz',
  name: 'Office capture',
  description: 'Synthetic. One minute of twelve users on an office link, as a pcap file. How fast must that link be?',
};

const exampleFiles = async ({ examplesFolder }: Context) =>
  (await readdir(examplesFolder)).filter((file) => file.endsWith('.yaml')).sort();

export const libraryCommands = {
  'library.list': command(nothing, async (_, context) => (await context.store()).scenarios.list()),

  'library.deleted': command(nothing, async (_, context) => (await context.store()).scenarios.list({ deleted: true })),

  'library.examples': command(nothing, async (_, context) => {
    const describe = async (file: string) => {
      const { name, description } = readDocument(
        (await readText(path.join(context.examplesFolder, file), 1e6)).text,
        file,
      );
      return { file, name: String(name), description: String(description), path: undefined };
    };
    const scenarios = await Promise.all((await exampleFiles(context)).map(describe));
    return [...scenarios, { ...CAPTURE, path: path.join(context.examplesFolder, CAPTURE.file) }];
  }),

  'library.addExample': command(z.strictObject({ file: z.string() }), async ({ file }, context) => {
    if (!(await exampleFiles(context)).includes(file)) throw new InputError(`There is no example ${quote(file)}.`);
    return importFile(path.join(context.examplesFolder, file), context);
  }),

  'library.importFile': command(z.strictObject({ path: z.string() }), (input, context) =>
    importFile(input.path, context),
  ),

  /** The bytes of a file that `library.importFile` takes back. It is for the page to say where they go. */
  'library.export': command(z.strictObject({ id: rowId, document: documentSchema }), async (input, context) =>
    context.run('packScenario', await withTraces(input, context)),
  ),

  /** With `tracesFrom`, the new scenario shares another's traces, as a duplicate or a reduction needs. */
  'library.create': command(
    z.strictObject({ document: documentSchema, tracesFrom: rowId.optional() }),
    async ({ document, tracesFrom }, context) => {
      const store = await context.store();
      return store.atomically(() => {
        const id = store.scenarios.add(document);
        if (tracesFrom !== undefined) store.traces.share(tracesFrom, id);
        return { id };
      });
    },
  ),

  'library.open': command(byId, async ({ id }, context) => {
    const store = await context.store();
    const snapshot = store.snapshot(id);
    const damagedTraces = tracesNamed(snapshot.document).filter(
      (file) => Object.hasOwn(snapshot.traces, file) && !store.traces.isWhole(snapshot.traces[file]),
    );
    return {
      id,
      document: snapshot.document,
      traces: store.traces.attachedTo(id).filter(({ file }) => !damagedTraces.includes(file)),
      damagedTraces,
      fingerprint: fingerprintOf(snapshot),
      revision: revisionOf(snapshot.document),
    };
  }),

  /** Returns once the document is on disk, with the id that it went to: see `Store.saveEdit`. */
  'library.save': command(
    z.strictObject({ id: rowId, document: documentSchema, base: z.string().optional() }),
    async ({ id, document, base }, context) => {
      const store = await context.store();
      const saved = store.saveEdit(id, document, base);
      const fingerprint = fingerprintOf(store.snapshot(saved.id, document));
      return { id: saved.id, revision: revisionOf(saved.document), fingerprint };
    },
  ),

  /** Stores the trace at `path` under the name `file`, which the scenario's sources use. */
  'library.attachTrace': command(
    z.strictObject({ id: rowId, file: z.string().min(1), path: z.string() }),
    async (input, context) => {
      const store = await context.store();
      const { document } = store.snapshot(input.id);
      const user = entriesOf(document, 'flows').find((flow) => traceOf(flow) === input.file.normalize());
      const options = readOptions.safeParse(valueAt(user, ['source', 'read'])).data;
      const trace = await context.run('readTraceFile', { path: input.path, options });
      store.traces.attach(input.id, input.file.normalize(), trace);
      return {
        traces: store.traces.attachedTo(input.id),
        fingerprint: fingerprintOf(store.snapshot(input.id, document)),
      };
    },
  ),

  'library.setDeleted': command(z.strictObject({ id: rowId, deleted: z.boolean() }), async ({ id, deleted }, context) =>
    (await context.store()).scenarios.setDeleted(id, deleted),
  ),

  'settings.get': command(z.strictObject({ key: z.string() }), async ({ key }, context) => {
    const store = await context.store();
    try {
      return store.setting(key);
    } catch (error) {
      if (!(error instanceof Damaged)) throw error;
      context.report({ warning: `${error.message} The usual ones apply until you choose again.` });
      return null;
    }
  }),
  'settings.set': command(z.strictObject({ key: z.string(), value: z.unknown() }), async ({ key, value }, context) =>
    (await context.store()).setSetting(key, value),
  ),
};
