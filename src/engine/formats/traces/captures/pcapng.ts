import { sumOf } from '../../../base/arrays';
import type { Seconds } from '../../../base/units';
import { asciiAt, type ByteWindow } from '../../byte-window';
import type { BinaryFormat } from '../records/trace-format';
import { Capture } from './capture';
import type { Interface } from './packet-filter';

const [SECTION, INTERFACE, OLD_PACKET, SIMPLE_PACKET, STATISTICS, PACKET] = [0x0a0d0d0a, 1, 2, 3, 5, 6];
const BYTE_ORDER = 0x1a2b3c4d;
const LARGEST_BLOCK = 2 ** 24;
const MOST_INTERFACES = 10_000;
const OPTIONS = { name: 2, resolution: 9, offset: 14, dropCount: 4, interfaceDrops: 5, systemDrops: 7 };

interface Timed extends Interface {
  ticksPerSecond: bigint;
  offset: bigint;
  /** Packets lost: by its latest statistics, and by the counts beside its packets. These tell of the same losses. */
  drops: { stated: number; between: number };
  /** Its first packet's stamp, in two halves, and that packet's time in the trace. */
  origin?: { high: number; low: number; ticksPerSecond: number; time: Seconds };
}

/** Reads blocks as draft-ietf-opsawg-pcapng describes them. Each method has its whole block in the window. */
class Blocks {
  little = true;
  private interfaces: Timed[] = [];
  private epoch?: bigint;

  constructor(
    private readonly window: ByteWindow,
    private readonly capture: Capture,
  ) {}

  word(offset: number): number {
    return this.window.view.getUint32(this.window.at + offset, this.little);
  }

  read(type: number, length: number): void {
    if (this.word(length - 4) !== length) throw this.damage("a block's two lengths differ");
    if (type === PACKET) this.readPacket(this.word(8), length);
    else if (type === OLD_PACKET) this.readPacket(this.half(8), length);
    else if (type === SIMPLE_PACKET) this.readSimplePacket(length);
    else if (type === INTERFACE) this.readInterface(length);
    else if (type === STATISTICS && length >= 24) this.readStatistics(length);
    else if (type === SECTION) this.endSection();
  }

  endSection(): void {
    for (const { drops } of this.interfaces) this.capture.dropped += Math.max(drops.stated, drops.between);
    this.interfaces = [];
  }

  damage = (reason: string) => this.capture.damage(this.window.position, reason);
  private half = (offset: number) => this.window.view.getUint16(this.window.at + offset, this.little);

  private via(number: number): Timed {
    if (number >= this.interfaces.length)
      throw this.damage(`a packet is on interface ${number}, which is not described`);
    return this.interfaces[number];
  }

  /** The options from `start` in a block, each with the place of its value in the window. */
  private *options(start: number, length: number): Generator<{ code: number; size: number; value: number }> {
    for (let offset = start; offset + 8 <= length;) {
      const option = { code: this.half(offset), size: this.half(offset + 2), value: this.window.at + offset + 4 };
      offset += 4 + 4 * Math.ceil(option.size / 4);
      if (option.code === 0 || offset > length) return;
      yield option;
    }
  }

  /** The sum of the counts with these codes. Writers give all ones for a count that they do not know. */
  private counted(start: number, length: number, ...codes: number[]): number {
    const found = [...this.options(start, length)].filter(({ code, size }) => size === 8 && codes.includes(code));
    return sumOf(found, ({ value }) => Math.max(0, Number(this.window.view.getBigInt64(value, this.little))));
  }

  private readStatistics(length: number): void {
    const drops = this.interfaces.at(this.word(8))?.drops;
    // The counts run from the start of the capture.
    if (drops)
      drops.stated = Math.max(drops.stated, this.counted(20, length, OPTIONS.interfaceDrops, OPTIONS.systemDrops));
  }

  private readInterface(length: number): void {
    const { bytes, view } = this.window;
    if (length < 20 || this.interfaces.length === MOST_INTERFACES) throw this.damage('an interface makes no sense');
    const via: Timed = {
      number: this.interfaces.length,
      linkType: this.half(8),
      ticksPerSecond: 1_000_000n,
      offset: 0n,
      drops: { stated: 0, between: 0 },
    };
    for (const { code, size, value } of this.options(16, length)) {
      if (code === OPTIONS.name)
        via.name = asciiAt(bytes, value, Math.min(size, 100)).replace(/[^ -~]|,/g, '') || undefined;
      if (code === OPTIONS.resolution)
        via.ticksPerSecond = (bytes[value] & 0x80 ? 2n : 10n) ** BigInt(bytes[value] & 0x7f);
      if (code === OPTIONS.offset && size === 8) via.offset = view.getBigInt64(value, this.little);
    }
    this.interfaces.push(via);
  }

  private readPacket(number: number, length: number): void {
    if (length < 32 || this.word(20) > length - 32) throw this.damage('a packet is longer than its block');
    const via = this.via(number);
    const optionsAt = 28 + 4 * Math.ceil(this.word(20) / 4);
    if (optionsAt + 16 <= length) via.drops.between += this.counted(optionsAt, length, OPTIONS.dropCount);
    const high = this.word(12);
    const low = this.word(16);
    const origin = (via.origin ??= this.originOf(via, high, low));
    const time = origin.time + ((high - origin.high) * 2 ** 32 + (low - origin.low)) / origin.ticksPerSecond;
    this.capture.add(via, time, this.word(24), this.window.bytes, this.window.at + 28, this.word(20));
  }

  private readSimplePacket(length: number): void {
    if (length < 16) throw this.damage('a packet is longer than its block');
    const onWire = this.word(8);
    this.capture.add(this.via(0), NaN, onWire, this.window.bytes, this.window.at + 12, Math.min(onWire, length - 16));
  }

  /** Interfaces have clocks of their own, which are lined up once, in whole picoseconds. */
  private originOf({ ticksPerSecond, offset }: Timed, high: number, low: number): NonNullable<Timed['origin']> {
    const picoseconds = (((BigInt(high) << 32n) + BigInt(low)) * 10n ** 12n) / ticksPerSecond + offset * 10n ** 12n;
    this.epoch ??= picoseconds;
    return { high, low, ticksPerSecond: Number(ticksPerSecond), time: Number(picoseconds - this.epoch) / 1e12 };
  }
}

export const pcapng: BinaryFormat = {
  name: 'pcapng',
  recognizes: (head) => asciiAt(head, 0, 4) === '\n\r\r\n' && (head[8] === 0x1a || head[11] === 0x1a),
  async read(window, reading) {
    const capture = new Capture(reading);
    const blocks = new Blocks(window, capture);
    while (window.held >= 12 || (await window.fill(12))) {
      const type = blocks.word(0);
      if (type === SECTION) blocks.little = window.view.getUint32(window.at + 8, true) === BYTE_ORDER;
      const length = blocks.word(4);
      if (type === 0 && length === 0) break;
      if (length < 12 || length % 4 !== 0 || length > LARGEST_BLOCK)
        throw blocks.damage(`a block claims ${length} bytes`);
      if (window.held < length && !(await window.fill(length))) break;
      blocks.read(type, length);
      window.at += length;
    }
    blocks.endSection();
    return capture.finish(window.held > 0 || window.cutOff);
  },
};
