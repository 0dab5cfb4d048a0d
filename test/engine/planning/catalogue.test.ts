import { expect, test } from 'vitest';
import { readCatalogue } from '../../../src/engine/planning/catalogue';
import { readRates } from '../../../src/engine/scenario/growth-rates';

const SPEEDS = [
  { capacity: 2.5e6, cost: 99.5 },
  { capacity: 1e9, cost: 15_000 },
];

test.each([
  '2.5 Mbit/s, 99.5\n1 Gbit/s, 15000\n',
  '1G\t15000\r\n\r\n2.5M\t99.5',
  'Prices, 2027\n\nCost (EUR);Speed (Mbit/s);Note\n99,5;2,5;copper\n15 000;1000;fibre, dark\n;;\n',
  '# from the tender\n"2.5 Mbps","$99.50"\n"1 Gbps","$15,000.00"',
  '2.5M, $99.50\n1G, $15,000',
  '2.5M,£99.50\n1G,£15,000',
  'capacity_mbps,cost\n2.5,99.5\n1000,15000',
  'Speed in Gbit/s;Price\n0,0025;99,5\n1;15000',
  '2.5M: 99.5\n1G: 15000\n500M: 20000',
  '- { capacity: 2.5 Mbit/s, cost: 99.5 }\r- { capacity: 1e9, cost: 15000 }',
  '[{"speed": 2500000, "price": 99.5}, {"speed": "1G", "price": 15000}]',
])('reads the catalogue %j', (text) => expect(readCatalogue(text)).toEqual(SPEEDS));

test.each([
  ['', /no speeds/],
  ['1G;900\n10G', /line 2: expected a speed and its cost/],
  ['1G;900\n1000M;800', /line 2: 1 Gbit\/s is listed twice/],
  ['1G;1.500', /line 1: .*ambiguous/],
  ['1G;1,500', /line 1: .*ambiguous/],
  ['1G;900\n#REF!;800', /line 2: cannot read "#REF!"/],
  ['1G, 1,500', /line 1: .*ambiguous/],
  ['1G;-5', /below 0/],
  ['64 kB;5', /is a size/],
  ['900;1G', /line 1/],
])('refuses the catalogue %j', (text, message) => expect(() => readCatalogue(text)).toThrow(message));

test('reads rates of growth, and refuses one that may be a percentage', () => {
  expect(readRates(['0.2', 'a=b = -5%'])).toEqual({ usual: 0.2, flows: [['a=b', -0.05]] });
  expect(() => readRates(['20'])).toThrow('write 20% or 2000%');
  expect(() => readRates(['a=1%', 'a=2%'])).toThrow('"a" has two rates');
});
