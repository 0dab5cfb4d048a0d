import { minOf, obtain, sumOf } from '../../base/arrays';
import type { BitsPerSecond } from '../../base/units';
import { devicesOf, namesReader, shortNames, type Box } from './devices';
import { meanRateOf, mismatchOfEnds, type Hours } from './hours';
import type { Port } from './ports';

/** A two-way link, with what the topology says of each end. */
export interface Span {
  nodes: number[];
  addresses: (string | undefined)[];
  speed?: BitsPerSecond;
}

export interface End {
  node: number;
  far: number;
  span: Span;
  port?: Port;
  by?: 'address' | 'description' | 'traffic';
}

export interface Matching {
  /** By node. */
  devices: (string | undefined)[];
  names: (string | undefined)[];
  /** The ports that are neither a link's nor a bundle's members. */
  rest: Set<Port>[];
  /** By link. */
  ends: [End, End][];
  /** By bundle. */
  members: Map<Port, Port[]>;
  nodesNamedBy: (port: Port) => number[];
}

const BUNDLE = /^(?:bundle-?(?:ether|pos)|be|ae|port-?channel|po|lag|bond|eth-trunk)[- ]?\d/i;
/** How far the counts at the two ends of a link may differ. */
const MOST_MISMATCH = 0.05;

export const isBundle = ({ name }: Port) => BUNDLE.test(name);
export const trafficOf = (port: Port) => meanRateOf(port.in) + meanRateOf(port.out);
const isKin = (port: Port, bundle: Port) =>
  (bundle.description.length > 3 && port.description.toLowerCase().includes(bundle.description.toLowerCase())) ||
  port.description
    .toLowerCase()
    .split(/[^\w-]+/)
    .includes(bundle.name.toLowerCase());

/** Of the ports that name a neighbour, those that are links of their own: bundles, then what is least like a member. */
function carriersAmong(ports: Port[], taken: Port[], count: number): Port[] {
  const bundles = [...taken, ...ports].filter(isBundle);
  const plain = ports.filter((port) => !isBundle(port));
  const surplus = sumOf(plain, trafficOf) - sumOf(bundles, trafficOf);
  const isMember = (port: Port) => Number(bundles.some((bundle) => isKin(port, bundle)));
  const misfit = (port: Port) =>
    bundles.length > 0 ? Math.abs(trafficOf(port) - surplus) : Number(trafficOf(port) === 0);
  plain.sort((a, b) => isMember(a) - isMember(b) || misfit(a) - misfit(b));
  return [...ports.filter(isBundle), ...plain].slice(0, count);
}

class Matcher {
  readonly joined = new Map<Port, Port[]>();

  constructor(
    private readonly ends: [End, End][],
    private readonly rest: Set<Port>[],
    private readonly nodesNamedBy: (port: Port) => number[],
  ) {}

  private claim(end: End, port: Port | undefined, by: End['by']): void {
    if (port && this.rest[end.node].delete(port)) Object.assign(end, { port, by });
  }

  private naming = ({ node, far }: End) => [...this.rest[node]].filter((port) => this.nodesNamedBy(port).includes(far));

  byAddress(): void {
    for (const pair of this.ends)
      pair.forEach((end, side) => {
        const address = end.span.addresses[side] ?? '';
        this.claim(
          end,
          [...this.rest[end.node]].find(({ addresses }) => addresses.includes(address)),
          'address',
        );
      });
  }

  byDescription(): void {
    const parallels = new Map<string, [own: End, far: End][]>();
    for (const [a, b] of this.ends)
      for (const pair of [
        [a, b],
        [b, a],
      ] as [End, End][])
        obtain(parallels, `${pair[0].node} ${pair[0].far}`, () => []).push(pair);
    for (const group of parallels.values()) {
      const open = group.filter(([end]) => !end.port);
      const carriers = carriersAmong(
        this.naming(group[0][0]),
        group.flatMap(([end]) => end.port ?? []),
        open.length,
      );
      const free = (end: End) => carriers.filter((port) => this.rest[end.node].has(port));
      // The two routers may list parallel links in different orders.
      for (const [end, far] of open) {
        const speed = far.port?.speed ?? end.span.speed;
        if (speed)
          this.claim(
            end,
            free(end).find((port) => port.speed === speed),
            'description',
          );
      }
      for (const [end] of open) if (!end.port) this.claim(end, free(end).at(0), 'description');
    }
  }

