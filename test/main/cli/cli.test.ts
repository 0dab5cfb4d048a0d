import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cli, node, terminal } from '../../support/cli';
import { root } from '../../support/jobs';

const { folder, write, options, tailplan, json } = terminal();

/** The first text on some streams of a command that goes on running. */
async function firstOutput(args, streams) {
  const child = spawn(node, [cli, ...args], options);
  const texts = await Promise.all(streams.map(async (stream) => String((await once(child[stream], 'data'))[0])));
  child.kill();
  await once(child, 'exit');
  return texts;
}

const scenario = `format: 1
name: Two stages
nodes:
  - { id: core, capacity: 2.81 Mbit/s }
  - { id: edge, capacity: 320 kbit/s }
links:
  - { from: core, to: edge, delay: 2 ms }
flows:
  - id: calls
    count: 10
    path: [core, edge]
    source: { type: on-off, peak: 64 kbit/s, on: 352 ms, off: 650 ms, packet: 53 B }
  - id: other
    path: [core]
    source: { type: trace, file: traces/made-up.txt, stretch: 2 }
targets:
  - { queue: edge, backlog: 8 kB, probability: 1e-3 }
`;
write('in/traces/made-up.txt', '0 500\n0.01 500\n0.03 500\n');
write('in/two.yaml', scenario);
const short = ['--duration', '60', '--warmup', '5s'];
const interval = { value: expect.any(Number), low: expect.any(Number), high: expect.any(Number) };

test('simulate gives the fields that scripts rely on, the same on any number of threads', () => {
  const result = json('simulate', 'in/two.yaml', '--levels', '8kB,100', ...short, '--threads', '1');
  const queue = (id) => ({
    id,
    utilization: expect.any(Number),
    meanWait: interval,
    loss: interval,
    overflow: [8000, 100].map((level) => ({ level, ...interval })),
  });
  expect(result).toMatchObject({
    packetHops: expect.any(Number),
    queues: ['core', 'edge'].map(queue),
    flows: ['calls', 'other'].map((id) => ({ id, meanWait: interval, meanDelay: interval })),
    targets: [{ met: false }],
  });
  expect(json('simulate', 'in/two.yaml', '--levels', '8kB,100', ...short, '--threads', '3')).toEqual(result);
  expect(tailplan('simulate', 'in/two.yaml', ...short).stdout).toMatch(/Overflow at edge[^]*below [^]*missed/);
});

test('advise checks a set, and writes a reduced scenario that runs from another folder', () => {
  const advice = json(
    'advise',
    'in/two.yaml',
    '--target',
    'edge',
    '--verify',
    '--floor',
    '0.05',
    '--duration',
    '100',
    '--out',
    'reduced.json',
  );
  expect(advice).toMatchObject({
    queues: [
      { id: 'core', score: expect.any(Number), verdict: 'removable', basis: 'simulated' },
      { id: 'edge', verdict: 'keep' },
    ],
    check: { removed: ['core'], verdict: 'removable', worstError: interval },
  });
  expect(json('simulate', 'reduced.json', ...short).queues.map(({ id }) => id)).toEqual(['edge']);
});

test('estimate and trace give their fields', () => {
  expect(json('estimate', 'in/two.yaml', '--levels', '60000').queues[1]).toMatchObject({
    id: 'edge',
    overflow: [{ level: 60_000, value: expect.closeTo(0, 8), method: 'Anick-Mitra-Sondhi' }],
  });
  expect(json('trace', 'in/traces/made-up.txt')).toEqual({
    format: 'bellcore-tl',
    kind: 'packets',
    assumptions: [
      { option: 'kind', value: 'packets', basis: 'file' },
      { option: 'unit', value: 'bytes', basis: 'file' },
      { option: 'timeUnit', value: 's', basis: 'file' },
    ],
    records: 3,
    bytes: 1500,
    duration: 0.03,
    meanRate: 400_000,
    warnings: [],
  });
});

test('a scenario saved by a Windows editor reads the same', () => {
  const expected = json('estimate', 'in/two.yaml', '--levels', '900');
  write(
    'in/windows.yaml',
    Buffer.from(`\ufeff${scenario.replaceAll('\n', '\r\n').replace('traces/', 'traces\\')}`, 'utf16le'),
  );
  expect(json('estimate', 'in/windows.yaml', '--levels', '900')).toEqual(expected);
});

