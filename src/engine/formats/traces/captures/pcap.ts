import { InputError } from '../../../base/input-error';
import type { ByteWindow } from '../../byte-window';
import type { BinaryFormat } from '../records/trace-format';
import { Capture, LARGEST_CAPTURED } from './capture';

/**
 * By magic number: microseconds, nanoseconds, and Kuznetzov's longer record header. Nokia, Red Hat 6.1 and SuSE 6.3
 * lengthened that header without changing the number, so each has the lengths that it may stand for, the usual one first.
 */
const VARIANTS = new Map([
  [0xa1b2c3d4, { ticks: 1e6, headers: [16, 20, 24] }],
  [0xa1b23c4d, { ticks: 1e9, headers: [16] }],
  [0xa1b2cd34, { ticks: 1e6, headers: [24, 28] }],
]);
const TRIAL_RECORDS = 16;

function variantOf(head: Uint8Array) {
  if (head.length < 4) return undefined;
  const view = new DataView(head.buffer, head.byteOffset);
  const little = VARIANTS.has(view.getUint32(0, true));
  const variant = VARIANTS.get(view.getUint32(0, little));
  return variant && { ...variant, little };
}

/** How many of the first records make sense, if their headers are of this length. */
function sensibleRecords(
  { view, at: first, held }: ByteWindow,
  header: number,
  ticks: number,
  little: boolean,
): number {
  let count = 0;
  for (let at = first; count < TRIAL_RECORDS && at + header <= first + held; count++) {
    const [part, captured, onWire] = [4, 8, 12].map((field) => view.getUint32(at + field, little));
    if (part >= ticks || captured === 0 || captured > onWire || onWire > LARGEST_CAPTURED) break;
    at += header + captured;
  }
  return count;
}

export const pcap: BinaryFormat = {
  name: 'pcap',
  recognizes: (head) => variantOf(head) !== undefined,
  async read(window, reading) {
    const variant = (await window.fill(24)) && variantOf(window.peek());
    if (!variant) throw new InputError('the pcap header is cut off or damaged');
    const { ticks, headers, little } = variant;
    const [major, minor] = [4, 6].map((at) => window.view.getUint16(window.at + at, little));
    const via = { number: 0, linkType: window.view.getUint32(window.at + 20, little) & 0xffff };
    window.at += 24;
    await window.fill(LARGEST_CAPTURED);
    const fits = headers.map((length) => sensibleRecords(window, length, ticks, little));
    const header = headers[fits.indexOf(Math.max(...fits))];

    const capture = new Capture(reading);
    let [firstSeconds, firstTicks] = [NaN, NaN];
    while (window.held >= header || (await window.fill(header))) {
      let captured = window.view.getUint32(window.at + 8, little);
      let onWire = window.view.getUint32(window.at + 12, little);
      // Before version 2.4 the two lengths could be in either order.
      if (captured > onWire && (major !== 2 || minor < 4)) [captured, onWire] = [onWire, captured];
      if (captured > LARGEST_CAPTURED) throw capture.damage(window.position, `a packet claims ${captured} bytes`);
      if (window.held < header + captured && !(await window.fill(header + captured))) break;

      const { view, at, bytes } = window;
      const seconds = view.getUint32(at, little);
      const part = view.getUint32(at + 4, little);
      // A file that was allocated ahead of time ends in zeros.
      if (seconds + part + captured + onWire === 0) break;
      if (Number.isNaN(firstSeconds)) [firstSeconds, firstTicks] = [seconds, part];
      // Whole numbers are subtracted first: an epoch time in floating point has no room for nanoseconds.
      const time = ((seconds - firstSeconds) * ticks + (part - firstTicks)) / ticks;
      capture.add(via, time, onWire, bytes, at + header, captured);
      window.at += header + captured;
    }
    return capture.finish(window.held > 0 || window.cutOff);
  },
};
