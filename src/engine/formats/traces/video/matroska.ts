import type { BinaryFormat } from '../records/trace-format';

/** Matroska and WebM. Their library is large, so it is loaded only for such a file. */
export const matroska: BinaryFormat = {
  name: 'matroska',
  recognizes: (head) => [0x1a, 0x45, 0xdf, 0xa3].every((byte, i) => head[i] === byte),
  read: async (window, reading) => (await import('./matroska-frames')).readMatroska(window, reading),
};