test.each([
  [
    'path: [core, edge]',
    'path: [core, Edge]',
    /line 11: flows\[0\].path\[1\]: unknown node "Edge". Did you mean "edge"/,
  ],
  [
    '  - { from: core, to: edge, delay: 2 ms }\n',
    '',
    /line 10: flows\[0\].path\[1\]: there is no link from "core" to "edge"/,
  ],
  ['delay: 2 ms', 'delay: 2 kB', /line 7: links\[0\].delay: "2 kB" is a size; expected a time/],
  ['made-up', 'absent', /line 15: flows\[1\].source.file: cannot read the trace .*absent.txt: no such file/],
  ['320 kbit/s', '200 kbit/s', /line 5: nodes\[1\].capacity: queue "edge" is overloaded.* 112% of its capacity/],
  ['2.81 Mbit/s', '2,81 Mbit/s', /line 4: .*put quotes around a number that has a comma/],
  ['count: 10', 'count: [10', /line \d+: not valid JSON or YAML/],
])('a scenario with %j as %j gets one message and status 2', (good, bad, message) => {
  write('in/bad.yaml', scenario.replace(good, bad));
  const { status, stdout, stderr } = tailplan('simulate', 'in/bad.yaml');
  expect({ status, stdout, lines: stderr.trim().split('\n').length }).toEqual({ status: 2, stdout: '', lines: 1 });
  expect(stderr).toMatch(/^tailplan: in.bad.yaml, /);
  expect(stderr).toMatch(message);
});

test.each([
  [['simulate', 'nowhere.yaml'], /nowhere.yaml: no such file/],
  [['simulate', 'in'], /a folder, not a file/],
  [['simulate', 'in/two.yaml', '--duration', '-1'], /--duration: must be/],
  [['simulate', 'in/two.yaml', '--levels', '1,2 ms'], /--levels: "2 ms" is a time/],
  [['simulate', 'in/two.yaml', '--threads', '0'], /--threads: must be/],
  [['simulate', 'in/two.yaml', '--fast'], /unknown option/],
  [['advise', 'in/two.yaml'], /either --target QUEUE or --flow ID/],
  [['advise', 'in/two.yaml', '--target', 'x'], /unknown queue "x". Choose from core, edge/],
  [['advise', 'in/two.yaml', '--target', 'edge', '--remove', 'edge'], /is the target/],
  [['advise', 'in/two.yaml', '--target', 'edge', '--out', 'in/two.yaml'], /would overwrite/],
  [['advise', 'in/two.yaml', '--target', 'edge', '--out', 'no/where.yaml'], /no such file or folder/],
])('%j gets status 2', (args, message) => {
  expect(tailplan(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(readFileSync(path.join(folder, 'in/two.yaml'), 'utf8')).toBe(scenario);
});

test('a run of hours says so first', async () => {
  expect(await firstOutput(['simulate', 'in/two.yaml', '--duration', '3000h', '--threads', '1'], ['stderr'])).toEqual([
    expect.stringMatching(/will take roughly [\d.]+ hours/),
  ]);
});

test.runIf(process.platform === 'linux')('with no display, app says so and serves instead', async () => {
  expect(await firstOutput(['app'], ['stderr', 'stdout'])).toEqual([
    expect.stringMatching(/no display/),
    expect.stringMatching(/http:\/\/127.0.0.1:\d+\/\S{32}\//),
  ]);
});

test.each(readdirSync(path.join(root, 'resources/examples')).filter((name) => name.endsWith('.yaml')))(
  'the example %s runs, and has a queue that may go',
  (name) => {
    const file = path.join(root, 'resources/examples', name);
    const { targets } = json('simulate', file, '--duration', '0.2', '--warmup', '0', '--replications', '2');
    const { queue, flow } = targets[0].target;
    expect(
      json('advise', file, ...(queue ? ['--target', queue] : ['--flow', flow])).queues.some(
        ({ verdict, basis }) => verdict !== 'keep' && basis === 'predicted',
      ),
    ).toBe(true);
  },
);
