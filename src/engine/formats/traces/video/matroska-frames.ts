import { EncodedPacketSink, Input, Logging, LogLevel, MATROSKA, ReadableStreamSource, WEBM } from 'mediabunny';
import { InputError } from '../../../base/input-error';
import type { ByteWindow } from '../../byte-window';
import type { Found, Reading } from '../records/reading';
import { FrameList } from './frame-list';
import { chooseTrack } from './tracks';

/** Every host has it, though the engine's types are those of the language alone. */
declare const ReadableStream: new (source: {
  pull(controller: { enqueue(chunk: Uint8Array): void; close(): void }): Promise<void>;
}) => ConstructorParameters<typeof ReadableStreamSource>[0];

/** Room for the largest cluster of frames, which the library looks back into. */
const CACHE = 2 ** 27;

Logging.level = LogLevel.Silent;

export async function readMatroska(window: ByteWindow, reading: Reading): Promise<Found> {
  let failure: Error | undefined;
  const stream = new ReadableStream({
    async pull(controller) {
      const more = await window.fill(1).catch((error: Error) => void (failure = error));
      if (!more) return controller.close();
      controller.enqueue(window.peek().slice());
      window.at += window.held;
    },
  });
  const source = new ReadableStreamSource(stream, { maxCacheSize: CACHE, handleUnhandledError: () => undefined });
  const input = new Input({ formats: [MATROSKA, WEBM], source });
  const frames = new FrameList(reading);
  try {
    const tracks = await input.getVideoTracks();
    if (tracks.length === 0) throw new InputError('there is no video track in this Matroska file');
    const track = chooseTrack(tracks, reading);
    const stated = await track.getDurationFromMetadata();
    let end = 0;
    for await (const packet of new EncodedPacketSink(track).packets(undefined, undefined, { metadataOnly: true })) {
      frames.add(packet.byteLength, packet.type === 'key' ? 'Key' : 'Other', packet.timestamp);
      end = Math.max(end, packet.timestamp + packet.duration);
    }
    if (window.cutOff || (stated && end < 0.9 * stated - 0.2))
      reading.warn('The video ends before the time that the file gives, so it may be cut off or damaged.');
  } catch (error) {
    // The library tells of damage with errors of every kind.
    failure ??= error instanceof InputError ? error : new InputError('the Matroska file is damaged or cut off');
  } finally {
    input.dispose();
  }
  if (failure) throw failure;
  return frames.finish();
}
