import { range } from '../../src/engine/base/arrays';

// Synthetic: sixty frames in groups of twelve, in coding order, and sixty packets.
const frames = range(60).map((i) => {
  const shown = i === 0 ? 0 : i % 3 === 1 ? i + 2 : i - 1;
  const type = shown % 12 === 0 ? 'I' : shown % 3 === 0 ? 'P' : 'B';
  return { i, shown, type, bytes: { I: 9000, P: 3000, B: 400 }[type] + ((i * 7919) % 503) };
});
const total = frames.reduce((sum, { bytes }) => sum + bytes, 0);
const lines = (row, ...top) => [...top, ...frames.map(row), ''].join('\n');
const video = (frameRate) => ({ kind: 'frames', records: 60, bytes: total, frameRate, duration: 60 / frameRate });
const at = (i) => (i * 0.01 + (i % 3) * 0.002).toFixed(6);
const sizeOf = (i) => 64 + ((i * 7919) % 1400);
const packets = {
  kind: 'packets',
  records: 60,
  bytes: range(60).reduce((sum, i) => sum + sizeOf(i), 0),
  duration: 0.594,
};
const clock = (i) => new Date(Date.UTC(2024, 0, 31, 22, 5 * i)).toISOString().slice(0, 19).replace('T', ' ');

/** One file of each text format, with its figures. */
export const TRACE_SAMPLES = {
  'bellcore-tl': [lines(({ i }) => `  ${at(i)}  ${sizeOf(i)} `), packets],
  'wireshark-csv': [
    lines(
      ({ i }) =>
        `"${i + 1}","${at(i)}","192.168.100.200","2001:db8::1","TCP","${sizeOf(i)}","443 > 80 [ACK], ""x"" Len=${i}"`,
      '"No.","Time","Source","Destination","Protocol","Length","Info"',
    ),
    packets,
  ],
  table: [
    lines(({ i }) => `eth0\t${sizeOf(i)}\t\t170000000${at(i)}`, 'port\tframe.len\tvlan\tframe.time_epoch'),
    packets,
  ],
  'interarrival-times': [
    lines(({ i }) => (i % 2 ? '1.5000e-02' : '0.005')),
    { kind: 'packets', records: 60, duration: 0.6 },
  ],
  'one-number-per-line': [lines(({ bytes }) => 8 * bytes), video(25)],
  'interval-counts': [
    lines(({ i, bytes }) => `${clock(i)},${1000 * bytes}`, 'Time,Octets'),
    { kind: 'counts', records: 60, bytes: 1000 * total, duration: 18_000 },
  ],
  'tu-berlin-verbose': [
    lines(
      ({ i, type, shown, bytes }) => `${i + 1}\t\t${type}\t\t${40 * shown}\t\t${bytes}`,
      'Frame No.\tFrametype\tTime[ms]\tLength [byte]',
      '------',
    ),
    video(25),
  ],
  'lte-sim': [lines(({ i, bytes }) => `${i + 1}\t${i ? ' P' : 'I'}\t${40 * i}\t${bytes}`), video(25)],
  'asu-verbose': [
    lines(
      ({ type, shown, bytes }) =>
        `${shown}\t${(shown / 0.03).toFixed(5)}\t${type}\t${8 * bytes}\t40.125\t41.500\t42.750`,
    ),
    video(30),
  ],
  'asu-terse': [lines(({ i, bytes }) => `${8 * bytes}\t${(38.01 + (i % 7) / 10).toFixed(3)}`), video(30)],
  'evalvid-st': [
    lines(
      ({ i, bytes }) => `${i + 1}\t${i ? 'P' : 'H'}\t${bytes}\t${Math.ceil(bytes / 1024)}\t${(i / 30.1).toFixed(3)}`,
    ),
    video(30),
  ],
  'inet-gdf': [
    lines(
      ({ type, bytes }) => `${8 * bytes}\t\t[bits]\t\t${type}-Frame`,
      '24   \t[frames/second]\tFrame Rate',
      '0.08   \t[seconds]\tInitial Delay',
    ),
    video(24),
  ],
  'ffprobe-csv': [
    lines(
      ({ type, shown, bytes }) =>
        `packet,${type === 'P' ? 'N/A' : (shown / 50).toFixed(6)},0.020000,${bytes},${type === 'I' ? 'K_' : '__'}`,
    ),
    video(50),
  ],
};
