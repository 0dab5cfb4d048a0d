import { describe, expect, test } from 'vitest';
import { range } from '../../../src/engine/base/arrays';
import { reasonsOf } from '../../../src/engine/formats/assumptions';
import { traceFacts } from '../../../src/engine/formats/traces/facts';
import { kindOfFile } from '../../../src/main/files/file-kind';
import { readTraceFile } from '../../../src/main/files/trace-file';
import {
  at,
  lines,
  RATE,
  rateAt,
  RATES_WORKBOOK,
  stamp,
  START,
  TOOL_SAMPLES,
  total,
} from '../../support/monitor-samples';
import { scratch } from '../../support/scratch';
import { ENCODINGS, TABLE_VARIANTS } from '../../support/text-variants';
import { workbookOf } from '../../support/workbooks';

const { write } = scratch();
async function read(content, options) {
  const { summary, trace } = await readTraceFile(write('export', content), options);
  return { ...summary, trace, said: reasonsOf(summary).join(' ') };
}

const SILENT = /^$/;
const DAY = 86_400;
const MONTHS = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const perMonth = (i) => (RATE * MONTHS[i] * DAY) / 8e9;
const counter = (change) => lines('time,ifHCInOctets', (i) => `${at(i)},${change(5e13 + total(i), i)}`, 25);
const comma = (value) => String(value).replace('.', ',');
const jittered = (i) => 60 * i + [0, 19, -14, 25, 3][i % 5];

