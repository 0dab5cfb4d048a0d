import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ratesOf } from '../../../src/engine/butterfly/sizing/needs';
import { traceText } from '../../../src/engine/formats/traces/tables/own-format';
import { withApplication } from '../../support/library';
import { scratch } from '../../support/scratch';
import { videoTrace } from '../../support/synthetic-traces';

const { folder, write } = scratch();

test('a study outlives the deletion of its traces, and takes them into a scenario and another library', async () => {
  const exported = path.join(folder, 'study.tailplan');
  const { document, means } = await withApplication(path.join(folder, 'first'), async (app) => {
    // Two different traces of one name.
    const document = { name: 'Yard', question: 'size', target: 'buffer', buffer: '30 kB', probability: 0.01 };
    for (const n of [1, 2]) {
      const file = write(`${n}.txt`, [...traceText(videoTrace(n, 1500))].join(''));
      const { ticket } = await app.call('trace.read', { path: file });
      const { id } = await app.call('trace.keep', { ticket, document: { name: 'camera' } });
      document[`source${n}`] = { type: 'trace', file: 'camera' };
      document[`trace${n}`] = (await app.call('studies.open', { id })).trace;
      await app.call('studies.setDeleted', { id, deleted: true });
    }
    const needs = await app.call('butterfly.needs', { document });
    expect(needs.means[0]).not.toBe(needs.means[1]);

    const { id } = await app.call('butterfly.toScenario', { document, rates: ratesOf(needs) });
    const { traces } = await app.call('library.open', { id });
    expect(traces.map(({ hash }) => hash)).toEqual([document.trace1, document.trace2]);
    const { base64 } = await app.call('butterfly.export', { document });
    writeFileSync(exported, Buffer.from(base64, 'base64'));
    return { document, means: needs.means };
  });

  await withApplication(path.join(folder, 'second'), async (app) => {
    await expect(app.call('butterfly.needs', { document })).rejects.toThrow('The trace “camera” is not in the library');
    const { id } = await app.call('library.importFile', { path: exported });
    const opened = await app.call('studies.open', { id });
    const { source1, source2, ...rest } = document;
    expect(opened).toMatchObject({ kind: 'butterfly', document: rest });
    expect((await app.call('butterfly.needs', { document: opened.document })).means).toEqual(means);
  });
}, 300_000);
