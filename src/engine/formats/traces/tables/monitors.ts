import { quote } from '../../../base/input-error';
import type { TraceHeading } from './trace-terms';

/** What one monitor's exports mean, where their names do not say it. */
type Custom = (heading: TraceHeading, all: TraceHeading[]) => Partial<TraceHeading> | false;

const rateIn = (unit: string, doubt?: string) => ({ unit, doubt, time: 0, size: 2, kind: 'counts' }) as const;

/** RRDtool keeps every series as a rate per second, even one that is named after the counter behind it. */
export function ofRrd(heading: TraceHeading): TraceHeading {
  if (heading.units.rate) return heading;
  const unit = /bit/i.test(heading.unit ?? '') ? 'bit/s' : 'bytes/s';
  return { ...heading, ...rateIn(unit, `RRDtool keeps rates per second. These were taken as ${unit}.`) };
}

const sar: Custom = ({ name }) => /^[rt]xkB\/s$/i.test(name) && { unit: 'KiB/s' };

/** PRTG's raw speeds are bytes a second, whatever it shows beside them. */
const prtg: Custom = ({ name, unit }, all) => {
  if (!all.some((other) => /\((volume|speed|raw)\)/i.test(other.name))) return false;
  if (/\(speed\) ?\(raw\)/i.test(name)) return rateIn('bytes/s');
  if (/\(volume\) ?\(raw\)/i.test(name)) return { unit: 'bytes' };
  return {
    binary: true,
    unit: unit?.replace(/^([kmgt])B(yte)?s?(?=$|\/)/, '$1iB').replace(/^([KMGT])B(yte)?s?(?=$|\/)/, '$1iB'),
  };
};

const zabbix: Custom = ({ name, units }) =>
  /\bbits[ _](received|sent)|\bnet\.if\.(in|out)\[/i.test(name) &&
  !units.rate &&
  rateIn(
    'bit/s',
    `Column ${quote(name)} was taken as a rate in bit/s, as Zabbix gives it, and not as the bits of each interval.`,
  );

/** A query may scale its bytes, as in `rate(octets[5m]) * 8 / 1e6`. */
const query: Custom = ({ name, unit = '', units }) => {
  const [, per] = /^(?:bytes?|octets?)(\/s)?$/i.exec(unit) ?? [''];
  const outside = name.slice(0, 500).replace(/\{[^}]*\}|"[^"]*"|\[[^\]]*\]/g, '');
  const steps = [...outside.matchAll(/([*/]) ?(\d[\d.]*(?:e\d+)?)(?![\w.]| ?(?:s|min))|(?:^|\()(\d+) ?\*/gi)];
  if (!/^(bytes?|octets?)(\/s)?$/i.test(unit) || units.rate || !steps.some(([step]) => step.includes('*')))
    return false;
  const scale = steps.reduce(
    (product, [, sign, after, before]) => product * Number(after ?? before) ** (sign === '/' ? -1 : 1),
    1,
  );
  const bits = Number((8 / scale).toPrecision(12));
  if (!(bits >= 1 && bits <= 2 ** 40)) return false;
  const scaled = `${['bit', 'kbit', 'Mbit', 'Gbit'].find((_, i) => bits === 1000 ** i) ?? `${bits} bit`}${per ?? ''}`;
  return { unit: scaled, doubt: `Column ${quote(name)} was taken to be in ${scaled}, as its formula gives.` };
};

const CUSTOMS = [sar, prtg, zabbix, query];

export const withMonitorUnits = (headings: TraceHeading[]): TraceHeading[] =>
  headings.map((heading) => ({ ...heading, ...CUSTOMS.map((custom) => custom(heading, headings)).find(Boolean) }));
