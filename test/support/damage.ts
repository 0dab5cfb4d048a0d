import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { range } from '../../src/engine/base/arrays';
import { InputError } from '../../src/engine/base/input-error';
import { pasteSheet } from '../../src/engine/editing/sheet';
import { cellsOfSheetText } from '../../src/engine/editing/sheet-text';
import { Assumptions } from '../../src/engine/formats/assumptions';
import { ByteWindow } from '../../src/engine/formats/byte-window';
import { isZip } from '../../src/engine/formats/tables/workbook';
import { readGraph } from '../../src/engine/formats/topologies/read-graph';
import { toScenario } from '../../src/engine/formats/topologies/to-scenario';
import { HEAD, readTrace } from '../../src/engine/formats/traces/read-trace';
import { Reading } from '../../src/engine/formats/traces/records/reading';
import { readCatalogue } from '../../src/engine/planning/catalogue';
import { reading } from '../../src/main/files/faults';
import { kindOfFile } from '../../src/main/files/file-kind';
import { decodeText } from '../../src/main/files/text';
import { importTopology } from '../../src/main/files/topology-file';
import { readTraceFile } from '../../src/main/files/trace-file';
import { forwardedCapture, pcapngOf, pcapOf, statisticsBlock, wrappedCapture, WRAPPERS } from './captures';
import { at, lines, rateAt, RATES_WORKBOOK, stamp, TOOL_SAMPLES, total } from './monitor-samples';
import { TOPOLOGY_SAMPLES } from './topology-samples';
import { TRACE_SAMPLES } from './trace-samples';
import { makeVideo } from './videos';
import { workbookOf } from './workbooks';

const isFigure = (figure) => figure >= 0 && figure < Infinity;
const textOrZip = (bytes) => (isZip(bytes) ? bytes : decodeText(bytes).text);

function isSound({ trace, packets = trace, summary }) {
  const figures = [summary.records, summary.bytes, summary.duration ?? 0, summary.meanRate ?? 0];
  return figures.every(isFigure) && packets.times.every((time, i) => time >= (packets.times[i - 1] ?? 0));
}

async function* once(item) {
  yield item;
}

const contentOf = (bytes) => ({
  head: bytes.subarray(0, HEAD),
  bytes: () => new ByteWindow(once(bytes)),
  lines: () => once(decodeText(bytes).text.split(/\r?\n/)),
  whole: async () => bytes,
});

/** Each reads bytes, and says whether what it gave makes sense. */
const READERS = {
  trace: async (bytes) => isSound(await readTrace(contentOf(bytes), new Reading({}))),
  topology(bytes) {
    const importing = new Assumptions({});
    return isFigure(toScenario(readGraph(textOrZip(bytes), importing, 'links'), undefined, 'net', importing).traffic);
  },
  prices: (bytes) =>
    readCatalogue(textOrZip(bytes)).every(({ capacity, cost }) => isFigure(capacity) && isFigure(cost)),
  paste: (bytes) => typeof pasteSheet({}, 'links', cellsOfSheetText(bytes.toString())) === 'object',
};

const FILE_READERS = {
  trace: async (file) => isSound(await readTraceFile(file)),
  topology: async (file) => isFigure((await importTopology({ path: file })).traffic),
};

const VIDEOS = [
  '-f mp4',
  '-movflags frag_keyframe+empty_moov -f mp4',
  '-f matroska',
  '-f mpegts',
  '-f vob',
  '-f h264',
  '-c:v libx265 -x265-params log-level=none:info=0 -f hevc',
  '-f mpeg2video',
];

const named = (reader, samples) =>
  Object.entries(samples).map(([name, content]) => ({ name, reader, bytes: Buffer.from(content) }));
const firsts = (samples) =>
  Object.fromEntries(Object.entries(samples).map(([name, sample]) => [name, sample[0] ?? sample.text]));

