/** Writers of synthetic captures. A packet is `{ seconds, nanoseconds, data, length }`. */

export function udp({ src = [192, 0, 2, 1], dst = [192, 0, 2, 2], ports = [5000, 53], vlan, fragment = 0 } = {}) {
  const pair = (value) => [value >> 8, value & 255];
  const tag = vlan === undefined ? [] : [0x81, 0, ...pair(vlan)];
  const ip = [0x45, 0, 0, 28, 0, 7, ...pair(fragment), 64, 17, 0, 0, ...src, ...dst];
  return Buffer.from([
    2,
    0,
    0,
    0,
    0,
    dst[3],
    2,
    0,
    0,
    0,
    0,
    src[3],
    ...tag,
    8,
    0,
    ...ip,
    ...ports.flatMap(pair),
    0,
    8,
    0,
    0,
  ]);
}

export const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);

export const pcapHeader = (linkType = 1) => words(0xa1b23c4d, 0x40002, 0, 0, 65535, linkType);

export const pcapRecord = ({ seconds = 0, nanoseconds = 0, data = udp(), length = data.length }) =>
  Buffer.concat([words(seconds, nanoseconds, data.length, length), data]);

export const pcapOf = (packets, linkType) => Buffer.concat([pcapHeader(linkType), ...packets.map(pcapRecord)]);

export function block(type, ...parts) {
  const body = Buffer.concat(parts);
  const padded = Buffer.concat([body, Buffer.alloc(-body.length & 3)]);
  return Buffer.concat([words(type, padded.length + 12), padded, words(padded.length + 12)]);
}

export const section = () => block(0x0a0d0d0a, words(0x1a2b3c4d, 1, -1, -1));
/** Ethernet, with a clock of this `if_tsresol` that is `offset` seconds behind. */
export const interfaceBlock = (resolution = 9, offset = 0) =>
  block(1, words(1, 0, 0x10009, resolution, 0x8000e, offset, 0, 0));

export const packetBlock = ({ ticks, via = 0, data = udp(), length = data.length, type = 6 }) =>
  block(type, words(via, Number(ticks >> 32n), Number(ticks & 0xffffffffn), data.length, length), data);

export const pcapngOf = (packets) =>
  Buffer.concat([
    section(),
    interfaceBlock(),
    ...packets.map((packet) =>
      packetBlock({ ...packet, ticks: BigInt(packet.seconds ?? 0) * 10n ** 9n + BigInt(packet.nanoseconds ?? 0) }),
    ),
  ]);

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const outer = (protocol) => `020000000002 020000000001 0800 4500 0000 0000 0000 40${protocol} 0000 cb007101 cb007102`;

/** Headers that stand in front of an Ethernet frame of 64 B, each with its link type. */
export const WRAPPERS = {
  ERF: [197, hex('0000000000000000 02 04 0052 0000 0040 0000')],
  'ERF with an extension': [197, hex('0000000000000000 82 04 005a 0000 0040 0500000000000000 0000')],
  'ERSPAN I': [1, hex(`${outer('2f')} 0000 88be`)],
  'ERSPAN II': [1, hex(`${outer('2f')} 1000 88be 00000001 1000000100000000`)],
  'ERSPAN III': [1, hex(`${outer('2f')} 1000 22eb 00000001 200000010000000000000001 0000000000000000`)],
  TZSP: [1, hex(`${outer('11')} 1388 9090 0000 0000 01000001 00 0a0107 01`)],
};

export function wrappedCapture([linkType, header], count = 10) {
  const data = Buffer.concat([header, udp(), Buffer.alloc(22)]);
  return pcapOf(
    Array.from({ length: count }, (_, i) => ({ seconds: 1 + i, data })),
    linkType,
  );
}

/** What Linux's "any" sees of packets that come in on interface 2 and leave by 3. One more is for the host itself. */
export function forwardedCapture(version, count = 10) {
  const cooked = (index, way) =>
    hex(
      version === 2
        ? `0800 0000 0000000${index} 0001 0${way} 06 0200000000010000`
        : `000${way} 0001 0006 0200000000010000 0800`,
    );
  const packets = Array.from({ length: 2 * count + 1 }, (_, i) => ({
    seconds: 1 + i,
    data: Buffer.concat([i % 2 ? cooked(3, 4) : cooked(2, 0), udp().subarray(14)]),
  }));
  return pcapOf(packets, version === 2 ? 276 : 113);
}

/** Statistics of the first interface, with counts by their option codes. */
export const statisticsBlock = (counts) =>
  block(5, words(0, 0, 0, ...Object.entries(counts).flatMap(([code, count]) => [0x80000 + Number(code), count, 0]), 0));
