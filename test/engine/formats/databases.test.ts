import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/engine/base/input-error';
import { kindOfFile } from '../../../src/main/files/file-kind';
import { importTopology } from '../../../src/main/files/topology-file';
import { databaseOf, DIALECT_NAMES, routerId } from '../../support/databases';
import { scratch } from '../../support/scratch';
import { dataFile, withoutData } from '../../support/shared-data';
import { ENCODINGS } from '../../support/text-variants';

const { write } = scratch();
const UNKNOWN = 12_345;
const read = (content) => importTopology({ path: write('log', content), options: { capacity: String(UNKNOWN) } });
const sorted = (rows) => rows.map(([a, b, m, n, speed]) => (a < b ? [a, b, m, n, speed] : [b, a, n, m, speed])).sort();
const linksOf = ({ document }) =>
  sorted(
    document.links.map(({ from, to, metric, reverseMetric = metric, capacity }) => [
      from,
      to,
      metric,
      reverseMetric,
      capacity === UNKNOWN ? null : capacity,
    ]),
  );
const idsOf = (nodes) => nodes.map(({ id }) => id).sort();
const stubsOf = ({ document }) => idsOf(document.nodes.filter(({ transit }) => transit === false));
const told = ({ warnings }) => warnings.join('\n');

const NETWORK = {
  names: ['r1.ams', 'r1.ams-2', 'edge-zurich-01', 'x'],
  overloaded: [2],
  links: [
    { ends: [0, 1], metric: 10, reverse: 15, speed: 100e9 },
    { ends: [0, 1], metric: 20, speed: 10e9 },
    { ends: [1, 2], metric: 65_535, speed: 2.5e9 },
    { ends: [3, 2], metric: 300, reverse: 7000, speed: 40e9 },
    { ends: [3, 0], metric: 125, speed: 1e9 },
  ],
};

describe.each(DIALECT_NAMES)('%s', (dialect) => {
  const text = databaseOf(NETWORK, dialect);
  const isOspf = dialect.includes('OSPF');
  const id = (node) => (isOspf ? routerId(node) : NETWORK.names[node]);
  const links = sorted(
    NETWORK.links.map(({ ends, metric, reverse = metric, speed }) => [
      ...ends.map(id),
      metric,
      reverse,
      isOspf || dialect.includes('NX') ? null : speed,
    ]),
  );
  const paged = (pager) => () => text.replace(/(?:.*\n){7}/g, (page) => page + pager);
  const LOGS = {
    ...ENCODINGS,
    "Cisco's pager": paged(` --More-- ${'\b'.repeat(9)}        ${'\b'.repeat(9)}`),
    "Junos's pager": paged('---(more 45%)---\r                    \r'),
    "NX-OS's pager": paged('\x1b[7m--More--\x1b[m\r\x1b[K'),
    "SR OS's pager": paged('Press any key to continue (Q to quit)\0\r                    \r\0'),
    'times on each line': () => text.replace(/^/gm, '[09:15:02.120] '),
    'other commands around it': () => `r#show run\n${'interface x\n'.repeat(9000)}${text}r#show clock\n12:00\nr#`,
    'the command given twice': () => text + text,
  };

  test.each(Object.keys(LOGS))('gives the network, with %s', async (form) => {
    const imported = await read(LOGS[form](text));
    expect(linksOf(imported)).toEqual(links);
    expect(stubsOf(imported)).toEqual(isOspf ? [] : ['edge-zurich-01']);
    expect(told(imported)).not.toMatch(/cut short|one end|instance/);
    expect(await kindOfFile(write('log', LOGS[form](text)))).toBe('topology');
  });

  test('cut anywhere, it gives the right routes or says that it is cut short', async () => {
    const routes = (rows) => JSON.stringify(rows.map((row) => row.slice(0, 4)));
    const first = text.search(/Metric/i);
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: first, max: text.length }), async (length) => {
        const outcome = await read(text.slice(0, length)).catch((error) => error);
        if (outcome instanceof Error) {
          expect(outcome).toBeInstanceOf(InputError);
          expect(outcome.message).toMatch(/cut short|show isis hostname/);
        } else if (outcome.counts.links > 0 && routes(linksOf(outcome)) !== routes(links))
          expect(told(outcome)).toMatch(/cut short/);
      }),
      { seed: 1, numRuns: 30 },
    );
  });
});

const lsp = (id, ...neighbours) =>
  `${id}-00  0x00000001  0x1234  900/1200  0/0/0\n` +
  neighbours.map((one) => `  Metric: ${one.replace(' ', ' IS-Extended ')}\n`).join('');
const level = (number, ...lsps) => `IS-IS Level-${number} Link State Database:\n${lsps.join('')}`;

