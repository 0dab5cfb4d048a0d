import { COOKED, COOKED_2, ETHERNET } from './wrappers';

const [IPV4, IPV6, MPLS] = [0x0800, 0x86dd, 0x8847];
const VLAN_TAGS = new Set([0x8100, 0x88a8, 0x9100]);
const WITH_PORTS = new Set([6, 17, 33, 132, 136]);

/** For each link type of tcpdump.org's list: where its EtherType is, if it has one, and where the payload begins. */
const LINKS = new Map<number, { type?: number; payload: number }>([
  [ETHERNET, { type: 12, payload: 14 }],
  [COOKED, { type: 14, payload: 16 }],
  [COOKED_2, { type: 0, payload: 20 }],
  [104, { type: 2, payload: 4 }],
  ...[0, 108, 9, 50].map((link) => [link, { payload: 4 }] as const),
  ...[12, 14, 101, 228, 229].map((link) => [link, { payload: 0 }] as const),
]);

export const canDecode = (linkType: number) => LINKS.has(linkType);

/** The outer headers of one packet. One object serves for all packets. Offsets are into `bytes`, and -1 means none. */
export class PacketHeaders {
  bytes: Uint8Array = new Uint8Array(0);
  /** Of the destination's hardware address, which the source's follows. */
  hardware = -1;
  readonly vlans: number[] = [];
  labelled = false;
  /** Known only from a cooked header. */
  outgoing?: boolean;
  etherType = -1;
  /** Of the source's IP address, which the destination's follows. */
  addresses = -1;
  addressLength = 0;
  protocol = -1;
  srcPort = -1;
  dstPort = -1;
  private end = 0;
  /** Only a datagram's first fragment has its ports. */
  private readonly fragmentPorts = new Map<string, [number, number]>();

  decode(linkType: number, bytes: Uint8Array, start: number, length: number): void {
    this.bytes = bytes;
    this.end = start + length;
    this.vlans.length = 0;
    this.labelled = false;
    this.etherType = this.addresses = this.protocol = this.srcPort = this.dstPort = -1;
    this.hardware = linkType === ETHERNET && length >= 12 ? start : -1;
    this.outgoing =
      linkType === COOKED || linkType === COOKED_2 ? bytes[start + (linkType === COOKED ? 1 : 10)] === 4 : undefined;
    const link = LINKS.get(linkType);
    if (!link) return;
    let at = start + link.payload;
    let type = link.type === undefined ? this.ipTypeAt(at) : this.pair(start + link.type);
    for (; VLAN_TAGS.has(type); at += 4) {
      this.vlans.push(this.pair(at) & 0xfff);
      type = this.pair(at + 2);
    }
    // SNAP, then PPP over Ethernet.
    if (type <= 1500 && this.pair(at) === 0xaaaa) [type, at] = [this.pair(at + 6), at + 8];
    if (type === 0x8864) [type, at] = [this.ipTypeAt(at + 8), at + 8];
    if (type === MPLS || type === MPLS + 1) {
      this.labelled = true;
      while (at < this.end && (bytes[at + 2] & 1) === 0) at += 4;
      type = this.ipTypeAt((at += 4));
    }
    this.etherType = type;
    if (type === IPV4 && at + 20 <= this.end) this.decodeIpv4(at);
    if (type === IPV6 && at + 40 <= this.end) this.decodeIpv6(at);
  }

  private pair(at: number): number {
    return at + 2 <= this.end ? (this.bytes[at] << 8) | this.bytes[at + 1] : -1;
  }

  private ipTypeAt(at: number): number {
    const version = at < this.end ? this.bytes[at] >> 4 : 0;
    return version === 4 ? IPV4 : version === 6 ? IPV6 : -1;
  }

  private decodeIpv4(at: number): void {
    this.addresses = at + 12;
    this.addressLength = 4;
    this.protocol = this.bytes[at + 9];
    const fragment = this.pair(at + 6);
    this.decodePorts(at + 4 * (this.bytes[at] & 15), fragment & 0x3fff ? this.pair(at + 4) : -1, fragment & 0x1fff);
  }

  private decodeIpv6(start: number): void {
    const { bytes } = this;
    this.addresses = start + 8;
    this.addressLength = 16;
    let [next, at, datagram, offset] = [bytes[start + 6], start + 40, -1, 0];
    while ((next === 0 || next === 43 || next === 44 || next === 60) && at + 8 <= this.end && offset === 0) {
      if (next === 44) [datagram, offset] = [this.pair(at + 4) * 2 ** 16 + this.pair(at + 6), this.pair(at + 2) >> 3];
      [next, at] = [bytes[at], at + (next === 44 ? 8 : 8 * (bytes[at + 1] + 1))];
    }
    this.protocol = next;
    this.decodePorts(at, datagram, offset);
  }

  private decodePorts(at: number, datagram: number, offset: number): void {
    if (!WITH_PORTS.has(this.protocol)) return;
    if (offset === 0) {
      this.srcPort = this.pair(at);
      this.dstPort = this.pair(at + 2);
    }
    if (datagram < 0) return;
    const key = `${datagram} ${this.bytes.subarray(this.addresses, this.addresses + 2 * this.addressLength).join()}`;
    if (this.fragmentPorts.size > 10_000) this.fragmentPorts.clear();
    if (offset === 0) this.fragmentPorts.set(key, [this.srcPort, this.dstPort]);
    else [this.srcPort, this.dstPort] = this.fragmentPorts.get(key) ?? [-1, -1];
  }
}
