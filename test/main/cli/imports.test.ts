import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { range } from '../../../src/engine/base/arrays';
import { openBundle, packScenario } from '../../../src/main/files/bundle';
import { loadScenarioFile } from '../../../src/main/files/scenario-file';
import { pcapOf, udp } from '../../support/captures';
import { terminal } from '../../support/cli';
import { dataFile, withoutData } from '../../support/shared-data';
import { SAMPLE_FLOWS, SAMPLE_LINKS, TOPOLOGY_SAMPLES } from '../../support/topology-samples';
import { TRACE_SAMPLES } from '../../support/trace-samples';

const { folder, write, tailplan, json } = terminal();

test('trace warns of each guess with its flag, and the flags settle them', () => {
  const [text, { bytes }] = TRACE_SAMPLES['one-number-per-line'];
  const file = write('film', text);
  expect(json('trace', file).warnings).toEqual(
    ['--kind', '--unit', '--fps'].map((flag) => expect.stringContaining(flag)),
  );
  expect(json('trace', file, '--kind', 'frames', '--unit', 'bits', '--fps', '30')).toMatchObject({
    bytes,
    duration: 2,
    warnings: [],
  });
  expect(tailplan('trace', file, '--time-unit', 'weeks')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--time-unit: "weeks"/),
  });
});

test('import prints a scenario in bit/s, or writes one that runs', () => {
  const [net, matrix] = [write('net', TOPOLOGY_SAMPLES.gml.text), write('matrix', TOPOLOGY_SAMPLES.matrix.text)];
  expect(json('import', net, '--demands', matrix)).toMatchObject({ links: SAMPLE_LINKS, flows: SAMPLE_FLOWS });
  expect(tailplan('import', net, '--demands', matrix, '--out', matrix).status).toBe(2);
  expect(tailplan('import', net, '--demands', write('none', 'X,Y,1\n'), '--out', 'never.yaml').status).toBe(2);
  expect(existsSync(path.join(folder, 'never.yaml'))).toBe(false);
  expect(
    tailplan('import', write('pair', 'A,B,10\n'), '--demands', write('one', 'A,B,4\n'), '--out', 'made.yaml').status,
  ).toBe(0);
  expect(json('simulate', 'made.yaml', '--duration', '1', '--replications', '2').queues[0]).toMatchObject({
    id: 'A->B',
  });
});

test('one capture read in two ways is two traces, in a file and in an export', async () => {
  write(
    'link.pcap',
    pcapOf(
      range(300).map((i) => ({
        seconds: 1 + i,
        length: i % 3 ? 1000 : 100,
        data: udp({ src: [192, 0, 2, i % 3 ? 1 : 2] }),
      })),
    ),
  );
  write('film', TRACE_SAMPLES['tu-berlin-verbose'][0]);
  const sources = [
    { file: 'link.pcap', read: { src: '192.0.2.1' } },
    { file: 'link.pcap', read: { src: '192.0.2.2' } },
    { file: 'film' },
  ];
  const flows = sources.map((source, id) => ({ id, path: ['q'], source: { type: 'trace', ...source } }));
  const { document, network } = await loadScenarioFile(
    write('both.json', { nodes: [{ id: 'q', capacity: 1e7 }], flows }),
  );
  const traces = [...network.traces.values()];
  expect(traces.map(({ times }) => times.length)).toEqual([200, 100, 60]);
  const { base64 } = packScenario({ document, traces: network.traces });
  const opened = await openBundle(write('both.zip', Buffer.from(base64, 'base64')));
  expect([...opened.traces.values()].map(({ trace }) => trace.hash)).toEqual(traces.map(({ hash }) => hash));
});

test.skipIf(withoutData)('a measured matrix on Abilene is routed', () => {
  const scenario = json(
    'import',
    dataFile('topologies/sndlib/abilene.xml'),
    '--demands',
    dataFile('topologies/matrices/demandMatrix-abilene-zhang-5min-20040301-0000.xml'),
  );
  const { queues } = json('estimate', write('abilene.json', scenario), '--levels', '1e5');
  // ATLAM5 has one link, which must carry all that it sends.
  const sent = scenario.flows.filter(({ from }) => from === 'ATLAM5').reduce((sum, { rate }) => sum + rate, 0);
  expect(queues.find(({ id }) => id === 'ATLAM5->ATLAng').load).toBeCloseTo(sent / 9920e6, 10);
});

test('a choice of series, of a column and of an axis each has its flag', () => {
  const ports = write('ports.csv', 'time (s),port,In (%)\n0,a,1\n0,b,4\n60,a,3\n60,b,6\n');
  expect(json('trace', ports, '--speed', '1G')).toMatchObject({
    meanRate: 2e7,
    warnings: [expect.stringContaining('--series')],
  });
  expect(json('trace', ports, '--speed', '1G', '--series', 'b')).toMatchObject({ meanRate: 5e7, warnings: [] });
  const [net, matrix] = [
    write('two.csv', 'from,to,capacity,speed\nX,Y,1G,10G\n'),
    write('turned.csv', ',X,Y\nX,0,1M\nY,0,0\n'),
  ];
  expect(tailplan('import', net).stderr).toContain('--capacity-column');
  expect(json('import', net, '--capacity-column', 'speed', '--demands', matrix, '--senders', 'columns')).toMatchObject({
    links: [{ capacity: 1e10 }],
    flows: [{ from: 'Y', to: 'X' }],
  });
});