describe('IS-IS', () => {
  test('a shared network links each pair of the routers that it lists, each at its own metric', async () => {
    const routers = [1, 2, 3, 4].map((n) => lsp(`r${n}.00`, `${10 * n} r1.0A`));
    const imported = await read(level(2, ...routers, lsp('r1.0a', '0 r1.00', '0 r2.00', '0 r3.00')));
    expect(linksOf(imported).map((row) => row.slice(0, 4).join())).toEqual([
      'r1,r2,10,20',
      'r1,r3,10,30',
      'r2,r3,20,30',
    ]);
    expect(idsOf(imported.document.nodes)).toEqual(['r1', 'r2', 'r3', 'r4']);
    expect(told(imported)).toMatch(/More than two routers share "r1.0a"/);
  });

  test('level 1 adds only what level 2 does not link, and a second instance is named', async () => {
    const one = level(1, lsp('a.00', '1 b.00', '2 c.00'), lsp('b.00', '1 a.00'), lsp('c.00', '2 a.00'));
    const two = level(2, lsp('a.00', '9 b.00'), lsp('b.00', '9 a.00'));
    const imported = await read(`Tag empty:\nTag main:\n${one}${two}Tag lab:\n${level(2, lsp('z.00', '1 y.00'))}`);
    expect(linksOf(imported).map((row) => row.slice(0, 3).join())).toEqual(['a,b,9', 'a,c,2']);
    expect(told(imported)).toMatch(/not "Tag lab"[^]*levels were merged/);
  });

  test('the largest metric is no link, nor is what one end lists, and a purged router is no node', async () => {
    const gone = 'old.00-00  0x00000009  0x0000  0 (800)/1200  0/0/0\n';
    const ends = [
      lsp('a.00', '16777215 b.00', '16777214 c.00'),
      lsp('b.00', '5 a.00', '5 c.00'),
      lsp('c.00', '1 a.00'),
    ];
    const imported = await read(level(2, ...ends, gone));
    expect(linksOf(imported)).toEqual([['a', 'c', 16_777_214, 1, null]]);
    expect(imported.counts.nodes).toBe(3);
    expect(told(imported)).toMatch(/1 link that only one end lists, such as "b" to "c"[^]*16,777,215/);
  });

  test("narrow metrics serve where there are no others, and so does Junos's summary", async () => {
    const narrow = databaseOf(NETWORK, 'SR OS IS-IS').replace(/ {2}TE IS Nbrs[^]*?kbps\n/g, '');
    expect(linksOf(await read(narrow)).map((row) => row[2])).toEqual([63, 63, 63, 63, 63]);
    const summary = databaseOf(NETWORK, 'Junos IS-IS').replace(/ {2}Packet[^]*?\n {4}IP address: 10.255.*\n/g, '');
    expect(linksOf(await read(summary))).toContainEqual(['edge-zurich-01', 'x', 7000, 300, null]);
  });

  test('names that FRR cuts to the same 14 letters are told apart', async () => {
    const names = ['core-frankfurt-1', 'core-frankfurt-2', 'core-amsterdam-1', 'x'];
    const imported = await read(databaseOf({ ...NETWORK, names }, 'FRR IS-IS'));
    expect(idsOf(imported.document.nodes)).toEqual(['core-amsterdam', 'core-frankfurt-1', 'core-frankfurt-2', 'x']);
    expect(imported.counts.links).toBe(5);
  });

  test('a measured delay is kept', async () => {
    const links = [{ ends: [0, 1], metric: 1, speed: 1e9, delay: 2100 }];
    expect((await read(databaseOf({ names: ['a', 'b'], links }))).document.links[0].delay).toBe(0.0021);
  });
});

test.each([
  [databaseOf(NETWORK, 'FRR IS-IS').replace(/r# show isis hostname[^]*/, ''), /Add the output of "show isis hostname"/],
  [level(2, lsp('a.00'), lsp('b.00')), /lists no neighbours.*show isis database detail/],
  [
    'OSPF Router with ID (1.1.1.1)\nRouter Link States (Area 0)\n1.1.1.1 1.1.1.1 9 0x80000001 0x1 2\n',
    /database router/,
  ],
  ['OSPFv3 Router with ID (1.1.1.1) (Process ID 1)\n', /OSPFv3's database/],
])('the wrong output is refused, with the command to give (%#)', (text, message) =>
  expect(read(text)).rejects.toThrow(message),
);

test('an OSPF router that has aged out is no node', async () => {
  const imported = await read(databaseOf(NETWORK, 'FRR OSPF').replace('LS age: 31', 'LS age: MAXAGE(3601)'));
  expect(imported.counts).toMatchObject({ nodes: 3, links: 2 });
});

test.skipIf(withoutData)("real routers' databases give their nodes, links, metrics and speeds", async () => {
  const { databases } = JSON.parse(readFileSync(dataFile('operations/expected.json'), 'utf8'));
  expect(Object.keys(databases).length).toBeGreaterThan(15);
  for (const [name, { nodes, noTransit, links }] of Object.entries(databases)) {
    const imported = await read(readFileSync(dataFile(`operations/${name}`)));
    expect([idsOf(imported.document.nodes), stubsOf(imported), linksOf(imported)], name).toEqual([
      nodes.toSorted(),
      noTransit,
      sorted(links),
    ]);
  }
});
