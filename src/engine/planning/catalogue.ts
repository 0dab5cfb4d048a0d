import { showRate } from '../base/display';
import { quote } from '../base/input-error';
import { readPrices, type PriceRow } from '../formats/tables/price-list';
import type { Speed } from './search/market';

/** A price list as it was read, for a planner to check. */
export interface PriceList {
  /** What a plan may buy, in rising order. */
  speeds: Speed[];
  /** Each row under the header, in the order of the file. One that is not among `speeds` says why. */
  rows: (PriceRow & { dropped?: string })[];
  currency?: string;
  /** Sentences on which columns were read, and on each row that was dropped. */
  warnings: string[];
}

/** From text, or from the bytes of a workbook. */
export function readPriceList(content: string | Uint8Array): PriceList {
  const { rows: read, currency, warnings } = readPrices(content);
  const offers = read.flatMap(({ offer }) => offer ?? []).sort((a, b) => a.capacity - b.capacity);
  // Nobody buys a speed if a faster one costs less.
  const betterThan = ({ capacity, cost }: Speed) =>
    offers.find((other) => other.capacity > capacity && other.cost < cost);
  const rows = read.map((row) => {
    const better = row.offer && betterThan(row.offer);
    const dropped = !row.offer ? 'it gives no speed and price' : better && `${showRate(better.capacity)} costs less`;
    return dropped ? { ...row, dropped } : row;
  });
  const told = rows.flatMap((row) =>
    'dropped' in row ? `Left out ${row.place}, ${quote(row.text)}: ${row.dropped}.` : [],
  );
  return { speeds: offers.filter((offer) => !betterThan(offer)), rows, currency, warnings: [...warnings, ...told] };
}

export const readCatalogue = (content: string | Uint8Array): Speed[] => readPriceList(content).speeds;
