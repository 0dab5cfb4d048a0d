import { InputError } from '../../base/input-error';
import { seriesIn } from '../text/prometheus';
import { portIn, type Export, type Polled } from './ports';

export const QUERY = '{__name__=~"ifHC(In|Out)Octets|ifHighSpeed"}';

/** The variables of SNMP's IF-MIB, and the bits that one of each is worth. */
const VARIABLES = [
  [/ifHCInOctets(_total)?$/i, 'in', 8],
  [/ifHCOutOctets(_total)?$/i, 'out', 8],
  [/ifHighSpeed$/i, 'speeds', 1e6],
] as const;

/** As the SNMP exporter labels them. */
export function prometheusPorts(text: string): Export {
  const ports = new Map<string, Polled>();
  const described = new Map<Polled, number>();
  const placeOf = ({ labels }: { labels: { ifIndex?: string } }) => Number(labels.ifIndex) || 0;
  for (const { labels, samples } of seriesIn(text).sort((a, b) => placeOf(a) - placeOf(b))) {
    const [, field, worth = 0] = VARIABLES.find(([name]) => name.test(labels.__name__ ?? '')) ?? [];
    if (!field) continue;
    const device = labels.sysName ?? labels.hostname ?? labels.device ?? labels.instance;
    const name = labels.ifName ?? labels.ifDescr ?? labels.ifIndex;
    if (!device || !name) throw new InputError(`a series of ${labels.__name__} lacks the label instance or ifName`);
    const port = portIn(ports, device, name);
    for (const [time, value] of samples) port[field].push([time, worth * value]);
    // A port whose description was changed has a series for each. The later holds.
    const last = samples.at(-1)?.[0] ?? 0;
    if (labels.ifAlias && last >= (described.get(port) ?? 0)) {
      port.description = labels.ifAlias;
      described.set(port, last);
    }
  }
  if (![...ports.values()].some((port) => port.in.length + port.out.length > 0))
    throw new InputError(`it has no series of ifHCInOctets or ifHCOutOctets. Ask Prometheus for ${QUERY}`);
  return { ports: [...ports.values()], kind: 'counter' };
}
