import { readFileSync } from 'node:fs';
import writeXlsxFile from 'write-excel-file/node';
import { describe, expect, test } from 'vitest';
import { buildNetwork } from '../../../src/engine/network/network';
import { parseScenario } from '../../../src/engine/scenario/schema';
import { kindOfFile } from '../../../src/main/files/file-kind';
import { importDemands, importTopology } from '../../../src/main/files/topology-file';
import { scratch } from '../../support/scratch';
import { dataFile, expectedFor, withoutData } from '../../support/shared-data';
import { ENCODINGS, TABLE_VARIANTS } from '../../support/text-variants';
import { SAMPLE_FLOWS, SAMPLE_LINKS, TOPOLOGY_SAMPLES } from '../../support/topology-samples';
import { TRACE_SAMPLES } from '../../support/trace-samples';

const { write } = scratch();
const read = (content, options, demands) =>
  importTopology({ path: write('net', content), options, demands: demands && write('demands', demands) });
const titled = { 'a title in a legacy code page': TABLE_VARIANTS['a title in a legacy code page'] };

describe.each(Object.entries(TOPOLOGY_SAMPLES))('%s', (format, { text, links, flows, table }) => {
  test.each(Object.entries(table ? TABLE_VARIANTS : { ...ENCODINGS, ...titled }))(
    'reads the same with %s',
    async (_, change) => {
      const imported = await read(change(text));
      expect(imported).toMatchObject({
        format,
        document: { links: links ? SAMPLE_LINKS : [], flows: flows ? SAMPLE_FLOWS : [] },
      });
      expect(imported.document).toEqual((await read(text)).document);
      expect(await kindOfFile(write('net', change(text)))).toBe(links ? 'topology' : 'demands');
    },
  );
});

test('traces and scenarios are told from topologies', async () => {
  for (const [text] of Object.values(TRACE_SAMPLES)) expect(await kindOfFile(write('file', text))).toBe('trace');
  const { document } = await read(TOPOLOGY_SAMPLES['sndlib-xml'].text);
  for (const scenario of [JSON.stringify(document), readFileSync('resources/examples/nine-node.yaml')])
    expect(await kindOfFile(write('file', scenario))).toBe('scenario');
});

test('a workbook may hold links, a matrix and notes on sheets of their own', async () => {
  const rowsOf = (text) =>
    text
      .trim()
      .split('\n')
      .map((line) => [null, ...line.split(',').map((cell) => (cell === '' ? null : { value: Number(cell) || cell }))]);
  const sheets = { Notes: 'Made up', Links: TOPOLOGY_SAMPLES.table.text, Traffic: TOPOLOGY_SAMPLES.matrix.text };
  const book = await writeXlsxFile(
    Object.entries(sheets).map(([sheet, text]) => ({ sheet, data: rowsOf(text) })),
  ).toBuffer();
  const { format, document, warnings } = await read(book);
  expect([format, document]).toMatchObject(['xlsx', { links: SAMPLE_LINKS, flows: SAMPLE_FLOWS }]);
  expect(warnings).toContain('The sheet "Notes" was left out.');
});

test('demands attach by name, whatever its case or accents, and strays are told of', async () => {
  const { document, warnings } = await read(
    TOPOLOGY_SAMPLES.gml.text,
    { unit: 'kbit/s', profile: 'poisson' },
    'ZURICH,geneve,30\nBasel,Bern,10\n',
  );
  expect(document.flows).toEqual([
    { id: 'Zürich to Genève', from: 'Zürich', to: 'Genève', rate: 30e3, source: { type: 'poisson', packet: 'imix' } },
  ]);
  expect(warnings).toContain('Left out 1 demand, 25% of the traffic, since no single node is called "Bern".');
  const added = await importDemands({ path: write('more', 'Zürich,Genève,1\n'), document });
  expect(added.document.flows.map(({ id }) => id)).toEqual(['Zürich to Genève', 'Zürich to Genève (2)']);
});

test('names in a table are one node whatever their case, and totals are not a node', async () => {
  expect((await read('From,To,Capacity（kbit/s）\nBern,Chur,5\nCHUR,Sion,5\nTotal,,10\n')).document).toMatchObject({
    nodes: [{ id: 'Bern' }, { id: 'Chur' }, { id: 'Sion' }],
    links: [{ capacity: 5000 }, { from: 'Chur' }],
  });
  expect((await read(',BERN,CHUR\nBern,x,5\nChur,2,x\n')).counts).toMatchObject({ nodes: 2, flows: 2 });
});

test('nodes called A and B are not taken for a header', async () => {
  expect((await read('A,B\nB,C\n')).counts).toMatchObject({ nodes: 3, links: 2 });
  expect((await read(',A,B\nA,0,5\nB,2,0\n')).traffic).toBe(7e6);
});

test('links listed both ways do not double their capacity, and can be paired', async () => {
  const text = 'from,to,capacity\nA,B,10\nB,A,10\nB,C,10\nC,B,5\n';
  expect((await read(text)).document.links.map(({ oneWay }) => oneWay)).toEqual([true, true, true, true]);
  expect((await read(text, { links: 'paired' })).document.links.map(({ oneWay }) => oneWay)).toEqual([
    undefined,
    true,
    true,
  ]);
});

