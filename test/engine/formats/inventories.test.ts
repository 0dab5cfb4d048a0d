import { describe, expect, test } from 'vitest';
import { reasonsOf } from '../../../src/engine/formats/assumptions';
import { kindOfFile } from '../../../src/main/files/file-kind';
import { importDemands, importTopology } from '../../../src/main/files/topology-file';
import { scratch } from '../../support/scratch';
import { workbookOf } from '../../support/workbooks';

// Synthetic networks, as inventories and graph tools write them.
const { write } = scratch();
async function read(content, options, demands) {
  const imported = await importTopology({
    path: write('net', content),
    options,
    demands: demands && write('demands', demands),
  });
  const { links, flows } = imported.document;
  return {
    ...imported,
    links: links
      .map(({ from, to, capacity, oneWay }) => `${from}${oneWay ? '>' : '-'}${to} ${capacity / 1e9}`)
      .join(', '),
    flows: flows
      .map(({ from, to, rate }) => `${from}>${to} ${rate / 1e6}`)
      .sort()
      .join(', '),
    said: reasonsOf(imported)
      .filter((reason) => !/^(No delay|A demand gives|Left out \d demands from a node)/.test(reason))
      .join(' '),
  };
}

const SILENT = /^$/;
const NODES = ['Bern', 'Chur', 'Sion'];
const json = (first, second, more = {}) =>
  JSON.stringify({
    ...more,
    nodes: NODES.map((id) => ({ id })),
    links: [
      { source: 'Bern', target: 'Chur', ...first },
      { source: 'Chur', target: 'Sion', ...second },
    ],
  });
const gml = (edges, more = '') =>
  `graph [ ${more} ${NODES.map((name, i) => `node [ id ${i} label "${name}" ]`).join(' ')} ${edges.map(([from, to, keys]) => `edge [ source ${from} target ${to} ${keys} ]`).join(' ')} ]`;

