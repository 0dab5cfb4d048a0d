import { isRecord } from '../base/fields';
import { quantityOf, type Dimension } from '../base/units';
import { textOf } from './entries';

const UNITS: Record<Dimension, [factor: number, unit: string][]> = {
  rate: ['', 'k', 'M', 'G', 'T'].map((prefix, i) => [1000 ** i, ` ${prefix}bit/s`]),
  size: [
    [1, ' B'],
    [1e4, ' kB'],
    [1e6, ' MB'],
    [1e9, ' GB'],
  ],
  time: [
    [1e-6, ' µs'],
    [1e-3, ' ms'],
    [1, ' s'],
  ],
  ratio: [[1, '']],
};

/** A quantity with its unit spelt out and all its digits, so that "10G" shows how it was read. Other text stays as typed. */
export function spell(value: unknown, dimension: Dimension): string {
  const number = quantityOf(value, dimension);
  if (number === undefined) return typeof value === 'object' && value !== null ? JSON.stringify(value) : textOf(value);
  if (dimension === 'time' && number === 0) return '0 s';
  const [least, unit] = UNITS[dimension].findLast(([factor]) => Math.abs(number) >= factor) ?? UNITS[dimension][0];
  // Sizes stay in bytes up to 10 kB, so that a packet reads "1500 B".
  return `${Number((number / (least === 1e4 ? 1e3 : least)).toPrecision(15))}${unit}`;
}

export const unspell = (text: string, dimension: Dimension) =>
  dimension === 'ratio' ? (quantityOf(text, dimension) ?? text) : spell(text, dimension);

/** Semicolons part a list, since a comma may be a decimal mark. */
export const itemsOf = (text: string) =>
  text
    .split(';')
    .map((item) => item.trim())
    .filter(Boolean);

export function spellPacket(packet: unknown): string {
  if (!isRecord(packet)) return spell(packet, 'size');
  const { exponential, sizes, shares } = packet;
  if (exponential !== undefined) return `exponential ${spell(exponential, 'size')}`;
  if (!Array.isArray(sizes) || !Array.isArray(shares)) return JSON.stringify(packet);
  return sizes.map((size, i) => `${spell(size, 'size')}: ${spell(shares[i], 'ratio')}`).join('; ');
}

/** Reads "1500 B", "imix", "exponential 500 B" or "64 B: 0.6; 1500 B: 0.4". */
export function unspellPacket(text: string): unknown {
  const mean = /^exp(?:onential)?\s+(.+)$/i.exec(text)?.[1];
  if (mean) return { exponential: spell(mean, 'size') };
  if (!text.includes(':')) return spell(text, 'size');
  const pairs = itemsOf(text).map((item) => item.split(':'));
  return {
    sizes: pairs.map(([size]) => spell(size.trim(), 'size')),
    shares: pairs.map(([, ...share]) => unspell(share.join(':').trim(), 'ratio')),
  };
}

/** A packet's forms, or "pareto 10 kB; 10 MB; 1.2" for the smallest, the largest and the shape. */
export function spellTransfer(size: unknown): string {
  if (!isRecord(size) || size.shape === undefined) return spellPacket(size);
  return `pareto ${spell(size.smallest, 'size')}; ${spell(size.largest, 'size')}; ${spell(size.shape, 'ratio')}`;
}

export function unspellTransfer(text: string): unknown {
  const parts = itemsOf(/^pareto\s+(.+)$/i.exec(text)?.[1] ?? '');
  if (parts.length !== 3) return unspellPacket(text);
  return { smallest: spell(parts[0], 'size'), largest: spell(parts[1], 'size'), shape: unspell(parts[2], 'ratio') };
}

/** A size, a number of packets or a time. */
export function spellBuffer(value: unknown): string {
  if (isRecord(value) && value.time !== undefined) return spell(value.time, 'time');
  if (isRecord(value) && value.packets !== undefined) return `${textOf(value.packets)} packets`;
  return spell(value, quantityOf(value, 'size') === undefined ? 'time' : 'size');
}

const SEPARATOR = /^\s*(?:->|[,;>→]|$)\s*/;

/** Splits a typed path. An id may itself hold a comma or an arrow, so known ids are matched first. */
export function unspellPath(text: string, ids: readonly string[]): string[] {
  const candidates = ids.filter((id) => id !== '' && text.includes(id)).sort((a, b) => b.length - a.length);
  const path: string[] = [];
  for (let rest = text; rest !== '';) {
    const known = candidates.find((id) => rest.startsWith(id) && SEPARATOR.test(rest.slice(id.length)));
    const step = known ?? rest.split(/->|[,;>→]/, 1)[0];
    if (step.trim() !== '') path.push(known ?? step.trim());
    rest = rest.slice(step.length).replace(SEPARATOR, '');
  }
  return path;
}