/** Each has a mean of 8 Mbit/s: the file, what must be said of it, and any options. */
const KINDS = {
  'the plain one of several columns is taken': {
    'a minimum, a maximum and a mean': [
      lines('Time,Min (bps),Max (bps),Avg (bps)', (i) => `${at(i)},${rateAt(i) / 2},${2 * rateAt(i)},${rateAt(i)}`),
      /"Avg \(bps\)"/,
    ],
    "a port's speed before its traffic": [
      lines('Time,ifSpeed (bit/s),Inbound (bit/s)', (i) => `${at(i)},1000000000,${rateAt(i)}`),
      SILENT,
    ],
    'both ways before one': [
      lines('Time,Total (kbit/s),In (kbit/s)', (i) => `${at(i)},${rateAt(i) / 500},${rateAt(i) / 1000}`),
      /not "Total/,
    ],
    'per cent of a speed in a title': [
      lines(['Interface speed: 100 Mbps', 'Time;Util'], (i) => `${at(i)};${comma(rateAt(i) / 1e6)} %`),
      SILENT,
    ],
    'per cent of ifHighSpeed': [
      lines('time,errors,ifHighSpeed,In %', (i) => `${at(i)},${i % 3},1000,${rateAt(i) / 1e7}`),
      SILENT,
    ],
    'per cent of a speed that is given': [
      lines('Time,Utilisation (%)', (i) => `${at(i)},${rateAt(i) / 1e6}`),
      SILENT,
      { speed: 1e8 },
    ],
  },
  'bad readings are not believed': {
    'a long outage of zeros': [
      lines('time,ifHCInOctets', (i) => `${at(i)},${i > 20 && i < 50 ? 0 : 1e13 + 3e8 * i}`, 80),
      /29 bad readings/,
    ],
    'a poll stored as -1': [counter((value, i) => (i === 9 ? -1 : value)), /1 interval of 300 s had no reading/],
    'but a quiet spell is none': [
      lines('time,ifHCInOctets', (i) => `${at(i)},${1e13 + 375e6 * (i < 30 ? i : Math.max(30, i - 20))}`, 101),
      SILENT,
    ],
    'three zeros in a row': [counter((value, i) => (i > 8 && i < 12 ? 0 : value)), /3 bad readings/],
    'one reading far too high': [counter((value, i) => (i === 7 ? 9e15 : value)), /1 bad reading/],
    'one reading cut to 32 bits': [counter((value, i) => (i === 7 ? value % 2 ** 32 : value)), /1 bad reading/],
    'zeros before the first reading': [
      lines('time,ifHCInOctets', (i) => `${at(i)},${i < 2 ? 0 : 5e13 + total(i - 2)}`, 27),
      /2 bad readings/,
    ],
    'a zero in a counter with no name': [
      lines(undefined, (i) => `${START + 300 * i} ${i === 5 ? 0 : 5e13 + total(i)}`, 25),
      /1 bad reading/,
    ],
    'updates at every third poll': [
      lines('time,ifInOctets', (i) => `${10 * i},${3e7 * Math.floor(i / 3)}`, 31),
      /only every 30 s/,
    ],
    'updates every 15 s, polled every 10 s': [
      lines('time,ifInOctets', (i) => `${10 * i},${15e6 * Math.floor(i / 1.5)}`, 33),
      /only every 15 s/,
    ],
    'one stale reading': [counter((value, i) => (i === 9 ? 5e13 + total(8) : value)), /1 stale reading/],
    'coarse rounding': [
      lines('Time,In (Mbit/s)', (i) => `${at(i)},${[0, 10, 10, 20, 0, 0, 10, 10, 10, 10][i % 10]}`, 20),
      /rounded/,
    ],
    'a leap that is dropped': [
      lines('Time,In (bit/s)', (i) => `${at(i)},${i < 24 ? rateAt(i) : 4e11}`, 25),
      SILENT,
      { leaps: 'drop' },
    ],
  },
  'intervals need not be equal': {
    quarters: [
      lines(
        'Quarter,Traffic (GB)',
        (i) => `2023-${['01', '04', '07', '10'][i]}-01,${[7776, 7862.4, 7948.8, 7948.8][i]}`,
        4,
      ),
      SILENT,
    ],
    'a counter polled at odd times': [
      lines('time,ifHCInOctets', (i) => `${START + jittered(i)},${1e12 + 1e6 * jittered(i)}`),
      /from 27 s to 99 s apart/,
    ],
    'a counter whose polls slow down': [
      lines(
        'time,ifHCInOctets',
        (i) => `${i < 12 ? 60 * i : 120 * i - 720},${1e6 * (i < 12 ? 60 * i : 120 * i - 720)}`,
      ),
      /from 60 s to 120 s apart/,
    ],
    'rates whose step grows': [
      lines('time,In (Mbit/s)', (i) => (i < 12 ? `${START + 300 * i},14` : `${START + 3300 + 1800 * (i - 11)},7`)),
      /from 300 s to 1,800 s apart/,
    ],
    'months, month first': [
      lines('Date,Volume (GB)', (i) => `${i + 1}/1/2024,${perMonth(i)}`, 12),
      /taken as months apart/,
    ],
    'months by name': [
      lines('Month,Traffic (GB)', (i) => `${['Jan', 'Feb', 'Mar', 'Apr', 'May'][i]}-24,${perMonth(i)}`, 5),
      SILENT,
    ],
    'months by number': [lines('Period;Traffic (GB)', (i) => `2024-0${i + 1};${comma(perMonth(i))}`, 8), SILENT],
    'days that could be months': [
      lines('Date,Volume (GB)', (i) => `01/0${i + 1}/2024,86.4`, 7),
      SILENT,
      { dateOrder: 'month-first' },
    ],
  },
  'one of several series is taken': {
    'ports one after another': [
      lines(
        'host,ifName,time,ifHCInOctets',
        (i) => `r1,xe-${Math.floor(i / 2500)},${START + 300 * (i % 2500)},${(i < 2500 ? 3e8 : 1e7) * (i % 2500)}`,
        2600,
      ),
      /2 series.*"xe-0"/,
    ],
    "Zabbix's items, by number": [
      lines(
        'itemid,clock,value (bit/s)',
        (i) => `${4711 + (i % 2)},${START + 300 * (i >> 1)},${i % 2 ? rateAt(i >> 1) : 9}`,
        48,
      ),
      SILENT,
      { series: '4712' },
    ],
    'items that name their unit': [
      lines(
        'Time,Metric,Value',
        (i) => `${at(i >> 1)},${i % 2 ? 'Bits sent' : 'Bits received'},${i % 2 ? 9 : rateAt(i >> 1)}`,
        48,
      ),
      /Only "Bits received"/,
    ],
    'names with no header': [
      lines(undefined, (i) => `${at(i >> 1)},${i % 2 ? 'west' : 'east'},${i % 2 ? 9 : rateAt(i >> 1)}`, 48),
      /Only "east"/,
      { unit: 'bit/s' },
    ],
    'but a remark is no series': [
      lines('Time,Remark,In (bit/s)', (i) => `${at(i)},${i % 7 ? 'ok' : 'slow'},${rateAt(i)}`),
      SILENT,
    ],
  },
  "a monitor's own units are known": {
    'RRDtool, named as a counter': [
      lines('        INOCTETS\n', (i) => `${START + 300 * i}: ${(rateAt(i) / 8).toExponential(10)}`),
      /RRDtool keeps rates/,
    ],
    "RRDtool's JSON": [
      JSON.stringify({
        about: 'RRDtool graph JSON output',
        meta: { start: START, step: 300, legend: ['in bits/s'] },
        data: range(2400).map((i) => [rateAt(i)]),
      }),
      SILENT,
    ],
    "MRTG's older rows": [
      lines(
        `${START} 9 9`,
        (i) =>
          i < 12 ? `${START - 300 * i} 1500000 1 2000000 1` : `${START - 3600 - 1800 * (i - 12)} 750000 1 2000000 1`,
        16,
      ),
      /apart/,
    ],
    'a query in megabits': [
      lines('Time,8 * sum(irate(node_network_receive_bytes_total[1m])) / 1e6', (i) => `${at(i)},${rateAt(i) / 1e6}`),
      /in Mbit\/s/,
    ],
    "PRTG's megabytes": [
      lines('Date Time,Traffic In (volume)', (i) => `${at(i)},${((300 * rateAt(i)) / 8 / 2 ** 20).toFixed(4)} MByte`),
      SILENT,
    ],
    "Zabbix's bits": [lines('Time,eth0: Bits sent', (i) => `${at(i)},${rateAt(i)}`), /as Zabbix/],
  },
  'a unit is found wherever it is': {
    'in a column': [
      lines('time,value,unit', (i) => `${at(i)},${i % 2 ? `${rateAt(i) / 1e3},kbps` : `${rateAt(i) / 1e6},Mbps`}`),
      SILENT,
    ],
    "in a workbook's cell format": [RATES_WORKBOOK, /only "Uplink" was read/],
  },
  'dates and numbers are read as people save them': {
    "a spreadsheet's days over a repeated hour": [
      lines('Time,In (bit/s)', (i) => `${(45592 + (i < 12 ? i : i - 4) / 96).toFixed(10)},${rateAt(i)}`),
      /twice/,
    ],
    'milliseconds that all have a comma': [
      lines('Time (ms)\tIn (bit/s)', (i) => `${(1000 + 250 * i).toLocaleString('en')}\t${rateAt(i)}`),
      /mark thousands/,
    ],
    'the morning on which America repeats an hour': [
      lines('Time,ifHCInOctets', (i) => `11/3/2024 ${[12, 1, 1, 2][i >> 1]}:${i % 2 ? 30 : '00'} AM,${18e8 * i}`, 8),
      /twice.*New_York/,
    ],
    "a workbook's dates and times apart": [
      workbookOf({
        Rates: [
          ['Date', 'Time', 'In (bit/s)'],
          ...range(24).map((i) => [[45418, 'dd.mm.yyyy'], [i / 288, 'hh:mm'], rateAt(i)]),
        ],
      }),
      SILENT,
    ],
    'seconds with thousands marks': [
      lines('Time (s);In (bit/s)', (i) => `${(300 * i).toLocaleString('de')};${rateAt(i)}`),
      SILENT,
    ],
    'German months': [lines('Datum;Volumen (GB)', (i) => `${i + 1}. März 2024;86,4`, 9), SILENT],
    'weekdays and ordinals': [
      lines('Day,Traffic (GB)', (i) => `"${['Mon, May 6th', 'Tue, May 7th', 'Wed, May 8th'][i]}, 2024",86.4`, 3),
      SILENT,
    ],
    'month names between blanks': [
      lines(undefined, (i) => `${i + 1} Jun 2024 86400`, 9),
      /counts per interval/,
      { unit: 'MB' },
    ],
    'no year, over New Year': [
      lines('Time,Volume (GB)', (i) => `${['Dec 30', 'Dec 31', 'Jan  1', 'Jan  2'][i]} 06:00:00,86.4`, 4),
      SILENT,
    ],
    "a spreadsheet's whole days": [lines('Date,Traffic (GB)', (i) => `${45418 + i},86.4`), /spreadsheet/],
    "a spreadsheet's days, cut short": [
      lines('Time,In (bit/s)', (i) => `${(45418 + i / 288).toFixed(5)},${rateAt(i)}`),
      /spreadsheet/,
    ],
    'a counter over the hour that America skips': [
      lines(
        'time,ifHCInOctets',
        (i) => `${stamp(Date.UTC(2024, 2, 10) / 1000 + 600 * i + (i < 12 ? 0 : 3600))},${6e8 * i}`,
      ),
      /skipped.*New_York/,
    ],
    'hours, newest first, over the hour that Britain repeats': [
      lines('Time,Volume (GB)', (i) => `27/10/2024 0${[4, 3, 2, 1, 1, 0][i]}:00,3.6`, 6),
      /twice.*London/,
    ],
  },
  'ordinary traces are not refused': {
    "iperf 2's CSV, quoted": [
      lines(undefined, (i) =>
        ['20240506080000', '192.0.2.1', 4051, '192.0.2.9', 5001, 3, `${i}.0-${i + 1}.0`, 1, rateAt(i)]
          .map((cell) => `"${cell}"`)
          .join(', '),
      ),
      SILENT,
    ],
    'outbound below zero, with units': [lines('Time,Out', (i) => `${at(i)},-${rateAt(i) / 1e6} Mb/s`), /below zero/],
    'summary figures': [
      `${lines('Time,In (bit/s)', (i) => `${at(i)},${rateAt(i)}`)}\nMinimum,1\nMax:,9\n95th percentile,8\nAverages (of 24 values),5\n`,
      /summary figures/,
    ],
  },
};

