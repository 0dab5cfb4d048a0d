import type { Bytes, Seconds } from '../../../base/units';

/** A packet in a capture: `length` bytes from `at` were kept, of the `onWire` that it had. One object serves for all. */
export interface Frame {
  linkType: number;
  time: Seconds;
  at: number;
  length: number;
  onWire: Bytes;
}

export const [ETHERNET, COOKED, COOKED_2] = [1, 113, 276];
const [WIFI, RADIOTAP, PPI, ERF, UNKNOWN] = [105, 127, 192, 197, -1];
const ERF_ETHERNET = new Set([2, 11, 16, 20]);
const TZSP_PORT = 37_008;

/** Link types whose lengths hold a header of the capture's own, which is not taken off. */
export const PADDED_LINKS = new Map([
  [119, 'Prism'],
  [163, 'AVS'],
  [239, 'NFLOG'],
  [258, 'PKTAP'],
  [149, 'PKTAP'],
  [117, 'pflog'],
]);

function strip(frame: Frame, header: number, linkType: number): boolean {
  if (header > frame.onWire) return false;
  frame.linkType = linkType;
  frame.at += header;
  frame.length = Math.max(0, frame.length - header);
  frame.onWire -= header;
  return true;
}

/** Takes off the header that an Endace card or a Wi-Fi driver puts in front of each packet. */
export function stripCardHeader(frame: Frame, bytes: Uint8Array): void {
  const { linkType, at, length } = frame;
  if (linkType === ERF && length >= 16) {
    let header = 16;
    for (let more = bytes[at + 8] & 0x80; more && header + 8 <= length; header += 8) more = bytes[at + header] & 0x80;
    const isEthernet = ERF_ETHERNET.has(bytes[at + 8] & 0x7f);
    strip(frame, header + (isEthernet ? 2 : 0), isEthernet ? ETHERNET : UNKNOWN);
    // Types from 27 on are the card's own notes and padding, which were never on the wire.
    frame.onWire = [27, 48].includes(bytes[at + 8] & 0x7f) ? 0 : (bytes[at + 14] << 8) | bytes[at + 15];
  } else if ((linkType === RADIOTAP || linkType === PPI) && length >= 8)
    strip(frame, bytes[at + 2] | (bytes[at + 3] << 8), linkType === PPI ? bytes[at + 4] : WIFI);
}

/** Takes off the headers in which ERSPAN or TZSP carries a copy of another link's packet. Says whether there were any. */
export function stripMirror(frame: Frame, bytes: Uint8Array): boolean {
  const { at, length } = frame;
  if (frame.linkType !== ETHERNET || length < 42) return false;
  const ip = at + (bytes[at + 12] === 0x81 ? 18 : 14);
  const isSix = bytes[ip - 2] === 0x86;
  if (bytes[ip - 2] !== 8 && !isSix) return false;
  const protocol = bytes[ip + (isSix ? 6 : 9)];
  if ((protocol !== 47 && protocol !== 17) || (!isSix && (bytes[ip + 6] & 31 || bytes[ip + 7]))) return false;
  const inner = ip + (isSix ? 40 : 4 * (bytes[ip] & 15));
  const end = at + length;
  const type = (bytes[inner + 2] << 8) | bytes[inner + 3];
  if (protocol === 17) {
    if (type !== TZSP_PORT || inner + 12 > end || bytes[inner + 8] !== 1 || bytes[inner + 11] !== 1) return false;
    let tag = inner + 12;
    while (tag < end && bytes[tag] !== 1) tag += bytes[tag] === 0 ? 1 : 2 + bytes[tag + 1];
    return strip(frame, tag + 1 - at, ETHERNET);
  }
  if (inner + 4 > end || (type !== 0x88be && type !== 0x22eb)) return false;
  // GRE's checksum, key and sequence number are each optional. ERSPAN's first type has no number, and no header.
  const flags = bytes[inner];
  const span = inner + 4 + (flags & 0x80 ? 4 : 0) + (flags & 0x20 ? 4 : 0) + (flags & 0x10 ? 4 : 0);
  const header = type === 0x88be ? (flags & 0x10 ? 8 : 0) : span + 12 <= end && bytes[span + 11] & 1 ? 20 : 12;
  return strip(frame, span + header - at, ETHERNET);
}
