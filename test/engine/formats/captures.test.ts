import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { range } from '../../../src/engine/base/arrays';
import { readTraceFile } from '../../../src/main/files/trace-file';
import {
  block,
  forwardedCapture,
  interfaceBlock,
  packetBlock,
  pcapngOf,
  pcapOf,
  section,
  statisticsBlock,
  udp,
  words,
  wrappedCapture,
  WRAPPERS,
} from '../../support/captures';
import { lacks } from '../../support/programs';
import { scratch } from '../../support/scratch';

const { write } = scratch();
const read = (content, options) => readTraceFile(write('capture', content), options);

test.each([pcapOf, pcapngOf])(
  'packets 100 ns apart in 2019 stay so, at their length on the wire (%#)',
  async (writer) => {
    const { trace } = await read(
      writer(
        [999_999_900, 0, 100].map((nanoseconds, i) => ({
          seconds: 1561939200 + Math.sign(i),
          nanoseconds,
          length: 1500,
        })),
      ),
    );
    expect([[...trace.times], [...trace.sizes]]).toEqual([
      [0, 1e-7, 2e-7],
      [1500, 1500, 1500],
    ]);
  },
);

test('interfaces with binary clocks, offsets and old packet blocks line up', async () => {
  const { trace, summary } = await read(
    Buffer.concat([
      section(),
      interfaceBlock(6),
      interfaceBlock(0x8a, 1000),
      packetBlock({ ticks: 1001_000_000n }),
      packetBlock({ ticks: 1536n, via: 1 }),
      packetBlock({ ticks: 1003_000_000n, type: 2 }),
    ]),
  );
  expect([...trace.times]).toEqual([0, 0.5, 2]);
  expect(summary.warnings).toEqual([expect.stringMatching(/2 interfaces/)]);
});

const mixed = pcapOf(
  range(60).map((i) => ({
    seconds: i + 1,
    length: 100 + i,
    data: udp({
      src: [192, 0, 2, 1 + (i % 2)],
      dst: [198, 51, 100, 64 * (i % 4)],
      ports: [5000 + (i % 5), i % 3 ? 53 : 443],
      vlan: i % 6 ? undefined : 10 + (i % 12),
    }),
  })),
);

test.skipIf(lacks('tshark')).each([
  [{ src: '192.0.2.1' }, 'ip.src == 192.0.2.1'],
  [{ dst: '198.51.100.128/25', dstPort: '443' }, 'ip.dst == 198.51.100.128/25 && udp.dstport == 443'],
  [{ host: '02:00:00:00:00:02' }, 'eth.addr == 02:00:00:00:00:02'],
  [{ port: '5001-5002, 443' }, 'udp.port in {5001..5002, 443}'],
  [{ vlan: '16', protocol: 'UDP' }, 'vlan.id == 16 && udp'],
])('the filter %j takes what tshark takes', async (options, filter) => {
  const lengths = execFileSync(
    'tshark',
    ['-r', write('mixed', mixed), '-Y', filter, '-T', 'fields', '-e', 'frame.len'],
    { stdio: 'pipe' },
  );
  expect([...(await read(mixed, options)).trace.sizes]).toEqual(String(lengths).trim().split('\n').map(Number));
});

test.skipIf(lacks('editcap')).each(['pcap', 'modpcap', 'nokiapcap', 'rh6_1pcap', 'suse6_3pcap'])(
  "editcap's %s gives the same packets, through a filter too",
  async (variant) => {
    const rewritten = execFileSync('editcap', ['-F', variant, write('mixed', mixed), '-']);
    for (const options of [{}, { dstPort: '443' }])
      expect(await read(rewritten, options)).toEqual(await read(mixed, options));
  },
);

test('later fragments follow the ports of their first', async () => {
  const packets = [{ fragment: 0x2000 }, { fragment: 185, ports: [1, 1] }, { ports: [9, 9] }].map((header, i) => ({
    seconds: i + 1,
    data: udp(header),
  }));
  expect((await read(pcapOf(packets), { port: '53' })).summary.records).toBe(2);
});

