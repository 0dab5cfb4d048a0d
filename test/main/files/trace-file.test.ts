import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readTraceFile } from '../../../src/main/files/trace-file';
import { scratch } from '../../support/scratch';
import { bellcoreTrace, withoutData } from '../../support/shared-data';

const { write } = scratch();
const read = (content) => readTraceFile(write('trace.txt', content));

// Synthetic.
const clean = '0.25 1090\n0.5 64\n1.75 1500\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each(
  Object.entries({
    clean,
    padded: '    0.250000  1090 \n    0.500000    64 \n    1.750000  1500 ',
    'byte-order mark and CRLF': `\ufeff${clean.replaceAll('\n', '\r\n')}`,
    'carriage returns': clean.replaceAll('\n', '\r'),
    'UTF-16': utf16(`\ufeff${clean}`),
    'UTF-16 big-endian, unmarked': utf16(clean).swap16(),
    gzip: gzipSync(clean),
    'legacy title': Buffer.from(`Mesure à Zürich\n\n${clean}`, 'latin1'),
    'title that starts with a year': `2024 capture of the uplink\n${clean}`,
    'comments and empty rows': '# seconds bytes\n0.25 1090\n\n# pause\n0.5 64\n;;\n1.75 1500\n\n',
    commas: 'time,size\n0.25,1090\n0.5,64\n1.75,1500\n',
    'commas and blanks': 'time, size\n0.25, 1090\n0.5, 64\n1.75, 1500\n',
    quoted: '"Time","Length"\n"0.25","1,090"\n"0.5","64"\n"1.75","1500"\n',
    'semicolons and decimal commas': 'Zeit;Bytes\n0,25;1.090\n0,5;64\n1,75;1500\n',
    'blanks and decimal commas': '0,25 1090\n0,5 64\n1,75 1500\n',
    'tabs and exponents': '2.5e-1\t1.09E+03\n5e-1\t64.0\n1.75\t1500\n',
    'columns the other way round': 'BYTES SECONDS\n1090 0.25\n64 0.5\n1500 1.75\n',
    'milliseconds and bits': 'Time (ms) Size (bits)\n250 8720\n500 512\n1750 12000\n',
    'units in a comma header': 'Time (ms),Frame size (bytes)\n250,1090\n500,64\n1750,1500\n',
    'further named columns': 'No.,Time,Length,Note\n1,0.25,1090,a\n2,0.5,64,b\n3,1.75,1500,c\n',
    'full-width digits': clean.replace('0.25', '０.２５'),
    'a late start': '774018.25 1090\n774018.5 64\n774019.75 1500\n',
  }),
)('%s reads the same', async (_, content) => {
  const { trace, summary } = await read(content);
  expect(summary).toEqual({
    format: 'bellcore-tl',
    records: 3,
    bytes: 2654,
    duration: 1.5,
    meanRate: (8 * 2654) / 1.5,
    warnings: [],
  });
  expect([[...trace.times], [...trace.sizes]]).toEqual([
    [0, 0.25, 1.5],
    [1090, 64, 1500],
  ]);
});

test('epoch times keep their nanoseconds', async () => {
  expect((await read('1561939200.000000100 64\n1561939200.000000200 64\n')).summary.duration).toBeCloseTo(1e-7, 15);
});

test('a first line that may be a title or a damaged record is skipped with a warning', async () => {
  expect((await read(`Link 7\n${clean}`)).summary).toMatchObject({
    records: 3,
    warnings: ['Skipped "Link 7" as a title.'],
  });
});

test('a step back in time is put in order, with a warning', async () => {
  const { trace, summary } = await read('1 10\n3 30\n2 20\n4 0\n');
  expect([...trace.sizes]).toEqual([10, 20, 30]);
  expect(summary.warnings).toEqual([expect.stringMatching(/steps back at 1 record/), expect.stringMatching(/size 0/)]);
});

test.each([
  ['', /no records/],
  ['0.1 64\n0.2 abc\n', /trace.txt, line 2: "abc" is not a size/],
  ['0.1 64\nTotal 64\n', /line 2: "Total" is not a time/],
  ['time,size\nNaN,64\n0.2,64\n', /line 2: "NaN" is not a time/],
  ['0.1,64\n#VALUE!,64\n', /line 2: "#VALUE!" is not a time/],
  ['536 49.125\n', /line 1: the size "49.125" is ambiguous/],
  ['0.1 -64\n', /line 1: "-64" is not a size/],
  ['0.1 64.5\n', /line 1: "64.5" is not a size/],
  ['0.1 64\n0.2\n', /line 2: expected 2 columns/],
  ['0,1,64\n', /line 1: expected 2 columns.* has 3/],
  ['0.1;64\n0,2;64\n', /line 2: .* another decimal mark/],
  ['gap size\n0.1 64\n', /these are gaps/],
  ['5 1\n4 1\n3 1\n2 1\n1 1\n', /time steps back in 80%/],
  ['1'.repeat(1e6), /line 1: the line is longer/],
  [Buffer.from([0xd4, 0xc3, 0xb2, 0xa1, 2, 0, 4, 0, 0, 0, 0, 0]), /not a text file/],
  [gzipSync(clean.repeat(50)).subarray(0, 30), /gzip data is cut off/],
])('refusal %#', (content, message) => expect(read(content)).rejects.toThrow(message));

test.skipIf(withoutData)('the Bellcore trace gives its known figures', async () => {
  const { summary } = await readTraceFile(bellcoreTrace);
  expect(summary).toMatchObject({
    records: 100_001,
    bytes: 46_417_808,
    duration: expect.closeTo(252.081096, 9),
    meanRate: expect.closeTo(1_473_107.146, 2),
  });
});
