import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { maxOf, range, sumOf } from '../../../src/engine/base/arrays';
import { kindOfFile } from '../../../src/main/files/file-kind';
import { importTopology } from '../../../src/main/files/topology-file';
import { portsOf, prometheusOf, routerOf, START, tableOf } from '../../support/counters';
import { databaseOf, routerId } from '../../support/databases';
import { scratch } from '../../support/scratch';
import { TABLE_VARIANTS } from '../../support/text-variants';

const { write } = scratch();

const NETWORK = {
  names: ['cr1-ams', 'cr1-ams5', 'cr1.fra', 'cr1-par', 'cr1-zrh'],
  overloaded: [1],
  links: [
    { ends: [0, 1], metric: 1, speed: 10e9 },
    { ends: [0, 2], metric: 10, reverse: 30, speed: 10e9, members: 3 },
    { ends: [0, 3], metric: 10, speed: 10e9, members: 2 },
    { ends: [0, 3], metric: 10, speed: 100e9 },
    { ends: [1, 2], metric: 1, speed: 10e9 },
    { ends: [2, 3], metric: 10, speed: 100e9 },
    { ends: [3, 4], metric: 10, speed: 10e9 },
    { ends: [2, 4], metric: 20, speed: 10e9 },
  ],
};
const HOURS = 6;
// A product of a sender's and a receiver's size, which the gravity prior holds exactly. Zurich peaks an hour late.
const size = (node, hour) => (node + 2) * (hour === (node === 4 ? 4 : 3) ? 3 : 1 + hour / 50);
const demand = (from, to, hour) => 1e7 * size(from, hour) * (7 - to);
const PORTS = portsOf(NETWORK, demand, HOURS);

// OSPF has no overload bit.
const OSPF_PORTS = portsOf({ ...NETWORK, overloaded: [] }, demand, HOURS);

const run = (counters, { dialect, network = NETWORK, risks, options } = {}) =>
  importTopology({
    path: write('database', databaseOf(network, dialect)),
    counters: write('counters', counters),
    risks: risks && write('risks', risks),
    options,
  });
const hourOf = (period) => (Date.parse(period) / 1000 - START) / 3600;
const told = ({ warnings }) => warnings.join('\n');
const sizesOf = ({ document }) =>
  document.links.map(({ capacity, members = 1 }) => `${capacity / 1e9}/${members}`).sort();
const SIZES = NETWORK.links.map(({ speed, members = 1 }) => `${(speed * members) / 1e9}/${members}`).sort();
const withoutAddresses = (ports) => ports.map((port) => ({ ...port, address: '' }));

function estimateOf({ document }, names = NETWORK.names) {
  const rates = new Map(document.flows.map(({ from, to, rates }) => [`${from} ${to}`, rates]));
  return (period) => (from, to) => rates.get(`${names[from]} ${names[to]}`)?.[period] ?? 0;
}

/** The largest error of a link's load in any period, as a share of the busiest link's. */
function loadError(imported, network = NETWORK, truth = demand) {
  const route = routerOf(network);
  return maxOf(imported.document.periods.entries(), ([period, name]) => {
    const found = route(estimateOf(imported, network.names)(period));
    const loads = route((from, to) => truth(from, to, hourOf(name)));
    return maxOf(loads.keys(), (i) => Math.abs(found[i] - loads[i])) / maxOf(loads, (load) => load);
  });
}

function expectTruth(imported) {
  expect(sizesOf(imported)).toEqual(SIZES);
  expect(imported.document.periods.map(hourOf)).toEqual([3, 4]);
  expect(imported.counts.flows).toBe(20);
  for (const { from, to, rates } of imported.document.flows)
    [3, 4].forEach((hour, period) => {
      const truth = demand(NETWORK.names.indexOf(from), NETWORK.names.indexOf(to), hour);
      expect(rates[period] / truth, `${from} to ${to}`).toBeCloseTo(1, 2);
    });
}

