import { expect, test } from 'vitest';
import { kindOfFile } from '../../../src/main/files/file-kind';
import { readTraceFile } from '../../../src/main/files/trace-file';
import { scratch } from '../../support/scratch';

// Synthetic tables, in the forms that monitors and data tools write.
const { write } = scratch();
const read = async (content, options) => (await readTraceFile(write('trace.txt', content), options)).summary;
const guessed = ({ assumptions }) => assumptions.filter(({ basis }) => basis === 'guess').map(({ option }) => option);
const rows = (count, row) => Array.from({ length: count }, (_, i) => `${row(i)}\n`).join('');
const polls = (name, values) => `Time (s),${name}\n${rows(values.length, (i) => `${300 * i},${values[i]}`)}`;

test.each([
  ['bits_per_second', 1],
  ['Bytes per second', 8],
  ['Bytes / second', 8],
  ['bytes_sec', 8],
  ['Bytes Total/sec', 8],
  ['Bytes per minute', 8 / 60],
  ['Megabits per second', 1e6],
  ['K bits/s', 1e3],
  ['kBytes/s', 8e3],
  ['rxbps', 1],
  ['rxkB/s', 8 * 1024],
  ['inMbps', 1e6],
  ['Port 1 Mbps', 1e6],
  ['Octets in Mbit/s', 1e6],
  ['bitrate', 1, ['unit']],
  ['rate(receive_bytes_total[5m])', 8, ['unit']],
  ['Traffic (Mb)', 1e6 / 300, ['unit']],
])('one of a column called %s is %d bit/s', async (name, worth, guesses = []) => {
  const summary = await read(polls(name, [1000, 3000]));
  expect(summary.meanRate / 2000 / worth).toBeCloseTo(1, 12);
  expect(guessed(summary)).toEqual(guesses);
});

test.each([
  ['TimeMS,sizebits\n0.5,800\n250.5,800\n'],
  ['time_millis,size\n0.5,100\n250.5,100\n'],
  ['"time_ms" "size_bits"\n"1" 0.5 800\n"2" 250.5 800\n'],
  ['# times in ms, sizes in bits\n0.5 800\n250.5 800\n', ['unit', 'timeUnit']],
  ['# 10 Gbit/s uplink\n0.5 100\n0.75 100\n'],
  ['0,1\n0.5,100\n0.75,100\n'],
  [',time,size\n0,0 days 00:00:00.5,100\n1,0 days 00:00:00.75,100\n'],
  ['ts_sec,ts_usec,incl_len,orig_len\n1700000000,800000,64,100\n1700000001,50000,64,100\n'],
  ['Time,ms,Length\n10:00:00,800,100\n10:00:01,50,100\n'],
  ['Mar  1, 2024 11:00:00.50 UTC,100\nMar  1, 2024 11:00:00.75 UTC,100\n'],
  ['rtt_ms,src,dst,stamp,Length\n5.1,a,b,0.500000,100\n5.2,a,b,0.750000,100\n'],
])('%j is 200 B in a quarter of a second', async (content, guesses = []) => {
  const summary = await read(content);
  expect(summary).toMatchObject({ records: 2, bytes: 200, duration: expect.closeTo(0.25, 9) });
  expect(guessed(summary)).toEqual(guesses);
  expect(await kindOfFile(write('file', content))).toBe('trace');
});

const sizes = (i) => 500 + ((i * 7919) % 900);
const total = (count) => Array.from({ length: count }, (_, i) => sizes(i)).reduce((sum, size) => sum + size);

test.each(
  Object.entries({
    'a counter on a link that is often idle': [polls('ifHCInOctets', [9e9, 9e9, 9e9, 9e9 + 70, 9e9 + 70]), 70, 1200],
    'a counter with the newest first': ['time,ifHCInOctets\n600,9500\n300,9200\n0,9000\n', 500, 600],
    'a counter named after its port': [
      polls('eth0 ifInOctets', [4e9, 4.2e9, 4.4e9 - 2 ** 32, 4.6e9 - 2 ** 32]),
      6e8,
      900,
    ],
    'a unit in each cell': [polls('eth0', ['1.5 Mb/s', '500 kb/s', '0 b/s']), 75e6, 900],
    'three decimals of a large unit': [polls('Mbps', ['1.500', '2.500']), 150e6, 600],
    'polls that failed': [polls('Octets', [5, 6, 'NA', 7, 8]), 26, 1200],
    'settings above the header': [
      'Title,eth0\nVertical Label,bits per second\nStart Date,2024-03-01 11:00:00\nStep,300\nDate,Inbound\n' +
        rows(3, (i) => `2024-03-01 11:${10 + 5 * i}:00,8.0e+03`),
      9e5,
      900,
    ],
    'packed dates': ['Time,Octets\n20240301115500,5\n20240301120000,7\n', 12, 600],
    'dates and times apart': ['Date,Time,Octets\n2024-03-01,09:00,5\n2024-03-02,10:00,7\n', 12, 50 * 3600],
    'dates with the year last': [
      `Date,Octets\n${rows(2, (i) => `Fri Mar  1 11:0${5 * i}:00 UTC 2024,500`)}`,
      1000,
      600,
    ],
    'frames with units in their names': [
      `frame,type,time_ms,size_bits\n${rows(25, (i) => `${i},P,${40 * i},${8 * sizes(i)}`)}`,
      total(25),
      1,
    ],
    'frames with their sizes elsewhere': [
      `frame,type,size,qp\n${rows(25, (i) => `${i},P,${sizes(i)},30`)}`,
      total(25),
      1,
    ],
    'frames beside their row numbers': [`,size\n${rows(25, (i) => `${i},${sizes(i)}`)}`, total(25), 1],
  }),
)('%s', async (_, [content, bytes, duration]) =>
  expect(await read(content)).toMatchObject({ bytes, duration: expect.closeTo(duration, 9) }),
);

