import type { ByteWindow } from '../../byte-window';
import type { Found, Reading } from './reading';
import type { Sample } from './sample';

export interface BinaryFormat {
  name: string;
  /** From the first 4 kB of a file, or all of a shorter one. */
  recognizes(head: Uint8Array): boolean;
  read(window: ByteWindow, reading: Reading): Promise<Found>;
}

export interface RowReader {
  /** Throws an InputError for a bad row. */
  take(cells: string[]): void;
  finish(): Found;
}

export interface TextFormat {
  name: string;
  recognizes(sample: Sample, reading: Reading): boolean;
  open(sample: Sample, reading: Reading): RowReader;
}
