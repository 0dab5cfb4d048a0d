import path from 'node:path';
import { expect, test } from 'vitest';
import { tracesNamed } from '../../../src/engine/editing/entries';
import { openBundle, packScenario } from '../../../src/main/files/bundle';
import { readTraceFile } from '../../../src/main/files/trace-file';
import { root } from '../../support/jobs';
import { scratch } from '../../support/scratch';

const { write } = scratch();
const reopen = ({ base64 }: { base64: string }) => openBundle(write('bundle.zip', Buffer.from(base64, 'base64')));

test('traces come back to the last bit, even two of one name from outside the folder', async () => {
  const traceOf = async (size: number) =>
    (
      await readTraceFile(
        write('trace', Array.from({ length: 999 }, (_, i) => `${(1e9 + i / 7).toFixed(6)} ${size}\n`).join('')),
      )
    ).trace;
  const traces = new Map([
    ['../a/lan.tl', await traceOf(64)],
    ['C:\\b\\lan.tl', await traceOf(1500)],
  ]);
  const document = { flows: [...traces.keys()].map((file) => ({ id: file, source: { type: 'trace', file } })) };
  const opened = await reopen(packScenario({ document, traces }));
  expect(tracesNamed(opened.document)).toEqual(['traces/1-lan.txt', 'traces/2-lan.txt']);
  expect([...opened.traces.values()].map(({ trace }) => trace.hash)).toEqual(
    [...traces.values()].map(({ hash }) => hash),
  );
});

test('a half-finished scenario comes back as it was, and a finished one is plain YAML', async () => {
  const document = { nodes: [{ id: '007', capacity: 'ask Ana' }] };
  expect((await reopen(packScenario({ document, traces: new Map() }))).document).toEqual(document);
  expect(atob(packScenario({ document: { nodes: [{ id: 'a' }] }, traces: new Map() }).base64)).toBe(
    'nodes:\n  - id: a\n',
  );
});

test('a damaged bundle is refused by name', async () => {
  await expect(openBundle(write('broken.zip', 'PK and no more'))).rejects.toThrow(/broken.zip: this is not a zip file/);
});

test('a capture comes back to the last bit, under a name without its filter', async () => {
  const { trace } = await readTraceFile(path.join(root, 'resources/examples/office.pcap.gz'));
  const file = 'office.pcap (dst 192.0.2.0/24)';
  const document = { flows: [{ id: 'f', source: { type: 'trace', file } }] };
  const opened = await reopen(packScenario({ document, traces: new Map([[file, trace]]) }));
  expect([...opened.traces].map(([name, read]) => [name, read.trace.hash])).toEqual([
    ['traces/1-office.txt', trace.hash],
  ]);
});