/** Each is 10 Gbit/s from Bern to Chur and 1 Gbit/s on to Sion: the file, what must be said of it, and any options. */
const KINDS = {
  'a link listed from both ends is one link': {
    'with its speed at one end': ['local,remote,speed\nBern,Chur,\nChur,Bern,10G\nChur,Sion,1G\n', /^For 1 link/],
    'LLDP neighbours': [
      'Device,Local port,Neighbor,Remote port,Speed\nBern,e1,Chur,e7,10G\nChur,e7,Bern,e1,10G\nChur,e8,Sion,e1,1G\n',
      /For 1 link.*one link/,
    ],
    GML: [
      gml([
        [0, 1, 'speed "10G"'],
        [1, 2, 'speed "1G"'],
        [2, 1, 'speed "1G"'],
      ]),
      /one link/,
    ],
  },
  'a stated speed holds': {
    'in cells': ['from,to,capacity\nBern,Chur,10GBASE-LR\nChur,Sion,GigE\n', /does not apply/, { capacity: '5G' }],
    'in a column of types': [
      'from,to,Type\nBern,Chur,4 x 2.5GbE\nChur,Sion,1000BASE-T\n',
      /does not apply/,
      { capacity: '5G' },
    ],
    'in labels': [
      gml([
        [0, 1, 'label "10GE"'],
        [1, 2, 'label "Leased 1G wave"'],
      ]),
      /guessed from labels/,
      { capacity: '5G' },
    ],
    'in keys': [json({ bandwidth: '10 Gbit' }, { bandwidth: '1G (protected)' }), SILENT],
  },
  'the plain one of several columns is taken': {
    'not what is used or free': [
      'from,to,Used bandwidth (Gbps),Free capacity (Gbps),Bandwidth (Gbps)\nBern,Chur,3,7,10\nChur,Sion,0.5,0.5,1\n',
      /not read: "Used/,
    ],
    'the one that is named': [
      'from,to,Capacity (Gbps),Port speed (Gbps)\nBern,Chur,3,10\nChur,Sion,0.5,1\n',
      SILENT,
      { capacityColumn: 'port speed (gbps)' },
    ],
    'devices, not sites': [
      'Site A,Device A,Site Z,Device Z,Speed\nwest,Bern,east,Chur,10G\neast,Chur,west,Sion,1G\n',
      /"Device A" .*, not "Site A"/,
    ],
  },
  'a unit is found wherever it is': {
    'in a title': [
      'Backbone (capacities in Gbit/s)\nfrom,to,capacity\nBern,Chur,10\nChur,Sion,1\n',
      /as Gbit\/s, which a title/,
    ],
    'in a row of units': ['from;to;capacity;delay\n;;Gbit/s;ms\nBern;Chur;10;1\nChur;Sion;1;1\n', SILENT],
    'in a sister column': [
      'from,to,length,length unit,speed,speed unit\nBern,Chur,9,m,10,G\nChur,Sion,9,km,1000,M\n',
      SILENT,
    ],
    'in a nested key': [
      json({ capacity: { value: 10, unit: 'Gbps' } }, { capacity: { value: 1000, unit: 'Mbps' } }),
      SILENT,
    ],
    "in the graph's keys": [
      json({ capacity: 10 }, { capacity: 1 }, { graph: { units: { capacity: 'Gbit/s' } } }),
      SILENT,
    ],
    "in GML's own keys": [
      gml(
        [
          [0, 1, 'capacity 10'],
          [1, 2, 'capacity 1'],
        ],
        'capacity_unit "Gbps"',
      ),
      SILENT,
    ],
    'in a scaled cell format': [
      workbookOf({
        Links: [
          ['From', 'To', 'Speed'],
          ['Bern', 'Chur', [1e10, '0,,,\\G']],
          ['Chur', 'Sion', [1000, '#,##0" Mbps"']],
        ],
      }),
      SILENT,
    ],
  },
  'keys are not passed over in silence': {
    nested: [
      json({ attrs: { speed: '10G', srlg: [7] } }, { attrs: { speed: '1G', qos: { policy: 'gold' } } }),
      /keys were not read: "srlg", "qos.policy"/,
    ],
    GML: [
      gml([
        [0, 1, 'speed "10G" loss 0.1'],
        [1, 2, 'speed "1G"'],
      ]),
      /keys were not read: "loss"/,
    ],
    'a link that is down': [
      json({ speed: '10G', enabled: false }, { speed: '1G', enabled: true }),
      /1 link as down.*"enabled: false"/,
    ],
    'a link that is dropped': [
      'from,to,speed,Oper status\nBern,Chur,10G,up\nChur,Sion,1G,up\nSion,Bern,1G,down\n',
      SILENT,
      { down: 'drop' },
    ],
  },
  'ordinary topologies are read': {
    'a list of numbered and named columns': ['Bern Chur 10000 5\nChur Sion 1000 7\n', /not read: "column 4"/],
    cables: [
      'Cable,A-End Device,A-End Port,B-End Device,B-End Port,Type\nc1,Bern,1,Chur,1,10GBASE-SR\nc2,Chur,2,Sion,1,1000BASE-LX\n',
      /not read: "A-End Port"/,
    ],
    'merged cells': [
      workbookOf(
        {
          Links: [
            ['From', 'To', 'Speed'],
            ['Bern', 'Chur', '10G'],
            ['Chur', 'Sion', '1G'],
            ['', 'Chur', ''],
          ],
        },
        ['A3:A4'],
      ),
      /1 link from a node to itself/,
    ],
    "NetworkX's adjacency": [
      JSON.stringify({
        directed: false,
        nodes: NODES.map((id) => ({ id })),
        adjacency: [
          [{ id: 'Chur', speed: '10G' }],
          [
            { id: 'Bern', speed: '10G' },
            { id: 'Sion', speed: '1G' },
          ],
          [{ id: 'Chur', speed: '1G' }],
        ],
      }),
      SILENT,
    ],
    "NetworkX's edges, with commas": [
      "# made up\nBern,Chur,{'speed': '10G', 'weight': 2}\nChur,Sion,{'speed': '1G'}\n",
      SILENT,
    ],
    "Cytoscape's one list": [
      JSON.stringify({
        elements: [
          ...NODES.map((id) => ({ data: { id } })),
          { data: { source: 'Bern', target: 'Chur', speed: '10G' } },
          { data: { source: 'Chur', target: 'Sion', speed: '1G' } },
        ],
      }),
      SILENT,
    ],
    "yEd's groups in GML": [
      gml(
        [
          [0, 1, 'label "10G"'],
          [1, 2, 'label "1G"'],
        ],
        'node [ id 9 label "Core" isGroup 1 ]',
      ),
      SILENT,
    ],
    'GraphML nested twice': [
      '<graphml><key id="s" attr.name="speed"/><graph><node id="g"><graph><node id="h"><graph><node id="Bern"/></graph></node><node id="Chur"/></graph></node><node id="Sion"/><edge source="Bern" target="Chur"><data key="s">10G</data></edge><edge source="Chur" target="Sion"><data key="s">1G</data></edge></graph></graphml>',
      SILENT,
    ],
  },
};

