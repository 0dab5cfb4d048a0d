import { obtain } from '../../../base/arrays';
import type { Bytes } from '../../../base/units';
import type { Filter } from '../../../scenario/read-options';
import type { Contents } from '../records/reading';
import { showAddress } from './addresses';
import { IP_PROTOCOLS, type Interface } from './packet-filter';
import type { PacketHeaders } from './packet-headers';

const LISTED = 8;
const PROTOCOL_NAMES = new Map(Object.entries(IP_PROTOCOLS).map(([name, number]) => [number, name]));

/** Tallies what a capture could be filtered by. */
export class Census {
  private readonly tallies = new Map<Filter, Map<string, Bytes>>();
  private total: Bytes = 0;
  private readonly arrived = new Set<string>();
  /** Some packet both came in and went out, in a capture that does not name its interfaces. */
  forwards = false;

  add(headers: PacketHeaders, via: Interface, size: Bytes): void {
    const { bytes, hardware, addresses, addressLength, protocol } = headers;
    const count = (filter: Filter, value: string | number) => {
      const tally = obtain(this.tallies, filter, () => new Map<string, Bytes>());
      tally.set(String(value), (tally.get(String(value)) ?? 0) + size);
    };
    const address = (at: number, length: number) => showAddress(bytes.subarray(at, at + length));
    this.total += size;
    count('interface', via.name ?? via.number);
    for (const vlan of headers.vlans) count('vlan', vlan);
    if (hardware >= 0) count('src', address(hardware + 6, 6));
    if (hardware >= 0) count('dst', address(hardware, 6));
    if (headers.outgoing !== undefined) count('direction', headers.outgoing ? 'out' : 'in');
    if (addresses < 0) return;
    if (headers.outgoing !== undefined && !via.within) {
      // Loopback traffic has one address at both ends.
      const [src, dst] = [addresses, addresses + addressLength].map((at) => address(at, addressLength));
      const key = `${src} ${dst} ${headers.srcPort} ${headers.dstPort}`;
      if (!headers.outgoing) this.arrived.add(key);
      else this.forwards ||= src !== dst && this.arrived.has(key);
    }
    count('src', address(addresses, addressLength));
    count('dst', address(addresses + addressLength, addressLength));
    count('protocol', PROTOCOL_NAMES.get(protocol) ?? protocol);
    for (const port of new Set([headers.srcPort, headers.dstPort])) if (port >= 0) count('port', port);
  }

  contents(): Contents {
    const busiest = (tally: Map<string, Bytes>) =>
      [...tally]
        .sort(([, a], [, b]) => b - a)
        .slice(0, LISTED)
        .map(([value, bytes]) => ({ value, share: bytes / Math.max(1, this.total) }));
    return Object.fromEntries([...this.tallies].map(([filter, tally]) => [filter, busiest(tally)]));
  }
}
