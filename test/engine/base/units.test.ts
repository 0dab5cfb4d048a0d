import { expect, test } from 'vitest';
import { showOdds, showRate, showTime } from '../../../src/engine/base/display';
import { parseQuantity } from '../../../src/engine/base/units';

test.each([
  ['2.5 Gbit/s', 'rate', 2.5e9],
  ['100Mbps', 'rate', 1e8],
  ['100 mbps', 'rate', 1e8],
  ['100 MBIT/S', 'rate', 1e8],
  ['10G', 'rate', 1e10],
  ['2,5 Mbit/s', 'rate', 2.5e6],
  ['0,125 Mbit/s', 'rate', 125e3],
  ['1,544,000', 'rate', 1_544_000],
  ['1.544.000,5 bit/s', 'rate', 1_544_000.5],
  ['1\u00a0544 kbit/s', 'rate', 1_544_000],
  ['1 MB/s', 'rate', 8e6],
  ['1 Mb/s', 'rate', 1e6],
  ['1e6', 'rate', 1e6],
  ['10GE', 'rate', 1e10],
  ['2.5 GbE', 'rate', 2.5e9],
  ['1000BASE-T', 'rate', 1e9],
  ['STM-16', 'rate', 2488.32e6],
  ['oc3c', 'rate', 155.52e6],
  ['4 × E1', 'rate', 8.192e6],
  ['10G x2', 'rate', 2e10],
  ['100 Mbit', 'rate', 1e8],
  ['1 in 1,000', 'ratio', 1e-3],
  ['1 in a million', 'ratio', 1e-6],
  ['64 kB', 'size', 64_000],
  ['64 KiB', 'size', 65_536],
  ['12 kbit', 'size', 1500],
  ['53 bytes', 'size', 53],
  ['352 ms', 'time', 0.352],
  ['3 µs', 'time', 3e-6],
  ['2 min', 'time', 120],
  ['0.1%', 'ratio', 0.001],
])('%s is a %s of %d', (text, dimension, expected) => expect(parseQuantity(text, dimension)).toBe(expected));

test.each([
  ['5 ms', 'rate', /is a time; expected a rate/],
  ['64 kB', 'rate', /is a size; expected a rate/],
  ['1 Mbit/s', 'size', /is a rate; expected a size/],
  ['5 m', 'time', /unknown unit/],
  ['5 furlongs', 'time', /unknown unit/],
  ['1,500 B', 'size', /ambiguous: write 1500 or 1.500/],
  ['64 kb', 'size', /bits or bytes/],
  ['10 MBPS', 'rate', /bits or bytes/],
  ['1 in 0', 'ratio', /unknown unit/],
  ['1.2.3', 'rate', /cannot read/],
  ['', 'rate', /cannot read/],
  ['1e999', 'rate', /cannot read/],
  [Infinity, 'rate', /expected a rate/],
  [true, 'time', /expected a time/],
])('%s is refused as a %s', (text, dimension, message) =>
  expect(() => parseQuantity(text, dimension)).toThrow(message),
);

test('figures are shown to three digits, and round up into the next unit', () => {
  expect([showRate(999_600), showRate(2_810_379), showTime(0.00012345), showOdds(1e-4)]).toEqual([
    '1 Mbit/s',
    '2.81 Mbit/s',
    '123 µs',
    '1 in 10,000',
  ]);
});
