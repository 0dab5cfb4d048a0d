import { ffprobe } from '../tables/ffprobe';
import type { ToolOutput } from './tool-output';

/** Each column that is given, with the keys that may fill it and what stands for none. */
const COLUMNS: [keys: string[], otherwise: string][] = [
  [['codec_type', 'media_type'], 'video'],
  [['stream_index'], '0'],
  [['pts_time', 'pkt_pts_time', 'best_effort_timestamp_time'], 'N/A'],
  [['dts_time', 'pkt_dts_time'], 'N/A'],
  [['duration_time', 'pkt_duration_time'], 'N/A'],
  [['size', 'pkt_size'], 'N/A'],
  [['pict_type', 'flags'], 'N/A'],
];
const KEYS = COLUMNS.flatMap(([keys]) => keys).join('|');
const SECTIONS = 'packet|frame|stream|format|program|chapter';
/** A section's name as JSON, as XML, and as the default, INI and flat forms write it; a brace; or a key with its value. */
const TOKEN = new RegExp(
  String.raw`"(${SECTIONS})\w*"\s*:\s*[[{]|(?:<|^\[)(${SECTIONS})s?\b|^(${SECTIONS})s?\.(?:\w+\.)*?(?:(\d+)\.)?(?=\w+=)|(\{)|\b(${KEYS})"?\s*[=:]\s*"?([\w./?,-]*[\w?])`,
  'gi',
);
const MARKS = [
  /^\s*\{\s*"(packets|frames|packets_and_frames)"\s*:\s*\[/m,
  /^\[(PACKET|FRAME)\]|^\[(packets\.packet|frames\.frame)\.0\]|^(packets\.packet|frames\.frame)\.0\.\w+=|<ffprobe[\s>:]/m,
  /^(pkt_)?size=\d+\s*$[^]*^(pkt_)?size=\d+\s*$/m,
];

/** ffprobe's JSON, XML, default, flat and INI forms, which are turned into its compact one. */
export const ffprobeForms: ToolOutput = {
  name: 'ffprobe',
  reader: ffprobe,
  recognizes: (text) => MARKS.some((mark) => mark.test(text)) && /size"?\s*[=:]/.test(text),
  open() {
    const record = new Map<string, string>();
    let [isWanted, place] = [true, ''];
    // With both packets and frames, each would count twice.
    let sizeKey: string | undefined;
    const flush = (): string[] => {
      sizeKey ??= ['size', 'pkt_size'].find((key) => record.has(key));
      const cells = COLUMNS.map(
        ([keys, otherwise]) =>
          `${keys[0]}=${keys.map((key) => record.get(key)).find((value) => value && value !== 'N/A') ?? otherwise}`,
      );
      const lines = record.has(sizeKey ?? '') ? [['packet', ...cells].join('|')] : [];
      record.clear();
      return lines;
    };
    return {
      take: (line) =>
        [...line.matchAll(TOKEN)].flatMap(([, json, bracketed, flat, number = '', brace, key, value]) => {
          const section = json ?? bracketed ?? flat;
          const isNew = flat ? place !== (place = flat + number) : Boolean(section ?? brace) || record.has(key);
          const lines = isNew && record.size > 0 ? flush() : [];
          if (section) isWanted = /^(packet|frame)/i.test(section);
          if (key && isWanted) record.set(key, value);
          return lines;
        }),
      end: flush,
    };
  },
};
