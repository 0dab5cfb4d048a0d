// Synthetic: three towns, with two links side by side, and in most formats three demands.
const nodes = [
  ['Zürich', 8.5, 47.25],
  ['Genève', 6.25, 46.5],
  ['Basel', 7.5, 47.5],
];
const links = [
  [0, 1, 100],
  [0, 1, 2.5],
  [1, 2, 40],
];
const demands = [
  [0, 1, 1.5],
  [1, 0, 7],
  [2, 0, 3],
];
const name = (i) => nodes[i][0];
const all = (list, row) => list.map((entry, i) => row(...entry, i)).join('\n');

export const SAMPLE_LINKS = links.map(([from, to, megabits]) => ({
  from: name(from),
  to: name(to),
  capacity: megabits * 1e6,
}));
export const SAMPLE_FLOWS = demands.map(([from, to, megabits]) => ({
  from: name(from),
  to: name(to),
  rate: megabits * 1e6,
}));

/** For each: the text, what it holds, and whether it is a table that a spreadsheet might save. */
export const TOPOLOGY_SAMPLES = {
  gml: {
    text: `graph [\n${all(nodes, (label, x, y, i) => `node [ id ${i} label "${label}" Longitude ${x} Latitude ${y} ]`)}
${all(links, (a, b, rate) => `edge [ source ${a} target ${b} LinkSpeedRaw ${rate * 1e6} ]`)}\n]\n`,
    links: true,
  },
  graphml: {
    text: `<?xml version="1.0"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="d0" for="node" attr.name="label"/><key id="d1" for="edge" attr.name="capacity_mbps"><default>40</default></key>
<graph edgedefault="undirected">${all(nodes, (label, x, y, i) => `<node id="n${i}"><data key="d0">${label.replace('è', '&#232;')}</data></node>`)}
${all(links, (a, b, rate) => `<edge source="n${a}" target="n${b}">${rate === 40 ? '' : `<data key="d1">${rate}</data>`}</edge>`)}</graph></graphml>\n`,
    links: true,
  },
  gexf: {
    text: `<gexf xmlns="http://gexf.net/1.3"><graph>
<attributes class="edge"><attribute id="0" title="Capacity (Mbit/s)"><default>40</default></attribute></attributes>
<nodes>${all(nodes, (label, x, y, i) => `<node id="${i}" label="${label}"/>`)}</nodes><edges>
${all(links, (a, b, rate) => `<edge source="${a}" target="${b}">${rate === 40 ? '' : `<attvalues><attvalue for="0" value="${rate}"/></attvalues>`}</edge>`)}</edges></graph></gexf>\n`,
    links: true,
  },
  'networkx-edgelist': {
    text: `${all(links, (a, b, rate) => `${name(a)} ${name(b)} {'capacity_mbps': ${rate}}`)}\n`,
    links: true,
  },
  'sndlib-native': {
    text: `?SNDlib native format; type: network; version: 1.0\nNODES (\n${all(nodes, (label, x, y) => `${label} ( ${x} ${y} )`)}\n)
LINKS (\n${all(links, (a, b, rate, i) => `L${i} ( ${name(a)} ${name(b)} ) ${rate} 0 0 0 ( 155 9 )`)}\n)
DEMANDS (\n${all(demands, (a, b, rate, i) => `D${i} ( ${name(a)} ${name(b)} ) 1 ${rate} UNLIMITED`)}\n)\n`,
    links: true,
    flows: true,
  },
  'sndlib-xml': {
    text: `<network xmlns="http://sndlib.zib.de/network"><meta><unit>MBITPERSEC</unit></meta><networkStructure>
<nodes>${all(nodes, (label) => `<node id="${label}"/>`)}</nodes><links>
${all(links, (a, b, rate) => `<link><source>${name(a)}</source><target>${name(b)}</target><preInstalledModule><capacity>${rate}</capacity></preInstalledModule></link>`)}
</links></networkStructure><demands>
${all(demands, (a, b, rate) => `<demand><source>${name(a)}</source><target>${name(b)}</target><demandValue>${rate}</demandValue></demand>`)}</demands></network>\n`,
    links: true,
    flows: true,
  },
  'node-link-json': {
    text: JSON.stringify(
      {
        graph: { demands: { 0: { 1: 1.5 }, 1: { 0: 7 }, 2: { 0: 3 } } },
        nodes: nodes.map(([label, x, y], id) => ({ id, name: label, pos: [x, y] })),
        links: links.map(([source, target, capacity]) => ({ source, target, capacity })),
      },
      null,
      1,
    ),
    links: true,
    flows: true,
  },
  'net2plan-n2p': {
    text: `<network version="5">${all(nodes, (label, x, y, i) => `<node id="${i}" name="${label}" xCoord="${x}" yCoord="${y}"/>`)}
<layer linkCapacityUnitsName="Mbps" demandTrafficUnitsName="kbps">
${all(links, (a, b, rate) => `<link originNodeId="${a}" destinationNodeId="${b}" capacity="${rate}"/>`)}
${all(demands, (a, b, rate) => `<demand ingressNodeId="${a}" egressNodeId="${b}" offeredTraffic="${1000 * rate}"/>`)}</layer></network>\n`,
    links: true,
    flows: true,
  },
  'repetita-graph': {
    text: `NODES 3\nlabel x y\n${all(nodes, (label, x, y) => `${label} ${x} ${y}`)}\n
EDGES 3\nlabel src dest weight bw delay\n${all(links, (a, b, rate, i) => `e${i} ${a} ${b} 10 ${1000 * rate} 5`)}\n`,
    links: true,
    table: true,
  },
  'pyntm-csv': {
    text: `INTERFACES_TABLE\nnode_object_name\tremote_node_object_name\tname\tcost\tcapacity
${all(links, (a, b, rate, i) => `${name(a)}\t${name(b)}\te${i}\t4\t${rate}`)}\n\nNODES_TABLE\nname\tlon\tlat\nBasel\n
DEMANDS_TABLE\nsource\tdest\ttraffic\tname\n${all(demands, (a, b, rate) => `${name(a)}\t${name(b)}\t${rate}\t''`)}\n`,
    links: true,
    flows: true,
    table: true,
  },
  table: {
    text: `From,To,Capacity (Mbit/s)\n${all(links, (a, b, rate) => `${name(a)},${name(b)},${rate}`)}\n`,
    links: true,
    table: true,
  },
  matrix: {
    text: 'Mbit/s,Zürich,Genève,Basel,Total\nZürich,-,1.5,,1.5\nGenève,7,0,0,7\nBasel,3,0,x,3\n',
    flows: true,
    table: true,
  },
};