describe.each(Object.entries(KINDS))('%s', (_, files) =>
  test.each(Object.entries(files))('%s', async (_, [content, said, options]) => {
    expect(await read(content, options)).toMatchObject({
      links: 'Bern-Chur 10, Chur-Sion 1',
      counts: { nodes: 3 },
      said: expect.stringMatching(said),
    });
    expect(await kindOfFile(write('net', content))).toBe('topology');
  }),
);

test('opposite listings stay apart if they are named circuits, if they differ, or if the user says so', async () => {
  const rest = 'c3,Chur,Sion,1G\n';
  expect((await read(`Circuit ID,from,to,speed\nc1,Bern,Chur,10G\nc2,Chur,Bern,10G\n${rest}`)).links).toBe(
    'Bern-Chur 10, Chur-Bern 10, Chur-Sion 1',
  );
  const uneven = `n,from,to,speed\nc1,Bern,Chur,10G\nc2,Chur,Bern,2G\n${rest}`;
  expect((await read(uneven)).links).toBe('Bern>Chur 10, Chur>Bern 2, Chur-Sion 1');
  expect((await read(uneven, { links: 'two-way' })).links).toBe('Bern-Chur 10, Chur-Bern 2, Chur-Sion 1');
});

test.each([
  ['Cost', [4000, 900], [undefined, undefined], /as money/],
  ['Cost', ['$40', '$90'], [undefined, undefined], /as money/],
  ['Annual cost', [1, 10], [undefined, undefined], /not read/],
  ['Cost', [1, 10], [1, 10], /as the routing metric/],
  ['OSPF cost', [1, 10], [1, 10], SILENT],
])('a column %s of %j gives the metrics %j', async (name, [fast, slow], metrics, said) => {
  const found = await read(`from,to,speed,${name}\nBern,Chur,10G,${fast}\nChur,Sion,1G,${slow}\n`);
  expect([found.document.links.map(({ metric }) => metric), found.said]).toEqual([
    metrics,
    expect.stringMatching(said),
  ]);
});

const PAIR = 'from,to,speed\nBern,Chur,10G\n';

