import { InputError, quote } from '../../base/input-error';
import { withUnit } from '../../base/unit-names';
import { quantityOf } from '../../base/units';
import { NO_COLUMN, type Cell } from '../tables/columns';
import { DEMAND_TERMS, LINK_TERMS } from '../tables/network-terms';
import { Series } from '../tables/series';
import { speedIn } from '../tables/speeds';
import { currencyIn, worthOf } from '../tables/units';
import { isNumber, type Numbers } from '../text/numbers';
import type { Demand, GraphLink } from './graph';
import type { Importing } from './import-options';
import { ListingReader, type Listing } from './listing';

type LinkReader = ListingReader<keyof typeof LINK_TERMS>;

const YES = /^(true|yes|1|y|ja)$/i;
const NO = /^(false|no|0|n|nein)$/i;
const DOWN =
  /down|disabled|shut|inactive|offline|not.?(connect|present)|decommission|deprovision|ceased|cancel|retired|planned|ordered|provisioning|fail|out.of.service/i;

const endsIn = (reader: Pick<ListingReader<'from' | 'to'>, 'need'>, cells: string[]) => ({
  from: reader.need(cells, 'from', 'the node that it comes from'),
  to: reader.need(cells, 'to', 'the node that it goes to'),
});

function kilometresIn(cell: Cell | undefined, numbers: Numbers): number | undefined {
  const [figure, unit] = withUnit(cell?.text ?? '') ?? [cell?.text ?? '', cell?.unit ?? 'km'];
  const worth = worthOf(unit, 'length');
  return worth && isNumber(figure) && !figure.startsWith('-') ? worth * numbers.amount(figure, 'a length') : undefined;
}

/** A plain "cost" may be a metric or money. Routers give faster links lower metrics, and carriers higher prices. */
function doubtAboutCost({ columns }: LinkReader, { rows, numbers }: Listing): [label: string, why: string] | undefined {
  const cost = columns.of('metric').at(0);
  if (!cost || !/^(link)?cost$/.test(cost.stem)) return undefined;
  const speed = columns.of('capacity').at(0)?.index ?? Infinity;
  const offers = rows
    .slice(0, 200)
    .map(({ cells }) => [
      numbers.peek(cells.at(speed)) || (quantityOf(cells.at(speed), 'rate') ?? NaN),
      numbers.peek(cells.at(cost.index)),
    ]);
  const trends = offers.flatMap(([a, ofA]) =>
    offers.flatMap(([b, ofB]) => (a > b && ofA !== ofB ? Math.sign(ofA - ofB) || [] : [])),
  );
  const dearer = trends.filter((trend) => trend > 0).length > 0.75 * trends.length;
  const inMoney =
    rows.some(({ cells }) => currencyIn(cells.at(cost.index) ?? '')) ||
    columns.all.some(({ stem }) => stem === 'currency');
  return dearer || inMoney
    ? [
        NO_COLUMN,
        `Column ${quote(cost.name)} was taken as money, not as a routing metric, since ${inMoney ? 'a currency is named' : 'faster links cost more'}.`,
      ]
    : [cost.name, `Column ${quote(cost.name)} was taken as the routing metric, not as money.`];
}

/** The words that mark a link as down, if any do. */
function downMarkIn({ columns }: LinkReader, cells: string[]): string | undefined {
  const marks = columns.everyCell(cells, 'status').flatMap(({ column: { name, stem }, text }) => {
    const sign = /status|state/.test(stem) ? DOWN : /down|disabled|failed/.test(stem) ? YES : NO;
    return sign.test(text) || DOWN.test(text) ? `${name}: ${text}` : [];
  });
  return marks.at(0);
}

export function linksIn(listing: Listing, importing: Importing, directed: boolean): GraphLink[] {
  const reader: LinkReader = new ListingReader(listing, LINK_TERMS, importing);
  const { columns } = reader;
  const { numbers } = listing;
  const speed = columns.has('capacity') || !columns.has('rate') ? 'capacity' : 'rate';
  reader.settle('from', 'fromColumn', 'nodes that links come from');
  reader.settle('to', 'toColumn', 'nodes that links go to');
  reader.settle(speed, 'capacityColumn', 'capacities');
  reader.settle('delay', 'delayColumn', 'delays');
  reader.settle(
    'metric',
    'metricColumn',
    'metrics',
    listing.form === 'custom' ? undefined : doubtAboutCost(reader, listing),
  );
  return reader.each((cells) => {
    const raw = reader.number(cells, 'rawSpeed', 'a speed');
    const stated = reader.amount(cells, speed, 'rate');
    const [oneWay, type = '', metric = '', label] = (['oneWay', 'type', 'metric', 'label'] as const).map((value) =>
      columns.text(cells, value),
    );
    // Gephi gives each edge a type.
    const typed = /^(un)?directed$/i.exec(type);
    const labels = [...columns.everyCell(cells, 'label').map(({ text }) => text), type];
    return {
      ...endsIn(reader, cells),
      oneWay: oneWay === undefined ? (typed ? !typed[1] : directed) : YES.test(oneWay),
      capacity: raw && !importing.peek('capacityColumn') ? { value: raw, unit: 1 } : stated,
      label: labels.find((text) => speedIn(text) ?? (/\p{L}/u.test(text) && quantityOf(text, 'rate'))) ?? label,
      delay: reader.amount(cells, 'delay', 'time'),
      kilometres: kilometresIn(columns.cell(cells, 'length'), numbers),
      metric: /^\d/.test(metric) ? numbers.amount(metric, 'a metric') : reader.number(cells, 'metric', 'a metric'),
      circuit: columns.text(cells, 'circuit'),
      down: downMarkIn(reader, cells),
    };
  });
}

export function demandsIn(listing: Listing, importing: Importing): Demand[] {
  const reader = new ListingReader(listing, DEMAND_TERMS, importing);
  const { columns } = reader;
  const value = columns.has('demand') || !columns.has('capacity') ? 'demand' : 'capacity';
  reader.settle(value, 'demandColumn', 'demands');
  // A date beside each of several different demands is a remark. Only where demands come again is it a series.
  const pairs = new Set(
    listing.rows.map(({ cells }) => `${columns.text(cells, 'from')}\n${columns.text(cells, 'to')}`),
  );
  const periods = pairs.size < listing.rows.length ? columns.of('period') : [];
  const series = periods.length > 0 ? new Series(importing, { mergeable: true }) : undefined;
  const demands = reader.each((cells): Demand[] => {
    if (series?.takes(columns.everyCell(cells, 'period').map(({ text }) => text)) === false) return [];
    return [{ ...endsIn(reader, cells), rate: reader.amount(cells, value, 'rate') ?? missingRate() }];
  });
  series?.finish(periods.map(({ name }) => name));
  return demands.flat();
}

function missingRate(): never {
  throw new InputError("the demand's rate is missing");
}