  /** What one end of a link sends, the other receives. */
  byTraffic(hours: Hours): void {
    const totals = new Map<Port, number>();
    const totalOf = (port: Port) => obtain(totals, port, () => trafficOf(port));
    const candidates = ({ port, node }: End) =>
      port ? [port] : [...this.rest[node]].sort((a, b) => Number(isBundle(b)) - Number(isBundle(a)));
    const mirrors = (a: Port, b: Port) =>
      Math.abs(totalOf(a) / totalOf(b) - 1) < 2 * MOST_MISMATCH && mismatchOfEnds(hours, a, b) < MOST_MISMATCH;
    for (const [a, b] of hours.count < 3 ? [] : this.ends.filter((pair) => pair.some(({ port }) => !port))) {
      const others = candidates(b);
      const near = candidates(a).find((port) => others.some((other) => mirrors(port, other)));
      this.claim(a, near, 'traffic');
      this.claim(b, near && others.find((other) => mirrors(near, other)), 'traffic');
    }
  }

  /** A member's packets are counted by its bundle too, on a link or at the edge. */
  members(): void {
    const join = (node: number, bundle: Port, ports: Port[]) => {
      for (const port of ports)
        if (!isBundle(port) && this.rest[node].delete(port)) obtain(this.joined, bundle, () => []).push(port);
    };
    const linked = this.ends.flat().flatMap((end) => (end.port && isBundle(end.port) ? { end, bundle: end.port } : []));
    const all = [
      ...linked.map(({ end, bundle }) => ({ node: end.node, bundle })),
      ...this.rest.flatMap((ports, node) => [...ports].filter(isBundle).map((bundle) => ({ node, bundle }))),
    ].sort((a, b) => b.bundle.description.length - a.bundle.description.length);
    // Bundles that are described alike share out their members, each up to its speed.
    const isShort = (bundle: Port) =>
      sumOf(this.joined.get(bundle) ?? [], ({ speed = 0 }) => speed) < (bundle.speed ?? Infinity);
    for (const { node, bundle } of all)
      for (const port of this.rest[node]) if (isKin(port, bundle) && isShort(bundle)) join(node, bundle, [port]);
    for (const { end, bundle } of linked)
      for (const port of this.naming(end)) if (isShort(bundle)) join(end.node, bundle, [port]);
    for (const { end, bundle } of linked) join(end.node, bundle, this.naming(end));
  }
}

/** Finds each node's device, and the port at each end of each link. */
export function match(boxes: Box[], spans: Span[], ports: Port[], hours: Hours): Matching {
  const byDevice = new Map<string, Port[]>();
  for (const port of ports) obtain(byDevice, port.device, () => []).push(port);
  const devices = devicesOf(boxes, byDevice);
  const short = shortNames(devices.filter((device) => device !== undefined));
  const names = devices.map((device) => short.get(device ?? ''));
  const read = namesReader(boxes.map((box, node) => box.names.concat(names[node] ?? [])));
  const named = new Map<Port, number[]>();
  const nodesNamedBy = (port: Port) => obtain(named, port, () => read(port.description));

  const rest = devices.map((device) => new Set(byDevice.get(device ?? '')));
  const ends = spans.map((span): [End, End] => [
    { node: span.nodes[0], far: span.nodes[1], span },
    { node: span.nodes[1], far: span.nodes[0], span },
  ]);
  const matcher = new Matcher(ends, rest, nodesNamedBy);
  matcher.byAddress();
  matcher.byDescription();
  matcher.members();
  matcher.byTraffic(hours);
  matcher.members();
  return { devices, names, rest, ends, members: matcher.joined, nodesNamedBy };
}

/** A link's speed is its slower port's. Over the speed of a member, that gives their number. */
export function sizesOf({ ends, members }: Matching): { speed?: BitsPerSecond; members?: number }[] {
  return ends.map((pair) => {
    const ports = pair.flatMap(({ port }) => port ?? []);
    const speed = minOf(ports, (port) => port.speed ?? Infinity);
    const member = ports.flatMap((port) => members.get(port) ?? []).find((one) => one.speed);
    const count = Math.round(speed / (member?.speed ?? speed));
    return speed < Infinity ? { speed, members: count > 1 ? count : undefined } : {};
  });
}
