// Synthetic: one network, printed in the manner of each maker's routers.
const when = (wanted, text) => (wanted ? text : '');
const each = (items, print) => items.map(print).join('');

export const systemId = (node) => `0100.0000.${String(node + 1).padStart(4, '0')}`;
export const routerId = (node) => `10.255.${node >> 8}.${node % 256}`;
export const addressOf = (link, side) => `10.${link >> 8}.${link % 256}.${side + 1}`;

/** For each router, its ends of the links. The second router of a link lists its links backwards. */
function routersOf({ names, links, overloaded = [] }) {
  const endsAt = (node, side) =>
    links.flatMap(({ ends, metric, reverse = metric, speed, members = 1, delay }, i) => {
      if (ends[side] !== node) return [];
      const [own, remote, far] = [addressOf(i, side), addressOf(i, 1 - side), ends[1 - side]];
      return { far, to: names[far], metric: side ? reverse : metric, own, remote, speed: speed * members, delay };
    });
  return names.map((name, node) => ({
    name,
    node,
    id: routerId(node),
    ol: Number(overloaded.includes(node)),
    ends: [...endsAt(node, 0), ...endsAt(node, 1).reverse()],
  }));
}

const ciscoOspf = (routers, { process, age = '', router, metric, type = 'Router Links' }) => `
            OSPF Router with ID (${routers[0].id})${process}

                Router Link States (Area 0.0.0.0)
${each(
  routers,
  ({ id, ends }) => `
  LS age: 31${age}
  LS Type: ${type}
  Link State ID: ${id}
  Advertising Router: ${id}
   Number of Links: ${ends.length + 1}

    Link connected to: a Stub Network
     (Link ID) Network/subnet number: ${id}
     (Link Data) Network Mask: 255.255.255.255
       ${metric}: 1
${each(
  ends,
  (end) => `
    Link connected to: ${router} (point-to-point)
     (Link ID) Neighboring Router ID: ${routerId(end.far)}
     (Link Data) Router Interface address: ${end.own}
      Number of TOS metrics: 0
       ${metric}: ${end.metric}
`,
)}`,
)}`;

