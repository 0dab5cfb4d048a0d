import { showRate } from '../../base/display';
import { numberCell, type Table } from '../../charts/table';
import type { PriceList } from '../catalogue';
import { showCost } from './wording';

/** Each row of a price list beside what was made of it. */
export function pricesTable({ rows, currency }: PriceList): Table {
  return {
    name: 'The price list as it was read',
    columns: ['Row', 'Read as', currency ? `Cost, ${currency}` : 'Cost', 'Use'],
    rows: rows.map(({ text, offer, dropped }) => [
      { text },
      numberCell(offer?.capacity, (rate) => showRate(rate, 6), 'bit/s'),
      numberCell(offer?.cost, showCost),
      dropped ? { text: 'left out', detail: dropped, tone: 'doubt' } : { text: 'on offer' },
    ]),
  };
}