describe('a matrix that follows gravity is found again', () => {
  test.each(Object.keys(TABLE_VARIANTS))('from a table with %s', async (variant) => {
    const content = TABLE_VARIANTS[variant](tableOf(PORTS).replaceAll(', member', ' member'));
    expectTruth(await run(content));
    expect(await kindOfFile(write('counters', content))).toBe('counters');
  });

  test('from a table with stray capitals, a row of dashes, and blanks between thousands', async () => {
    const table = tableOf(PORTS).replace(',cr1-par,', ',CR1-PAR,').replaceAll(',10000,', ',10\u00a0000,');
    expectTruth(await run(table.replace('\n', '\n,,,,,-,-,-\n')));
  });

  test('from Prometheus, by descriptions alone, and is marked as an estimate', async () => {
    const imported = await run(prometheusOf(PORTS));
    expectTruth(imported);
    expect(imported.document.estimated).toBe(true);
    expect(told(imported)).toMatch(/estimated from the counters, not measured/);
    expect(imported.ports.filter(({ use }) => use === 'missed')).toEqual([]);
    expect(imported.busiest.load).toBeCloseTo(
      maxOf([3, 4], (hour) =>
        maxOf(routerOf(NETWORK)((from, to) => demand(from, to, hour)).entries(), ([i, load]) => {
          const { speed, members = 1 } = NETWORK.links[i >> 1];
          return load / speed / members;
        }),
      ),
      6,
    );
  });

  test('with OSPF, whose routers take the names of their devices', async () => {
    const ports = OSPF_PORTS.map((port) => ({ ...port, device: `${port.device}.example.net` }));
    expectTruth(await run(tableOf(ports), { dialect: 'IOS OSPF' }));
  });

  test('with units, whose address goes to their parent', async () => {
    const units = OSPF_PORTS.map((port) => ({
      ...port,
      name: `${port.name}.0`,
      in: port.in.map((rate) => 0.9 * rate),
    }));
    expectTruth(await run(tableOf([...withoutAddresses(OSPF_PORTS), ...units]), { dialect: 'Junos OSPF' }));
  });

  test('with a bundle at the edge, whose members are not counted again', async () => {
    const half = (rates) => rates.map((rate) => rate / 2);
    const ports = PORTS.flatMap((port) =>
      port.description === 'customers'
        ? [
            { ...port, name: 'ae9', speed: 200e9 },
            ...[1, 2].map((n) => ({ ...port, name: `et-${n}`, in: half(port.in), out: half(port.out) })),
          ]
        : port,
    );
    expectTruth(await run(tableOf(ports)));
  });

  test.each([
    ['running bytes', 'in (bytes),out (bytes)', (rates, poll) => 450 * sumOf(rates.slice(0, poll), (rate) => rate)],
    ['bytes in each hour', 'In Octets,Out Octets', (rates, poll) => 450 * rates[Math.max(0, poll - 1)]],
    ['shares of the speed', 'Rx %,Tx %', (rates, poll, speed) => (100 * rates[Math.max(0, poll - 1)]) / speed],
  ])('from %s', async (_, header, value) => {
    const rows = PORTS.flatMap((port) =>
      range(HOURS + 1).map((poll) => {
        const values = [port.in, port.out].map((rates) => value(rates, poll, port.speed).toFixed(5));
        const { device, name, description, speed } = port;
        return [
          START + 3600 * poll,
          device.toUpperCase(),
          name,
          `"${description}"`,
          `${speed / 1e9}G`,
          ...values,
        ].join();
      }),
    );
    expectTruth(await run([`Timestamp,Host,Port,Alias,Speed,${header}`, ...rows].join('\n')));
  });
});

