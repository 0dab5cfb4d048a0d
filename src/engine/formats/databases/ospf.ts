import { obtain } from '../../base/arrays';
import { plural } from '../../base/display';
import { InputError } from '../../base/input-error';
import { firstInstance, IPV4, type Adjacency, type Line, type Protocol, type Router } from './database';
import { isPrompt, startOf } from './terminal-log';

/** An entry of a router LSA. Stubs and virtual links count towards the number that it promises. */
interface Entry {
  kind: string;
  id?: string;
  data?: string;
  metric?: number;
}

interface Lsa {
  instance: string;
  area: string;
  line: number;
  age: number;
  type: string;
  router?: string;
  promised?: number;
  entries: Entry[];
}

const MAX_AGE = 3600;
const PROCESS = /^OSPF Router with ID ?\(?[\d.]+\)?(.*)/i;
const AREA = /(?:Link States|^OSPF (?:link state )?database,).*\bArea ([\d.]+)/i;
const JUNOS_LSA = new RegExp(String.raw`^([a-z]+)[ *]*${IPV4}\s+(${IPV4})\s+0x[\da-f]+\s+(\d+)`, 'i');
const JUNOS_ENTRY = new RegExp(String.raw`^id (${IPV4}), data (${IPV4}), Type (\w+)`, 'i');
const FIELD = new RegExp(String.raw`^\(Link (ID|Data)\).*?(${IPV4})`, 'i');
const METRIC = /(?:^TOS\s+0 Metrics?|Default metric|TOS 0 metric):?\s*(\d+)/i;

/** Some routers write area 1 as 0.0.0.1. */
const areaOf = (written: string) => String(written.split('.').reduce((sum, part) => 256 * sum + Number(part), 0));

function addTo(lsa: Lsa, text: string): void {
  lsa.type = /^LS Type: *(.*)/i.exec(text)?.[1] ?? lsa.type;
  if (!/^router(?:$|[ -]l)/i.test(lsa.type)) return;
  lsa.router ??= /^Advertising Router: *(\S+)/i.exec(text)?.[1];
  const promised = /(?:^Number of Links:|link count) *(\d+)/i.exec(text);
  if (promised) lsa.promised = Number(promised[1]);
  const [junos, kind] = [JUNOS_ENTRY.exec(text), /^Link connected to:? *(.*)/i.exec(text)];
  if (junos) lsa.entries.push({ id: junos[1], data: junos[2], kind: junos[3] });
  if (kind) lsa.entries.push({ kind: kind[1] });
  const [entry, field, metric] = [lsa.entries.at(-1), FIELD.exec(text), METRIC.exec(text)];
  if (entry && field) entry[field[1].toLowerCase() === 'id' ? 'id' : 'data'] = field[2];
  if (entry && metric) entry.metric ??= Number(metric[1]);
}

function lsasIn(lines: Line[]): Lsa[] {
  const lsas: Lsa[] = [];
  let [instance, area, vrf] = ['', '0', ''];
  let open: Lsa | undefined;
  for (const { text, number: line } of lines) {
    const [process, heading, junos] = [PROCESS, AREA, JUNOS_LSA].map((pattern) => pattern.exec(text));
    const age = /^LS age: *(\S+)/i.exec(text);
    if (/^(VRF Name|(OSPF )?Instance):/i.test(text)) instance = vrf = text;
    else if (process) instance = `${vrf} ${process[1].replace(/[()]/g, '')}`.trim();
    else if (heading) [area, open] = [areaOf(heading[1]), undefined];
    else if (isPrompt(text)) {
      open = undefined;
      // Junos names the instance only in the command.
      if (/ospf d/i.test(text)) [vrf, instance] = ['', /\binstance \S+/i.exec(text)?.[0] ?? ''];
    } else if (junos)
      lsas.push(
        (open = { instance, area, line, age: Number(junos[3]), type: junos[1], router: junos[2], entries: [] }),
      );
    else if (age)
      lsas.push((open = { instance, area, line, age: /max/i.test(age[1]) ? MAX_AGE : +age[1], type: '', entries: [] }));
    else if (open) addTo(open, text);
  }
  return lsas;
}

function adjacenciesOf({ router = '', area, entries }: Lsa): Adjacency[] {
  return entries.flatMap(({ kind, id, data, metric }) => {
    if (id === undefined || metric === undefined || !/transit|point/i.test(kind)) return [];
    // An unnumbered link gives its port's number in place of an address.
    const address = data?.startsWith('0.') ? undefined : data;
    return { from: router, to: id, isShared: /transit/i.test(kind), scope: area, metric, address };
  });
}

/** OSPFv2's router LSAs, as IOS, IOS XR, NX-OS, Junos and FRR print them. */
export const ospf: Protocol = {
  name: 'ospf',
  sign: startOf(
    /OSPF(?:v?3)? (?:Router with ID|(?:link state )?database, Area)/,
    /Router Link States \(Area|LS Type: *router[ -]l/,
  ),
  words: { scopes: 'areas', record: 'router LSA' },
  read(lines) {
    const all = lsasIn(lines);
    const { own, others } = firstInstance(
      all.filter(({ promised, age }) => promised !== undefined && !(age >= MAX_AGE)),
    );
    if (own.length === 0)
      throw new InputError(
        lines.some(({ text }) => /^OSPFv?3/i.test(text))
          ? "this is OSPFv3's database, which Tailplan does not read. Save that of OSPFv2 or IS-IS"
          : 'this OSPF database lists no links, or is cut short. Save "show ip ospf database router", ' +
              'with "detail" on NX-OS, or on Junos "show ospf database router detail"',
      );
    const listed = ({ entries }: Lsa) => entries.filter(({ metric }) => metric !== undefined).length;
    // A command may have been given twice.
    const latest = new Map<string, Lsa>();
    for (const lsa of own) {
      const key = `${lsa.area} ${lsa.router}`;
      if (listed(lsa) === lsa.promised || !latest.has(key)) latest.set(key, lsa);
    }
    const routers = new Map<string, Router>();
    for (const { router: id = '', area } of latest.values())
      obtain(routers, id, () => ({ id, overloaded: false, addresses: [id], scopes: new Set() })).scopes.add(area);
    const gaps = [...latest.values()]
      .filter((lsa) => listed(lsa) < (lsa.promised ?? 0))
      .map((lsa) => `the LSA at line ${lsa.line} promises ${plural(lsa.promised ?? 0, 'link')} and has ${listed(lsa)}`);
    return { routers: [...routers.values()], adjacencies: [...latest.values()].flatMap(adjacenciesOf), others, gaps };
  },
};