test('a degree of the equator is 111 km of fibre, and a label gives a capacity that no default overrides', async () => {
  const text =
    'graph [ node [ id 0 Longitude 0 Latitude 0 ] node [ id 1 Longitude 1 Latitude 0 ] edge [ source 0 target 1 LinkLabel "STM-4" ] ]';
  expect((await read(text)).document.links).toMatchObject([
    { delay: expect.closeTo(111.2 / 2e5, 6), capacity: 622.08e6 },
  ]);
  expect((await read(text, { capacity: '1G' })).document.links).toMatchObject([{ capacity: 622.08e6 }]);
});

test('Cyrillic in a legacy code page is recognised, and any page can be named', async () => {
  const legacy = (text) =>
    Buffer.from([...text].map((letter) => (letter > '~' ? letter.charCodeAt(0) - 0x350 : letter.charCodeAt(0))));
  const { document } = await read(legacy('from,to\nМосква,Новосибирск\nКазань,Екатеринбург\nСамара,Ростов\n'));
  expect(document.nodes[1].id).toBe('Новосибирск');
  expect(
    (await read(Buffer.from('from,to\n\xa3\xf3d\x9f,Opole\n', 'latin1'), { encoding: 'windows-1250' })).document
      .nodes[0].id,
  ).toBe('Łódź');
});

test.each([
  ['', /no nodes/],
  ['from,to,capacity\nA,B,10\nB,C,fast\n', /net, line 3: cannot read "fast"/],
  ['from;to;capacity\nA;B;1.000\n', /line 2: "1.000" is ambiguous/],
  ['from,to,capacity\nA,B,2,5\n', /line 2: .* has 4 columns/],
  ['graph [ node [ id 0 ] edge [ source 0 target 9 ] ]', /not listed: "9"/],
  ['graph [ node [ id 0 ] node [ id 0 ] ]', /two nodes have the id "0"/],
  [`graph [ ${'a [ '.repeat(1e5)}`, /nested more than 64/],
  [`<graphml>${'<a>'.repeat(1e4)}${'</a>'.repeat(1e4)}</graphml>`, /nested more than 64/],
  ['<!DOCTYPE g [<!ENTITY a "b">]><graphml></graphml>', /entities/],
  ['<graphml>\n<graph>\n</graphml>', /line 3: not valid XML/],
  ['DEMANDS 2\nlabel src dest bw\nd 0 1 5\n', /line 1: 2 rows are promised, but 1 follow/],
  ['DEMANDS 1\nd 0 900000000 5\n', /limit of 20,000 nodes/],
])('refusal %#', (content, message) => expect(read(content)).rejects.toThrow(message));

test.skipIf(withoutData)('every public topology gives its reference figures, with its name hidden', async () => {
  const files = expectedFor(/^topologies\//);
  expect(files.length).toBeGreaterThan(45);
  for (const [name, expected] of files) {
    const {
      nodes,
      links = 0,
      self_loops: loops = 0,
      demands = 132,
      zero_demands: zero = 0,
      self_demands: own = 0,
    } = expected;
    const path = write('hidden', readFileSync(dataFile(name)));
    const { format, counts, traffic, document, warnings } = await importTopology({
      path,
      options: { unit: 'bit/s', capacity: '1 bit/s', layer: 'all' },
    });
    expect.soft({ format, ...counts }, name).toMatchObject({
      format: expected.format,
      ...(nodes && { nodes }),
      links: links - loops,
      flows: expected.format === 'repetita-graph' ? 0 : demands - zero - own,
    });
    expect.soft(await kindOfFile(path), name).toBe(links > 0 || demands === 0 ? 'topology' : 'demands');
    // Two native SNDlib files state their unit too, which the reference does not note.
    const unit = readFileSync(path).includes('MBITPERSEC') ? 1e6 : 1;
    const total = unit * (expected.first_matrix_total_off_diagonal ?? expected.total_demand ?? 0);
    if (own === 0) expect.soft(traffic / (total || 1), name).toBeCloseTo(Math.sign(total), 8);
    const capacity = document.links.reduce((sum, link) => sum + (link.capacity > 1 ? link.capacity : 0), 0);
    expect.soft(capacity, name).toBe(expected.total_link_speed_bps ?? expected.total_capacity ?? capacity);
    if (links === 0) continue;
    expect.soft(Number(/in (\d+) parts/.exec(warnings.join())?.[1] ?? 1), name).toBe(expected.components ?? 1);
    if (!warnings.join().includes('no route'))
      expect(buildNetwork(parseScenario(document)).queues.length).toBeGreaterThanOrEqual(counts.links);
  }
});

test.skipIf(withoutData)("Abilene's unnamed series and its named matrix give the same flows", async () => {
  const path = dataFile('topologies/sndlib/abilene.xml');
  const named = await importTopology({
    path,
    demands: dataFile('topologies/matrices/demandMatrix-abilene-zhang-5min-20040301-0000.xml'),
  });
  const series = await importTopology({
    path,
    demands: dataFile('topologies/matrices/AbileneTM.gz'),
    options: { unit: '100 B/5 min' },
  });
  const rates = new Map(series.document.flows.map(({ id, rate }) => [id, rate]));
  expect(named.document.flows).toHaveLength(132);
  for (const { id, rate } of named.document.flows) expect(Math.abs(rates.get(id) - rate)).toBeLessThan(1);
});