/** A small sound file for each of Tailplan's readers. */
export function soundFiles() {
  const packets = range(20).map((i) => ({ seconds: 1e9 + i }));
  const links = [
    ['From', 'To', 'Speed', 'Cost'],
    ['A', 'B', [10, '0 "Gbit/s"'], 5],
    ['', 'C', '2x10G', 7],
  ];
  return [
    ...named('trace', {
      ...firsts(TRACE_SAMPLES),
      ...firsts(TOOL_SAMPLES),
      counter: lines(
        'time,port,ifSpeed,ifHCInOctets',
        (i) => `${at(i >> 1)},p${i % 2},1000000000,${9e9 + total(i >> 1)}`,
      ),
      utilisation: lines('Date;Bandwidth (Mbps);Util', (i) => `${i + 1} March 2024;100;${rateAt(i) / 1e6} %`),
      'summer time': lines('Time,In (bit/s)', (i) => `${stamp(1729989000 + 900 * (i < 10 ? i : i - 4))},${rateAt(i)}`),
      'workbook of rates': RATES_WORKBOOK,
      pcap: pcapOf(packets),
      pcapng: Buffer.concat([pcapngOf(packets), statisticsBlock({ 5: 9 })]),
      gzip: gzipSync(pcapOf(packets)),
      cooked: forwardedCapture(2),
      ...Object.fromEntries(
        ['ERF with an extension', 'ERSPAN III', 'TZSP'].map((name) => [name, wrappedCapture(WRAPPERS[name])]),
      ),
    }),
    ...named('topology', {
      ...Object.fromEntries(Object.entries(firsts(TOPOLOGY_SAMPLES)).map(([name, text]) => [`${name} network`, text])),
      'workbook of links': workbookOf({ Links: links }, ['A2:A3']),
    }),
    ...named('prices', {
      'price list': 'Prices in EUR\nSpeed (Mbit/s),Setup cost,Monthly price\n100,50,300\n10GE,90,"4,000.00"\n',
    }),
    ...named('paste', {
      'pasted cells': 'Site A\tSite B\tCapacity (Mbit/s)\tNotes\nBern\tChur\t100\tx\nChur\tSion\t10GE\t\n',
    }),
  ];
}

/** These need ffmpeg. */
export const soundVideos = (folder) =>
  named(
    'trace',
    Object.fromEntries(
      VIDEOS.map((options) => [
        `video ${options}`,
        readFileSync(makeVideo(path.join(folder, 'video'), `-s 48x32 -t 1 ${options}`)),
      ]),
    ),
  );

const MARKS = Buffer.from('\n\t ,.;:"-e90<[{\0\xff', 'latin1');
const WORDS = [
  '99999999999999',
  '-1',
  '1e308',
  'NaN',
  '\n\n',
  '"',
  '0',
  '\xff\xff\xff\xff',
  '\x7f\xff\xff\xff',
  '\0\0\0\0',
];

/** One to four faults: a changed byte, a cut, a lost or repeated stretch, or an extreme value. The seed fixes them all. */
export function damaged(original, seed) {
  let state = seed;
  // SplitMix32, which mixes seeds that lie side by side.
  const below = (limit) => {
    let z = (state = (state + 0x9e3779b9) | 0);
    z = Math.imul(z ^ (z >>> 16), 0x85ebca6b);
    z = Math.imul(z ^ (z >>> 13), 0xc2b2ae35);
    return ((z ^ (z >>> 16)) >>> 0) % Math.max(1, limit);
  };
  let bytes = Buffer.from(original);
  for (let faults = 1 + below(4); faults > 0; faults--) {
    // Headers and indexes are near the ends.
    const near = below(Math.min(300, bytes.length));
    const place = [below(bytes.length), near, Math.max(0, bytes.length - 1 - near)][below(3)];
    const [stretch, word] = [
      bytes.subarray(place, place + 1 + below(80)),
      Buffer.from(WORDS[below(WORDS.length)], 'latin1'),
    ];
    const [cut, put] = [
      [1, Buffer.from([below(256)])],
      [1, Buffer.from([bytes[place] ^ (1 << below(8))])],
      [1, Buffer.from([MARKS[below(MARKS.length)]])],
      [word.length, word],
      [0, word],
      [stretch.length, Buffer.alloc(0)],
      [0, stretch],
      [bytes.length, Buffer.alloc(0)],
    ][below(8)];
    bytes = Buffer.concat([bytes.subarray(0, place), put, bytes.subarray(place + cut)]);
  }
  return bytes;
}

/**
 * Gives "read" or "refused", and throws unless the result makes sense or the refusal names the file. The disk costs
 * more than the reading, so only one seed in eleven, and what is gzipped, goes through a file and has its kind told.
 */
export async function tryDamaged({ name, reader, bytes: sound }, seed, file) {
  const bytes = damaged(sound, seed);
  const refused = (error) => {
    if (error instanceof InputError && error.message.startsWith(file) && !/undefined|\[object/.test(error.message))
      return 'refused';
    throw error;
  };
  const isOnDisk = reader in FILE_READERS && (seed % 11 === 0 || name === 'gzip');
  if (isOnDisk) {
    writeFileSync(file, bytes);
    await kindOfFile(file).catch(refused);
  }
  const outcome = await (isOnDisk ? FILE_READERS[reader](file) : reading(file, () => READERS[reader](bytes))).catch(
    refused,
  );
  if (!outcome) throw new Error('The result makes no sense.');
  return outcome === true ? 'read' : outcome;
}
