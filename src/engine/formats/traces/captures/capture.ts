import { obtain, sumOf } from '../../../base/arrays';
import { plural, showCount, showPercent, showSize } from '../../../base/display';
import { InputError } from '../../../base/input-error';
import type { Bytes, Seconds } from '../../../base/units';
import { allocateTrace } from '../../../traffic/traces/trace-data';
import { FaultAt } from '../../file-fault';
import { PacketList } from '../records/packet-list';
import type { Found, Reading } from '../records/reading';
import { Census } from './census';
import { packetFilter, type Interface } from './packet-filter';
import { canDecode, PacketHeaders } from './packet-headers';
import { COOKED_2, PADDED_LINKS, stripCardHeader, stripMirror, type Frame } from './wrappers';

/** Wireshark's own limit on a packet, for all but a few links that are not networks. */
export const LARGEST_CAPTURED: Bytes = 2 ** 18;
const LARGEST_ON_WIRE: Bytes = 2 ** 24;
/** Link headers, tags and labels may add this much to the MTU. */
const FRAMING: Bytes = 40;
/** The census looks at every packet at first, and then at fewer and fewer. */
const CENSUS_ROUND = 2048;
const LONGEST: Seconds = 10 * 365 * 86_400;
const MOST_COOKED = 500;

/** The packets that are taken together. */
class Tally {
  readonly list: PacketList;
  readonly interfaces = new Set<number>();
  readonly untimed = { records: 0, bytes: 0 };
  readonly oversized = { records: 0, largest: 0 };
  bytes: Bytes = 0;
  mirrored = 0;
  lastVia?: Interface;

  constructor(reading: Reading) {
    this.list = new PacketList(reading);
  }

  add({ time, onWire }: Frame, mtu: Bytes): void {
    if (onWire > mtu + FRAMING) {
      this.oversized.records++;
      this.oversized.largest = Math.max(this.oversized.largest, onWire);
    }
    this.bytes += onWire;
    if (!Number.isNaN(time)) return this.list.add(time, onWire);
    this.untimed.records++;
    this.untimed.bytes += onWire;
  }
}

/** Takes the packets of a pcap or pcapng file, and keeps those that pass the filters. */
export class Capture {
  /** Packets that the file says were lost before they could be saved. */
  dropped = 0;
  private readonly headers = new PacketHeaders();
  private readonly census = new Census();
  private readonly filter: ReturnType<typeof packetFilter>;
  private readonly mtu: Bytes;
  private readonly frame: Frame = { linkType: 0, time: NaN, at: 0, length: 0, onWire: 0 };
  private readonly together: Tally;
  /** A capture on Linux's "any" sees a forwarded packet twice, so each of its interfaces is kept apart. */
  private readonly apart = new Map<Interface, Tally>();
  private readonly cooked = new Map<number, Interface>();
  private readonly keepsApart: boolean;
  private readonly keepsOuter: boolean;
  private seen = 0;
  private nextCounted = 0;

  constructor(private readonly reading: Reading) {
    this.together = new Tally(reading);
    this.filter = packetFilter(reading);
    this.mtu = reading.given('mtu') ?? 1500;
    this.keepsApart = reading.peek('interface') === undefined;
    this.keepsOuter = reading.given('mirror') === 'outer';
  }

  damage(position: number, reason: string): InputError {
    return new FaultAt(
      `after ${plural(this.seen, 'packet')}, at byte ${position}`,
      `the capture is damaged: ${reason}`,
    );
  }

  /**
   * The captured part is `length` bytes from `at`. The time is NaN if the file gives none. This is kept small enough
   * to be inlined, and the usual path below makes no closure, since garbage for each packet adds tens of megabytes.
   */
  add(via: Interface, time: Seconds, onWire: Bytes, bytes: Uint8Array, at: number, length: number): void {
    const { frame } = this;
    frame.linkType = via.linkType;
    frame.time = time;
    frame.at = at;
    frame.length = length;
    frame.onWire = onWire;
    this.take(via, bytes);
  }

  private take(saved: Interface, bytes: Uint8Array): void {
    const { frame, headers, filter } = this;
    const { at, length } = frame;
    if (frame.onWire > LARGEST_ON_WIRE)
      throw new FaultAt(
        `packet ${this.seen + 1}`,
        `the capture is damaged: no packet is ${showSize(frame.onWire)} long`,
      );
    stripCardHeader(frame, bytes);
    const isMirrored = !this.keepsOuter && stripMirror(frame, bytes);
    const via = saved.linkType === COOKED_2 && length >= 8 ? this.cookedInterface(saved, bytes, at) : saved;

    const counted = this.seen++ === this.nextCounted;
    if (counted || filter) headers.decode(frame.linkType, bytes, frame.at, frame.length);
    if (counted) {
      const stride = 1 + 2 * Math.floor(this.seen / CENSUS_ROUND);
      this.census.add(headers, via, frame.onWire * stride);
      this.nextCounted += stride;
    }
    if (filter && !filter(headers, via)) {
      if (!canDecode(frame.linkType))
        this.reading.warn(`Addresses and ports cannot be read on link type ${saved.linkType}.`);
      // A filter may as well name the mirror's own ends.
      if (isMirrored) headers.decode(saved.linkType, bytes, at, length);
      if (!isMirrored || !filter(headers, via)) return;
    }
    const tally = via !== saved && this.keepsApart ? this.tallyOf(via) : this.together;
    if (via !== tally.lastVia) this.enter(tally, via);
    if (isMirrored) tally.mirrored++;
    tally.add(frame, this.mtu);
  }