describe.each(Object.entries(KINDS))('%s', (_, files) =>
  test.each(Object.entries(files))('%s', async (_, [content, said, options]) => {
    const found = await read(content, options);
    expect(found.meanRate / RATE).toBeCloseTo(1, 4);
    expect(found.said).toMatch(said);
    expect(found.trace.sizes.reduce((sum, size) => sum + size, 0) / found.bytes).toBeCloseTo(1, 4);
    expect(await kindOfFile(write('export', content))).toBe('trace');
  }),
);

describe.each(Object.entries(TOOL_SAMPLES))('%s', (format, [text, rate]) => {
  const { 'semicolons and decimal commas': continental, ...others } = TABLE_VARIANTS;
  const variants = /^(mrtg|ns2|flow)/.test(format)
    ? { ...others, continental }
    : /json|ffprobe/.test(format)
      ? ENCODINGS
      : others;
  test.each(Object.entries(variants))('reads the same with %s', async (_, change) => {
    const found = await read(change(text));
    expect([found.format, found.meanRate / rate]).toEqual([format, expect.closeTo(1, 4)]);
    expect(await kindOfFile(write('export', change(text)))).toBe('trace');
  });
});

test('uneven polls of a steady link are steady, and cover the time that passed', async () => {
  const { trace, duration } = await read(KINDS['intervals need not be equal']['a counter polled at odd times'][0]);
  expect([new Set(trace.sizes).size, duration]).toEqual([1, expect.closeTo(jittered(23), 4)]);
});