describe('cleaning', () => {
  const everywhere = (edit) => run(prometheusOf(PORTS, 3600, edit));

  test('a missed poll, a repeated reading and a restart change nothing', async () => {
    const restart = (samples) =>
      samples.map(([time, bytes], i) => [time, String(i > 1 ? bytes - samples[2][1] : bytes)]);
    expectTruth(await everywhere((samples) => samples.toSpliced(1, 1)));
    expectTruth(await everywhere((samples) => samples.with(2, [samples[2][0], samples[1][1]])));
    const restarted = await everywhere(restart);
    expectTruth(restarted);
    expect(told(restarted)).toMatch(/intervals in which a counter fell/);
  });

  test("an empty cell and a rate past the port's speed give way to the other end", async () => {
    const spoil = (port) => ({ ...port, in: port.in.with(3, NaN), out: port.out.with(1, 1e14) });
    const imported = await run(tableOf(PORTS.with(0, spoil(PORTS[0]))));
    expectTruth(imported);
    expect(told(imported)).toMatch(/1 empty cell, 1 rate above the port's speed/);
  });

  test('an hour in which a link was down is left out, however busy the others were', async () => {
    const detour = { ...NETWORK, links: NETWORK.links.with(6, { ...NETWORK.links[6], metric: 999 }) };
    const during = portsOf(detour, (from, to) => 3 * demand(from, to, 1), 1);
    const ports = PORTS.map((port, i) => ({
      ...port,
      in: port.in.with(1, during[i].in[0]),
      out: port.out.with(1, during[i].out[0]),
    }));
    for (const counters of [tableOf(ports), prometheusOf(ports)]) {
      const imported = await run(counters);
      expectTruth(imported);
      expect(told(imported)).toMatch(/1 hour in which a link was down.*2025-03-03T01:00Z \(cr1-par – cr1-zrh\)/);
    }
  });
});

describe('what is missing is told of, and the loads still fit', () => {
  test('ports with no description or address are matched by their traffic', async () => {
    const ports = withoutAddresses(PORTS).map((port) =>
      /zrh/.test(port.device + port.description) ? { ...port, description: '' } : port,
    );
    const imported = await run(tableOf(ports));
    expectTruth(imported);
    expect(imported.ports.filter(({ detail }) => /by its traffic/.test(detail))).toHaveLength(4);
  });

  test.each([
    ['a router', ({ device }) => device !== 'cr1.fra', /no counters for "cr1.fra"/],
    ['all edge ports', ({ description }) => description !== 'customers', /no edge ports/],
    ['one edge port', (port) => port !== PORTS.at(-1), /ports of "cr1-zrh" do not add up/],
  ])('%s', async (_, isKept, warning) => {
    const imported = await run(tableOf(PORTS.filter(isKept)));
    expect(told(imported)).toMatch(warning);
    expect(loadError(imported)).toBeLessThan(0.02);
  });

  test('a stranger, and a link with no port', async () => {
    const ports = PORTS.map((port) => (port.device === 'cr1-ams5' ? { ...port, device: 'sw9', address: '' } : port));
    const { ports: uses, warnings } = await run(tableOf(ports));
    expect(warnings).toContainEqual(expect.stringMatching(/No node has the name or an address of "sw9"/));
    expect(uses[0]).toEqual({
      device: 'cr1-ams5',
      port: '',
      use: 'missed',
      detail: 'No port found for the link to cr1-ams',
    });
  });

  test('traffic that does not take the shortest paths', async () => {
    const changed = { ...NETWORK, links: NETWORK.links.with(7, { ...NETWORK.links[7], metric: 500 }) };
    expect(told(await run(tableOf(PORTS), { network: changed }))).toMatch(/do not explain the counters of .*cr1.fra/);
  });
});

test('for any matrix, the estimate gives the loads that were counted', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 25, maxLength: 25 }), async (sizes) => {
      const truth = (from, to) => 1e6 * sizes[5 * from + to] ** 2;
      // A counter is missed by 1% for each factor of e between the truth and the prior.
      expect(loadError(await run(tableOf(portsOf(NETWORK, truth, 2))), NETWORK, truth)).toBeLessThan(
        0.01 * Math.log(20 ** 2),
      );
    }),
    { seed: 1, numRuns: 25 },
  ));

test('a risk marks every link between its nodes, which it may call by name or by router id', async () => {
  const risks = `Ducts\nSRLG;A end;Z end\ncanal;CR1-PAR;cr1-ams\nCanal;${routerId(2)};cr1-zrh\nhill;cr1-ams;cr1-zrh\n`;
  const imported = await run(tableOf(PORTS), { dialect: 'FRR OSPF', risks });
  const marked = imported.document.links.flatMap(({ from, to, risks }) => (risks ? `${from} ${to} ${risks}` : []));
  expect(marked.sort()).toEqual(['cr1-ams cr1-par canal', 'cr1-ams cr1-par canal', 'cr1.fra cr1-zrh canal']);
  expect(told(imported)).toMatch(/1 row of risks, since there is no such link: line 5/);
  expect(await kindOfFile(write('risks', risks))).toBe('risks');
});

test.each([
  ['a,b\n1,2\n', /counters: expected Prometheus's JSON, or a table/],
  [tableOf(PORTS).replace(/,[\d.]+\n/, ',lots\n'), /counters, line 2: "lots" is not an amount of traffic/],
  [tableOf(PORTS).replace('2025', '1925'), /span more than the limit of 100 days/],
  [
    tableOf(withoutAddresses(PORTS)).replaceAll('cr1', 'pe1'),
    /no port could be matched to a link. The devices are "pe1-ams"/,
  ],
  [prometheusOf(PORTS).slice(0, 5000), /not valid JSON/],
  [prometheusOf(PORTS).replaceAll('ifHC', 'if'), /no series of ifHCInOctets/],
  [prometheusOf(PORTS).replace('matrix', 'vector'), /one instant/],
  ['{"status":"error","errorType":"bad_data","error":"too many points"}', /refused the query: "too many points"/],
])('bad counters are refused, with the cause (%#)', (counters, message) =>
  expect(run(counters)).rejects.toThrow(message),
);

test('more routers than the limit are refused', async () => {
  const network = { names: range(501).map((i) => `r${i}`), links: [] };
  await expect(run(tableOf(PORTS), { network })).rejects.toThrow(/at most 500 routers, not 501/);
});