test.each([
  [{ src: '10.0.0.1' }, /none of the capture's 60 packets passes/],
  [{ src: '10.0.0.256' }, /filter src: "10.0.0.256" is not an address/],
  [{ port: '70000' }, /from 0 to 65535/],
  [{ protocol: 'http' }, /"http" is not known/],
])('the filter %j is refused', (options, message) => expect(read(mixed, options)).rejects.toThrow(message));

test('segments above the MTU are warned of, unless the link has jumbo frames', async () => {
  const offloaded = pcapOf([1514, 8754].map((length, seconds) => ({ seconds, length })));
  expect((await read(offloaded)).summary.warnings).toEqual([expect.stringMatching(/exceeded by 1 packet.*offloaded/)]);
  expect((await read(offloaded, { mtu: 9000 })).summary.warnings).toEqual([]);
});

test('a capture that is cut off yields what is whole, even inside gzip', async () => {
  const packets = range(100_000).map((i) => ({ seconds: 1, nanoseconds: 1000 * i }));
  const stored = gzipSync(pcapOf(packets.slice(0, 100)), { level: 0 });
  for (const [content, records] of [
    [pcapOf(packets).subarray(0, -1), 99_999],
    [pcapngOf(packets.slice(0, 100)).subarray(0, -70), 99],
    [stored.subarray(0, -20), 99],
  ]) {
    expect((await read(content)).summary).toMatchObject({ records, warnings: [expect.stringMatching(/cut off/)] });
  }
});

test('packets far out of order are sorted with their sizes', async () => {
  const order = range(5000).map((i) => (i * 2003) % 5000);
  const { trace } = await read(pcapOf(order.map((i) => ({ seconds: 1, nanoseconds: i, length: 100 + (i % 1000) }))));
  expect([...trace.sizes]).toEqual(range(5000).map((i) => 100 + (i % 1000)));
});

test.each(Object.entries(WRAPPERS))(
  'the headers of %s are not traffic, and filters see past them',
  async (_, wrapper) =>
    expect((await read(wrappedCapture(wrapper), { dstPort: '53' })).summary).toMatchObject({ records: 10, bytes: 640 }),
);

test("a mirror's headers are told of, and can be kept", async () => {
  const capture = wrappedCapture(WRAPPERS['ERSPAN II']);
  expect((await read(capture)).summary.assumptions).toMatchObject([{ option: 'mirror', basis: 'guess' }]);
  expect((await read(capture, { mirror: 'outer' })).summary.bytes).toBe(10 * (64 + 50));
});

test('a capture on "any" counts a forwarded packet once, or says that it does not', async () => {
  const records = async (version, options) => (await read(forwardedCapture(version), options)).summary.records;
  expect((await read(forwardedCapture(2))).summary).toMatchObject({
    records: 11,
    assumptions: [{ option: 'interface', value: '2', basis: 'guess', choices: ['2', '3'] }],
  });
  expect([await records(2, { interface: '3' }), await records(2, { interface: 'all' })]).toEqual([10, 21]);
  expect((await read(forwardedCapture(1))).summary.warnings).toEqual([expect.stringMatching(/twice.*direction/)]);
  expect(await records(1, { direction: 'out' })).toBe(10);
});

test.each([
  [
    'the latest statistics of the interface and the system',
    [statisticsBlock({ 5: 100 }), statisticsBlock({ 5: 600, 7: 300 })],
  ],
  ['a count beside a packet', [block(6, words(0, 1, 0, 0, 64, 0x80004, 909, 0, 0))]],
])('drops are told of, from %s', async (_, blocks) => {
  const capture = Buffer.concat([pcapngOf(range(100).map((i) => ({ nanoseconds: 1e6 * i }))), ...blocks]);
  expect((await read(capture)).summary.warnings).toEqual([
    expect.stringMatching(/dropped 90\d of 1,0\d0 packets \(90%\)/),
  ]);
});