test('a true reset, and a counter that wraps at every other poll, are no bad readings', async () => {
  expect((await read(counter((value, i) => (i < 9 ? value : value - 5e13 - total(9))))).said).toMatch(
    /^The counter was reset in 1 interval[^.]*\.$/,
  );
  const wrapping = await read(lines('time,ifInOctets', (i) => `${2400 * i},${(24e8 * i) % 2 ** 32}`));
  expect([wrapping.meanRate, wrapping.said]).toEqual([RATE, expect.not.stringMatching(/bad/)]);
});

test("Zeek's and a cloud's flows are spread over their durations", async () => {
  const zeek = lines(
    ['#fields\tts\tid.orig_h\tduration\torig_bytes\torig_pkts', '#types\ttime\taddr\tinterval\tcount\tcount'],
    (i) => `${START + i}.000000\t192.0.2.${i}\t7.000000\t1250000\t900`,
  );
  const cloud = lines(
    'srcaddr dstaddr packets bytes start end',
    (i) => `192.0.2.${i} 192.0.2.99 900 1250000 ${START + 23 - i} ${START + 30 - i}`,
  );
  for (const text of [zeek, cloud]) {
    const { trace, meanRate, said } = await read(text);
    expect([meanRate, trace.sizes[0], trace.sizes[15], said]).toEqual([
      RATE,
      Math.round(1250000 / 7),
      1250000,
      expect.stringMatching(/flow records, not packets/),
    ]);
  }
});

test.each([
  [
    lines('Time,In (bit/s)', (i) => `${at(i)},${i === 9 ? 4e11 : rateAt(i)}`),
    /leaps to .* carries 100% of the traffic/,
  ],
  [
    lines('Time,Port speed (Mbit/s),In (Mbit/s)', (i) => `${at(i)},8,${rateAt(i) / 1e6}`),
    /above the port's speed of 8 Mbit\/s/,
  ],
  [lines(undefined, (i) => `${(i * i) / 64} ${i === 9 ? 15001500 : 64 + ((i * 7919) % 1400)}`), /One record of 15 MB/],
  [lines(undefined, (i) => `${(Math.floor(i / 20) / 100).toFixed(2)} ${64 + i}`, 400), /clock ticks only every 10 ms/],
])('a last look doubts file %#', async (content, said) => expect((await read(content)).said).toMatch(said));

test.each([
  [lines('Time,Utilization (%)', (i) => `${at(i)},5.5`), {}, /share of the port's speed/],
  [
    lines('Time,Port,In (bit/s)', (i) => `${at(i >> 1)},p${i % 2},5`),
    { series: 'p9' },
    /no series "p9". Choose from p0, p1/,
  ],
  [Buffer.from('RIFF\0\0\0\0AVI LIST'), {}, /AVI video.*ffmpeg/],
  [Buffer.from('RRD\x000003\0'), {}, /RRDtool database.*rrdtool fetch/],
  [Buffer.from('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0', 'latin1'), {}, /XLS.*Save it as XLSX/],
])('refusal %#', (content, options, message) => expect(read(content, options)).rejects.toThrow(message));

test('twelve months are shown as the days that they have', async () => {
  const year = await read(KINDS['intervals need not be equal']['months, month first'][0]);
  expect(traceFacts(year)).toContainEqual(['Duration', '366 days']);
});