const DIALECTS = {
  'IOS IS-IS': (routers) => `r#show isis database verbose

Tag core:
IS-IS Level-2 Link State Database:
LSPID                 LSP Seq Num  LSP Checksum  LSP Holdtime/Rcvd      ATT/P/OL
${each(
  routers,
  ({
    name,
    id,
    ol,
    ends,
  }) => `${name}.00-00 ${when(name.length > 12, '\\\n           ')}  0x0000002A   0x1F2E   900/1200   0/0/${ol}
  Hostname: ${name}
${each(
  ends,
  (end) => `  Metric: 63         IS ${end.to}.00
  Metric: ${end.metric}         IS-Extended ${end.to}.00
    Interface IP Address: ${end.own}
    Neighbor IP Address: ${end.remote}
    Physical LINK BW: ${end.speed / 1000} kbits/sec
  Metric: 7          IS (MT-IPv6) ${end.to}.00
`,
)}  IP Address:   ${id}
  Metric: 0          IP ${id}/32
`,
)}`,

  'IOS XR IS-IS': (routers) => `RP/0/RP0/CPU0:${routers[0].name}#show isis database verbose

IS-IS core (Level-2) Link State Database
LSPID                 LSP Seq Num  LSP Checksum  LSP Holdtime/Rcvd  ATT/P/OL
${each(
  routers,
  ({ name, id, ol, ends }) => `${`${name}.00-00`.padEnd(21)} 0x0000002a   0x1f2e        900  /1200         0/0/${ol}
  Area Address:   49.0001
  IP Address:     ${id}
  Hostname:       ${name}
  Metric: 0          IP-Extended ${id}/32
${each(
  ends,
  (end) => `  Metric: ${String(end.metric).padEnd(10)} IS-Extended ${end.to}.00
    Interface IP Address: ${end.own}
    Neighbor IP Address: ${end.remote}
    Physical BW: ${end.speed / 1000} kbits/sec
    Reservable Global pool BW: 0 kbits/sec
${when(end.delay, `    Link Average Delay: ${end.delay} us\n`)}`,
)}`,
)}
 Total Level-2 LSP count: ${routers.length}     Local Level-2 LSP count: 1
`,

  'NX-OS IS-IS': (routers) => `IS-IS Process: core LSP database VRF: default
IS-IS Level-2 Link State Database
  LSPID                 Seq Number   Checksum  Lifetime   A/P/O/T
${each(
  routers,
  ({ name, id, ol, ends }) => `  ${name}.00-00         0x0000002A   0x1F2E    900        0/0/${ol}/3
    Hostname      :  ${name}              Length : ${name.length}
    MtExtend IS   :  ${each(ends, (end) => `${end.to}.00           Metric : 7\n\t\t    `)}
${each(
  ends,
  (end, i) => `    ${i ? '                ' : 'Extended IS   : '} ${end.to}.00           Metric : ${end.metric}
      Interface IP Address :  ${end.own}
      IP Neighbor Address  :  ${end.remote}
`,
)}    Extended IP   :         ${id}/32  Metric : 1           (U)
`,
)}`,

  'Junos IS-IS': (routers) => `noc@r> show isis database extensive
IS-IS level 1 link-state database:

IS-IS level 2 link-state database:
${each(
  routers,
  ({ name, id, ol, ends }) => `
${name}.00-00 Sequence: 0x2a, Checksum: 0x1f2e, Lifetime: 900 secs
${each(
  ends,
  (end) => `   IS neighbor: ${end.to}.00                Metric:       ${end.metric}
     Two-way fragment: ${end.to}.00-00, Two-way first fragment: ${end.to}.00-00
`,
)}
  Packet: LSP ID: ${name}.00-00, Length: 200 bytes, Lifetime : 1198 secs
    Checksum: 0x1f2e, Sequence: 0x2a, Attributes: 0x3 <L1 L2${when(ol, ' Overload')}>

  TLVs:
    Hostname: ${name}
${each(
  ends,
  (end) => `    IS neighbor: ${end.to}.00, Internal, Metric: default 63
    IS extended neighbor: ${end.to}.00, Metric: default ${end.metric} SubTLV len: 40
      IP address: ${end.own}
      Neighbor's IP address: ${end.remote}
      Maximum reservable bandwidth: 1Mbps
      Maximum bandwidth: ${end.speed / 1e6}Mbps
`,
)}    IP address: ${id}
`,
)}`,

  'SR OS IS-IS': (routers) => `A:r# show router isis database detail
Rtr Base ISIS Instance 0 Database (detail)

Displaying Level 2 database
${each(
  routers,
  ({ name, node, ol, ends }) => `---------------------------------------------------------------
LSP ID    : ${name}.00-00                             Level     : L2
Sequence  : 0x2a                   Checksum  : 0x1f2e   Lifetime  : 900
Attributes: L1L2${when(ol, ' Overload')}          Max Area  : 3
SYS ID    : ${systemId(node)}         SysID Len : 6

TLVs :
  Area Addresses:
    Area Address : (3) 49.0001
  IS-Hostname   : ${name}
${each(
  ends,
  (end) => `  IS Neighbors :
    Default Metric  : (I) 63
    Neighbor        : ${end.to}.00
  TE IS Nbrs   :
    Nbr   : ${end.to}.00
    Default Metric  : ${end.metric}
    IF Addr   : ${end.own}
    Nbr IP    : ${end.remote}
    MaxLink BW: ${Math.round(Math.fround(end.speed / 8) / 125)} kbps
  MT IS Nbrs     :
    MT ID           : 2
    Nbr   : ${end.to}.00
    Default Metric  : 7
`,
)}`,
)}
Level (2) LSP Count : ${routers.length}
`,

  'EOS IS-IS': (routers) => `IS-IS Instance: core VRF: default
  IS-IS Level 2 Link State Database
    LSPID                   Seq Num  Cksum  Life Length IS  Received LSPID        Flags
${each(
  routers,
  ({
    name,
    node,
    ol,
    ends,
  }) => `    ${name}.00-00    42   7982   900    200 L2  ${systemId(node)}.00-00  <${when(ol, 'DBOverload')}>
      Hostname: ${name}
    ${name}.00-01    42   7982   900    200 L2  ${systemId(node)}.00-01  <>
${each(
  ends,
  (end) => `      IS Neighbor (Narrow metrics, unsupported): ${end.to}.00 Metric: 63
      IS Neighbor          : ${end.to}.00        Metric: ${end.metric}
        IPv4 Interface Address: ${end.own}
        Maximum link BW: ${(end.speed / 1e9).toFixed(2)} Gbps
`,
)}`,
)}`,

  'FRR IS-IS': (routers) => `r# show isis database detail
Area core:
IS-IS Level-2 link-state database:
LSP ID                  PduLen  SeqNumber   Chksum  Holdtime  ATT/P/OL
${each(
  routers,
  ({ name, ol, ends }) => `${name.slice(0, 14)}.00-00        200   0x0000002a  0x1f2e     900    0/0/${ol}
  Hostname: ${name}
${each(
  ends,
  (end) => `  IS Reachability: ${systemId(end.far)}.00 (Metric: 63)
  Extended Reachability: ${systemId(end.far)}.00 (Metric: ${end.metric})
    Local Interface IP Address(es): ${end.own}
    Maximum Bandwidth: ${(end.speed / 8).toExponential()} (Bytes/sec)
  MT Reachability: ${systemId(end.far)}.00 (Metric: 7) ipv6-unicast
`,
)}
`,
)}    ${routers.length} LSPs

r# show isis hostname
Level  System ID      Dynamic Hostname
${each(routers, ({ name, node }) => `${node ? '2     ' : '     *'} ${systemId(node)} ${name}\n`)}`,

  'IOS OSPF': (routers) =>
    ciscoOspf(routers, {
      process: ' (Process ID 1)',
      age: ' (DoNotAge)',
      router: 'another Router',
      metric: 'TOS 0 Metrics',
    }),
  'NX-OS OSPF': (routers) =>
    ciscoOspf(routers, { process: ' (Process ID 1 VRF default)', router: 'a Router', metric: 'TOS   0 Metric' }),
  'FRR OSPF': (routers) =>
    ciscoOspf(routers, { process: '', router: 'another Router', metric: 'TOS 0 Metric', type: 'router-LSA' }),

  'Junos OSPF': (routers) => `    OSPF database, Area 0.0.0.0
 Type       ID               Adv Rtr           Seq      Age  Opt  Cksum  Len
${each(
  routers,
  ({ id, node, ends }) => `Router  ${node ? ' ' : '*'}${id}       ${id}       0x8000002a    31  0x22 0x1f2e  60
  bits 0x0, link count ${ends.length}
${each(
  ends,
  (end) => `  id ${routerId(end.far)}, data ${end.own}, Type PointToPoint (1)
    Topology count: 0, Default metric: ${end.metric}
`,
)}`,
)}`,
};

export const DIALECT_NAMES = Object.keys(DIALECTS);

/** A network is `{ names, overloaded, links: [{ ends, metric, reverse, speed, members, delay }] }`, with delays in µs. */
export const databaseOf = (network, dialect = 'IOS XR IS-IS') => DIALECTS[dialect](routersOf(network));
