import { quantityOf, type BitsPerSecond } from '../../base/units';
import { IPV4, type Adjacency, type Line } from './database';

/** The forms in which one adjacency may be printed, the best first. */
export const KINDS = ['wide', 'narrow', 'ipv6'] as const;
type Kind = (typeof KINDS)[number] | 'other';

export interface Neighbour extends Omit<Adjacency, 'from' | 'to' | 'isShared' | 'scope'> {
  name: string;
  /** "00" for a router itself. */
  pseudonode: string;
  kind: Kind;
}

const NODE = String.raw`(?<name>[^\s/]+)\.(?<pseudonode>[\da-f]{2})`;
const ENTRIES = [
  // IOS and IOS XR.
  String.raw`^Metric\s*:\s*(?<metric>\d+)\s+(?<label>(?:MT .*)?IS\b.*?)[\s:]+${NODE}$`,
  // Junos, NX-OS, EOS and FRR. NX-OS leaves out a label that is the same as the one above.
  String.raw`^(?:(?<label>[^:]*(?:IS\b|Reachability)[^:]*):\s*)?${NODE}` +
    String.raw`(?<rest>[\s,].*?Metric\s*:\s*(?:default )?(?<metric>\d+).*)`,
  // SR OS, whose metric has a line of its own.
  String.raw`^(?:Nbr|Neighbor)\s*:\s*${NODE}$`,
].map((pattern) => new RegExp(pattern, 'i'));

const OWN_ADDRESS = new RegExp(
  String.raw`^(?:(?:Local )?Interface IP(?:v4)? Address(?:\(es\))?|IPv4 Interface Address|IF Addr|IP address)` +
    String.raw`\s*:\s*(${IPV4})`,
  'i',
);
const REMOTE_ADDRESS = new RegExp(
  String.raw`^(?:IP(?:v4)? )?(?:Neighbor|Remote Interface|Nbr IP)[^:]*:\s*(${IPV4})`,
  'i',
);
const LOCAL_ID = /(?:Local interface (?:ID|index)|Link Local +ID|LclId)\s*:\s*(\d+)/i;
const REMOTE_ID = /(?:Remote interface (?:ID|index)|Link Remote +ID|RmtId)\s*:\s*(\d+)/i;
const BANDWIDTH =
  /^(?:Physical|Max(?:imum)?\.?) ?(?:link)? ?(?:BW|bandwidth)\s*:\s*([\d.]+(?:e\+?\d+)?) ?\(?([a-z/]+)/i;
const DELAY = /^(?:[a-z ]*Average[a-z ]*|Min\/Max[a-z ]*|Link Min\/Max )Delay\s*:\s*(\d+)[\d/ ]*\(?(?:us|micro)/i;
/** Lines that belong to the router again, and no longer to the link above them. */
const OWN_LINE = /^(?:Hostname|Router (?:ID|Cap)|TE (?:IP Reach|Router)|IPv?6? Reach)|\d\/\d+\b.*Metric|^Metric.*\/\d/i;

function kindOf(label: string, rest: string): Kind {
  const words = `${label} ${rest}`;
  if (/multicast|mgmt|dstsrc/i.test(words)) return 'other';
  if (/ipv6|MtExtend|^MT IS/i.test(words)) return 'ipv6';
  return /narrow|, (?:In|Ex)ternal,/i.test(words) || /^IS(?: Reachability| Neighbors)?$/i.test(label)
    ? 'narrow'
    : 'wide';
}

function bandwidthOf(figure: string, unit: string): BitsPerSecond | undefined {
  const worth = /^bytes/i.test(unit) ? 8 : quantityOf(`1 ${/^[kmgt]?/i.exec(unit)?.[0].toUpperCase()}bit/s`, 'rate');
  const rate = Number(figure) * (worth ?? 0);
  // It travels as a 32-bit float, in which 100 Gbit/s is 99,999,997 kbit/s.
  const round = Number(rate.toPrecision(4));
  return (Math.abs(round - rate) < 1e-7 * rate ? round : rate) || undefined;
}

/** Gathers the neighbours of one LSP from its lines. */
export class Neighbours {
  all: Neighbour[] = [];
  private open?: { neighbour: Neighbour; indent: number };
  private kind: Kind = 'wide';
  /** SR OS gives a narrow metric above its neighbour, and a wide one below. */
  private metricAbove = NaN;

  /** Whether the line was about a link. */
  take({ text, indent }: Line): boolean {
    // What Junos prints above this is a summary of what follows.
    if (/^TLVs\s*:/i.test(text)) [this.all, this.open] = [[], undefined];
    const heading = /^((?:TE |MT )?IS (?:Nbrs|Neighbors))\s*:$/i.exec(text);
    if (heading) [this.kind, this.open] = [kindOf(heading[1], ''), undefined];

    const entry: Partial<Record<string, string>> | undefined = ENTRIES.map((one) => one.exec(text)).find(
      Boolean,
    )?.groups;
    if (entry) {
      const { name = '', pseudonode = '', label, rest = '', metric } = entry;
      if (label) this.kind = kindOf(label.trim(), rest);
      const above = this.kind === 'narrow' ? this.metricAbove : NaN;
      const neighbour = {
        name,
        pseudonode: pseudonode.toLowerCase(),
        kind: this.kind,
        metric: Number(metric ?? above),
      };
      this.all.push(neighbour);
      this.open = { neighbour, indent };
      return true;
    }
    const metric = /^Default Metric\s*:\s*(?:\(\w\) *)?(\d+)/i.exec(text);
    if (metric) this.metricAbove = Number(metric[1]);
    if (OWN_LINE.test(text)) this.open = undefined;
    if (!this.open) return false;
    const { neighbour } = this.open;
    if (metric && Number.isNaN(neighbour.metric)) neighbour.metric = this.metricAbove;
    // Only its indent tells a link's "IP address" from the router's.
    if (/^IP address/i.test(text) && indent <= this.open.indent) return false;
    describe(neighbour, text);
    return true;
  }
}

function describe(neighbour: Neighbour, text: string): void {
  neighbour.address ??= OWN_ADDRESS.exec(text)?.[1];
  neighbour.remoteAddress ??= REMOTE_ADDRESS.exec(text)?.[1];
  neighbour.localId ??= LOCAL_ID.exec(text)?.[1];
  neighbour.remoteId ??= REMOTE_ID.exec(text)?.[1];
  const [bandwidth, delay] = [BANDWIDTH.exec(text), DELAY.exec(text)];
  if (bandwidth) neighbour.bandwidth ??= bandwidthOf(bandwidth[1], bandwidth[2]);
  // The largest figure stands for a delay that is not known.
  if (delay && Number(delay[1]) < 2 ** 24 - 1) neighbour.delay ??= Number(delay[1]) / 1e6;
}
