import { expect, test } from 'vitest';
import { readPriceList } from '../../../src/engine/planning/catalogue';
import { readValues } from '../../../src/engine/simulation/sweep-parameters';
import { workbookOf } from '../../support/workbooks';

// Synthetic lists, each of 100 Mbit/s for 300 and 10 Gbit/s for 4,000.
const SPEEDS = [
  { capacity: 1e8, cost: 300 },
  { capacity: 1e10, cost: 4000 },
];

test.each([
  ['Speed;Setup cost;Monthly price\n100M;900;300\n10G;950;4000', /"Monthly price" .*, not "Setup cost"/],
  ['Product,NRC,EUR/Mbps,MRC,Bandwidth\nS,1,3,300,100 Mbit\nL,1,0.4,4000,10GE', /"MRC" .*, not "EUR\/Mbps"/],
  ['Speed (Mbit/s),Price per Gbit/s\n100,3000\n10000,400', /times the speed/],
  ['Speeds in Gbit/s\nSpeed,Cost\n0.1,300\n10,4000', /as Gbit\/s, which a title mentions/],
  ['Speed,Unit,Price,Currency\n100,Mbps,300,EUR\n10,Gbps,4000,€', /^$/],
  ['Speed\tPrice\nMbit/s\tCHF\n100\t300.-\n10000\t4000.-', /^$/],
  ['100 Mbit/s 300\nEthernet 10 Gbit/s 4 000 €', /^$/],
  ['0,1 Gbit/s 300,00\n10 Gbit/s 4000,00', /^$/],
  ['100 Mbit/s\t300\nWave 10GE $4000', /^$/],
  ['Small;Fast Ethernet;300\nLarge;10GBASE-LR;4000', /^$/],
  [
    workbookOf({
      Notes: [['Made up']],
      Prices: [
        ['Speed', 'Price'],
        [
          [0.1, '0.0 "Gbit/s"'],
          [300, '[$€-407]0'],
        ],
        ['10G', 4000],
      ],
    }),
    /^$/,
  ],
])('price list %# is read', (content, warning) => {
  const { speeds, warnings } = readPriceList(content);
  expect(speeds).toEqual(SPEEDS);
  expect(warnings.join()).toMatch(warning);
});

test('each row that is dropped is named, with the reason', () => {
  const { speeds, rows, warnings, currency } = readPriceList('100M; €300\nAsk for more\n1G; €5000\n10G; EUR 4000');
  expect([speeds, currency]).toEqual([SPEEDS, 'EUR']);
  expect(rows.map(({ dropped }) => dropped)).toEqual([
    undefined,
    'it gives no speed and price',
    '10 Gbit/s costs less',
    undefined,
  ]);
  expect(warnings).toEqual([
    expect.stringMatching(/line 2, "Ask for more"/),
    expect.stringMatching(/line 3, "1G; €5000"/),
  ]);
});

test.each([
  ['100M;£300\n1G;€900', /line 2: prices in GBP and EUR cannot be compared/],
  ['Speed,Cost,Currency\n100M,300,SEK\n1G,900,NOK', /line 3: prices in SEK and NOK/],
  ['100M;300 per month\n1G;9000/yr', /line 2: prices for a month and for a year/],
  ['20\t180', /line 1: the speed 20 has no unit, and would be 20 bit\/s/],
])('%j is refused', (text, message) => expect(() => readPriceList(text)).toThrow(message));

test('a sweep over bare numbers far from the present value asks for their unit', () => {
  expect(() => readValues('16, 20, 25', 'rate', 20e6)).toThrow('as in "16, 20, 25 Mbit/s"');
  expect(readValues('16, 20, 25', 'rate', 20)).toEqual([16, 20, 25]);
  expect(readValues('16, 20 bit/s', 'rate', 20e6)).toEqual([16, 20]);
});