  finish(cutOff: boolean): Found {
    const { reading, seen, dropped } = this;
    if (seen === 0)
      throw new InputError(`the capture ${cutOff ? 'is cut off before its first packet' : 'holds no packets'}`);
    const tally = this.chooseTally();
    const { list, untimed } = tally;
    const records = list.records + untimed.records;
    if (records === 0) throw new InputError(`none of the capture's ${plural(seen, 'packet')} passes the filter`);
    if (cutOff) reading.warn(`The capture is cut off. Its ${plural(seen, 'whole packet')} were read.`);
    if (dropped > 0)
      reading.warn(
        `The capture says that it dropped ${showCount(dropped)} of ${plural(seen + dropped, 'packet')} ` +
          `(${showPercent(dropped / (seen + dropped), 2)}). The rate is too low, and the worst bursts are the ` +
          'likeliest to be missing.',
      );
    this.tellOf(tally, records);

    const { packets, figures } = list.finish();
    const believable = (figures.duration ?? 0) < LONGEST;
    if (!believable)
      reading.warn('The times span over ten years and cannot be right, so there is no rate and nothing to replay.');
    return {
      packets: believable ? packets : allocateTrace(0),
      figures: {
        records,
        bytes: figures.bytes + untimed.bytes,
        duration: believable ? figures.duration : null,
        meanRate: believable && untimed.records === 0 ? figures.meanRate : null,
        contents: this.census.contents(),
      },
    };
  }

  private cookedInterface(saved: Interface, bytes: Uint8Array, at: number): Interface {
    const index = ((bytes[at + 4] << 24) | (bytes[at + 5] << 16) | (bytes[at + 6] << 8) | bytes[at + 7]) >>> 0;
    if (this.cooked.size > MOST_COOKED) throw new InputError(`a capture may have at most ${MOST_COOKED} interfaces`);
    return obtain(this.cooked, index, () => ({ number: index, linkType: saved.linkType, within: saved }));
  }

  private tallyOf(via: Interface): Tally {
    return obtain(this.apart, via, () => new Tally(this.reading));
  }

  private enter(tally: Tally, via: Interface): void {
    tally.interfaces.add((tally.lastVia = via).number);
    const padded = PADDED_LINKS.get(via.linkType);
    if (padded)
      this.reading.warn(
        `Each length includes the ${padded} header, which only the capture added. The rate is too high.`,
      );
  }

  private chooseTally(): Tally {
    const [busiest, ...others] = [...this.apart].sort(([, a], [, b]) => b.bytes - a.bytes);
    if (!busiest) return this.together;
    const rest = sumOf([this.together, ...others.map(([, tally]) => tally)], ({ list }) => list.records);
    const names = [busiest, ...others].map(([{ number }]) => String(number));
    const why =
      `The capture is of several interfaces (${names.slice(0, 8).join(', ')}), on which a forwarded packet ` +
      `comes twice. Only the busiest, ${names[0]}, was read, and ${plural(rest, 'packet')} left out.`;
    if (rest > 0) this.reading.choose('interface', [names[0], why, names]);
    return busiest[1];
  }

  private tellOf({ interfaces, oversized, untimed, mirrored }: Tally, records: number): void {
    const { reading } = this;
    if (interfaces.size > 1)
      reading.warn(
        `Packets of ${interfaces.size} interfaces were taken together. Filter by interface to study one link.`,
      );
    if (this.census.forwards && !reading.peek('direction'))
      reading.warn(
        'Forwarded packets are in this capture twice, as they came in and as they went out. Filter by direction.',
      );
    if (mirrored > 0 || this.keepsOuter)
      reading.choose('mirror', [
        'inner',
        `Of ${plural(records, 'packet')}, ERSPAN or TZSP carries ${showCount(mirrored)} from another link. Their sizes are those on that link, without the mirror's headers.`,
      ]);
    if (oversized.records > 0) {
      reading.choose('mtu', [this.mtu]);
      reading.warn(
        `The MTU of ${showCount(this.mtu)} B is exceeded by ${plural(oversized.records, 'packet')}, of up to ${showSize(oversized.largest)}. ` +
          'Unless the link has jumbo frames, these are offloaded segments, which were several packets on the wire.',
      );
    }
    if (untimed.records > 0)
      reading.warn(
        `The file gives no time for ${plural(untimed.records, 'packet')}, so there is no mean rate. Those are not replayed.`,
      );
  }
}
