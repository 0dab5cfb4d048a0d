import { InputError, quote, suggest } from '../../base/input-error';
import type { ByteWindow } from '../byte-window';
import { isZip } from '../tables/workbook';
import { unreadFormatOf } from '../unread-formats';
import { pcap } from './captures/pcap';
import { pcapng } from './captures/pcapng';
import { lookOver } from './records/last-look';
import type { Found, Reading, TraceSummary } from './records/reading';
import type { BinaryFormat } from './records/trace-format';
import { matroska } from './video/matroska';
import { mp4 } from './video/mp4';
import { elementaryStream, programStream } from './video/mpeg-streams';
import { transportStream } from './video/mpeg-ts';

/** Tried in order. A new format is a file, and a row here. */
const BINARY: BinaryFormat[] = [pcap, pcapng, mp4, matroska, programStream, elementaryStream, transportStream];

export const HEAD = 4096;

/** The readers of text bring a library of time zones, whose memory a large capture has more need of. */
export const textReaders = () => import('./read-text');

/** A file's content, which can be had from its start in any of these forms. */
export interface Content {
  head: Uint8Array;
  bytes(): ByteWindow;
  lines(): AsyncIterable<string[]>;
  whole(): Promise<Uint8Array>;
}

export const isBinaryTrace = (head: Uint8Array) => BINARY.some((format) => format.recognizes(head));

async function readAny(content: Content, reading: Reading, wanted?: string): Promise<Found & { format: string }> {
  const binary = BINARY.find((format) => (wanted ? format.name === wanted : format.recognizes(content.head)));
  if (binary) return { format: binary.name, ...(await binary.read(content.bytes(), reading)) };
  const { readSheet, readText, TEXT_FORMATS } = await textReaders();
  const known = [...BINARY.map(({ name }) => name), ...TEXT_FORMATS];
  if (wanted && !known.includes(wanted))
    throw new InputError(`the format ${quote(wanted)} is not known. ${suggest(wanted, known)}`);
  const unread = content.head.includes(0) && unreadFormatOf(content.head);
  if (unread) throw new InputError(unread);
  return isZip(content.head)
    ? readSheet(await content.whole(), reading, wanted)
    : readText(content.lines(), reading, wanted);
}

export async function readTrace(
  content: Content,
  reading: Reading,
): Promise<{ packets: Found['packets']; summary: TraceSummary }> {
  const wanted = reading.given('format')?.toLowerCase();
  const found = await readAny(content, reading, wanted);
  lookOver(found, reading);
  return { packets: found.packets, summary: reading.summary(found.format, found) };
}