test.each([
  ['Mbit/s,,Source,\n,,Bern,Chur\nDestination,Bern,0,2\n,Chur,1,0\n', SILENT],
  ['src,Bern,Chur\ndst,,\nBern,0,2M\nChur,1M,0\n', SILENT],
  ['Rows: destination. Figures in Mbit/s\n,Bern,Chur\nBern,0,2\nChur,1,0\n', SILENT],
  [',To,\nFrom,Bern,Chur\nBern,0,1M\nChur,2M,0\n', SILENT],
  ['Target,Bern,Chur\nBern,0,2M\nChur,1M,0\n', /Columns were taken to send/],
  [',Bern,Chur\nBern,0,2M\nChur,1M,0\n', SILENT, { senders: 'columns' }],
  [
    'from,to,Port speed (Mbps),Peak (Mbps),Average (Mbps)\nBern,Chur,100,9,1\nChur,Bern,100,9,2\n',
    /"Average \(Mbps\)" .*, not "Peak/,
  ],
  ['hour,from,to,demand\n8,Bern,Chur,1M\n8,Chur,Bern,2M\n9,Bern,Chur,5M\n9,Chur,Bern,6M\n', /2 series.*Only "8"/],
  ['from,to,demand\nBERN,Chur,1M\nChur,Bern,2M\n', /"BERN" was taken to be the node "Bern"/],
])('the demands %j are 1 Mbit/s from Bern, and 2 back', async (demands, said, options) =>
  expect(await read(PAIR, options, demands)).toMatchObject({
    flows: 'Bern>Chur 1, Chur>Bern 2',
    said: expect.stringMatching(said),
  }),
);

test.each([
  ['r1-11', 'r11-1'],
  ['PE+', 'PE'],
  ['ガス', 'カス'],
])('a demand of %s is not given to %s', async (name, node) => {
  const found = await read(
    `from,to,speed\n${node},Chur,1G\nChur,Sion,1G\n`,
    {},
    `from,to,demand\n${name},Chur,1M\nChur,Sion,2M\n`,
  );
  expect([found.flows, found.said]).toEqual(['Chur>Sion 2', expect.stringMatching(/Left out 1 demand/)]);
});

test('a square of numbers is a list if its rows begin with two nodes', async () => {
  expect((await read('0 1 100 2 9\n1 2 100 2 9\n2 3 100 2 9\n3 4 100 2 9\n4 0 100 2 9\n')).counts).toMatchObject({
    links: 5,
    flows: 0,
  });
  expect((await read('0 1 2 3\n1 0 2 3\n2 3 0 1\n3 1 2 0\n')).counts).toMatchObject({ links: 0, flows: 12 });
});

test('a second matrix may replace the first, and targets stay with demands that come again', async () => {
  const { document } = await read(PAIR, {}, 'Bern,Chur,1M\nChur,Bern,2M\n');
  const targets = document.flows.map(({ id }) => ({ flow: id, delay: 0.1, probability: 0.01 }));
  const again = (options) =>
    importDemands({ path: write('later', 'Bern,Chur,5M\n'), document: { ...document, targets }, options });
  expect(reasonsOf(await again({})).join()).toMatch(/already has 2 demands/);
  expect((await again({ existing: 'replace' })).document).toMatchObject({
    flows: [{ id: 'Bern to Chur', rate: 5e6 }],
    targets: [targets[0]],
  });
});

test("another network's demands by place are refused, or doubted", async () => {
  const net = 'A,B\nB,C\nC,D\n';
  const demands = (...pairs) =>
    `DEMANDS ${pairs.length}\n${pairs.map((pair) => `d ${pair[0]} ${pair[1]} 5\n`).join('')}`;
  await expect(read(net, {}, demands('01', '02', '10', '12', '20', '21'))).rejects.toThrow(
    /3 unnamed nodes, but the network has 4/,
  );
  expect((await read(net, {}, demands('01', '20'))).said).toMatch(/only the first 3 of 4/);
});

test.each([
  ['from,to,speed\nBern,Chur,10G\nChur,Sion,10\nSion,Genf,10G\n', {}, 'Bern,Genf,2G\n', /load "Chur->Sion" to 20,000%/],
  ['from,to\nBern,Chur\n', { capacity: '10000' }, undefined, /10000 has no unit, so it is 10 kbit\/s/],
  ['from,to,speed,delay (s)\nBern,Chur,1G,12\n', {}, undefined, /delay of over 1 s/],
])('a last look doubts network %#', async (net, options, demands, said) =>
  expect((await read(net, options, demands)).said).toMatch(said),
);

test('a format that is not read is named, with a way to convert it', () =>
  expect(read('graph backbone {\n  Bern -- Chur;\n}\n')).rejects.toThrow(/Graphviz's DOT.*gv2gml/));