test('what may not be the traffic is told of', async () => {
  expect(guessed(await read('time,Speed (bps),Inbound\n0,1000000,5\n300,1000000,7\n'))).toContain('sizeColumn');
  expect(guessed(await read('frame.time_epoch,ip.len\n0.5,60\n0.75,40\n'))).toEqual(['sizeColumn']);
  expect((await read(polls('Packet count', [5, 7]))).warnings.join()).toMatch(/neither bits nor bytes/);
  expect((await read('time,octets\n0,1\n300,1\n600,1\n900,1\n960,1\n')).warnings.join()).toMatch(
    /from 60 s to 300 s apart/,
  );
  await expect(read('1700000000.5 IP 192.0.2.1.80 > 192.0.2.2.99: tcp 512\n')).rejects.toThrow(/tcpdump.*-w/);
});

test("tshark's statistics of intervals are counts", async () => {
  const text = `| Interval | Frames | Bytes |\n${rows(6, (i) => `| 0.${i} <> 0.${i + 1} | 30 | ${20 * sizes(i)} |`)}`;
  expect(await read(text)).toMatchObject({ kind: 'counts', bytes: 20 * total(6), duration: expect.closeTo(0.6, 9) });
});

test("sound among ffprobe's unlabelled packets is warned of", async () => {
  const video = (i) => `${(i / 25).toFixed(6)},${sizes(i)},${i ? '_' : 'K'}_`;
  const sound = (i) => `${(i / 25 + 0.013).toFixed(6)},200,K_\n${(i / 25 + 0.027).toFixed(6)},200,K_`;
  expect((await read(rows(50, video))).warnings).toEqual([]);
  expect((await read(rows(50, (i) => `${video(i)}\n${sound(i)}`))).warnings.join()).toMatch(/Sound/);
});

test("RRDtool's rows are counts, and their unit is a guess at a rate", async () => {
  const value = (i) => (i < 10 ? (1000.5 + 200 * (i % 2)).toExponential(10) : '-nan');
  const text = `              traffic_in\n\n${rows(12, (i) => `${1_700_000_100 + 300 * i}: ${value(i)}`)}`;
  expect((await read(text)).assumptions.find(({ option }) => option === 'unit').why).toContain('taken as bytes/s');
  expect(await read(text, { unit: 'bytes/s' })).toMatchObject({ records: 10, duration: 3000, meanRate: 8 * 1100.5 });
});

test.each([0, 2, 150, 2500])("RRDtool's series are told by name, after %i rows with no reading", async (unknown) => {
  const values = (i) =>
    i < unknown ? '-nan -nan' : [1000.5, 300.25].map((mean) => (mean + 100 * (-1) ** i).toExponential(10)).join(' ');
  const text = `      ds0      ds1\n\n${rows(unknown + 10, (i) => `${1_700_000_100 + 300 * i}: ${values(i)}`)}`;
  const first = await read(text, { unit: 'bytes/s' });
  expect(first).toMatchObject({ kind: 'counts', records: 10, duration: 3000, meanRate: 8 * 1000.5 });
  expect(guessed(first)).toContain('sizeColumn');
  expect(first.warnings.join()).not.toMatch(/title/);
  expect((await read(text, { unit: 'bytes/s', sizeColumn: 'ds1' })).meanRate).toBe(8 * 300.25);
});

test('polled fractions in a wide table are counts, and its times are no counter', async () => {
  const text = rows(10, (i) => `${1_700_000_100 + 60 * i},${40.5 + (i % 2)},${70.25 - (i % 3)}`);
  const summary = await read(text, { unit: 'Mbit/s' });
  expect(summary).toMatchObject({ kind: 'counts', duration: 600, meanRate: 41e6 });
  expect(guessed(summary)).toContain('sizeColumn');
});
