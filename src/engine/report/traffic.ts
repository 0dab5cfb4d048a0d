import { range, sumOf } from '../base/arrays';
import { plural, showCount, showNumber, showRate, showSize, showTime } from '../base/display';
import { toBitsPerSecond } from '../base/units';
import { listIds } from '../charts/figure-text';
import { numberCell } from '../charts/table';
import { callout, paragraph, table, type MaybeBlock } from '../document/blocks';
import { Names } from '../editing/names';
import { ESTIMATED } from '../network/caveats';
import { isEndless } from '../network/closed-loop';
import { buildNetwork, meanRatesOf, sourceOf } from '../network/network';
import { periodCount } from '../network/periods';
import type { Setup } from '../network/setup';
import { whenOf, type Basis } from '../planning/answers/basis';
import type { PacketSpec, SourceSpec } from '../scenario/source-schema';
import { showTcp } from './policies';

const MOST_FLOWS = 15;

function showPackets(packet: PacketSpec | undefined): string {
  if (packet === undefined) return 'packets as recorded';
  if (typeof packet === 'number') return `packets of ${showSize(packet)}`;
  if (packet === 'imix') return 'IMIX packets';
  return 'exponential' in packet
    ? `exponential packets, mean ${showSize(packet.exponential)}`
    : `packets of ${packet.sizes.length} sizes`;
}

function showSource(spec: SourceSpec): string {
  if (spec.type === 'tcp') return showTcp(spec);
  const parts = [
    'file' in spec && `${spec.file}${spec.stretch === 1 ? '' : ` stretched ${showNumber(spec.stretch)} times`}`,
    'peak' in spec && `peak ${showRate(spec.peak)}`,
    'on' in spec && `on ${showTime(spec.on)}, off ${showTime(spec.off)}`,
    'shape' in spec && `shape ${showNumber(spec.shape)}`,
    'rates' in spec &&
      listIds(
        spec.rates.map((rate, i) => `${showRate(rate)} for ${showTime(spec.dwell[i])}`),
        3,
      ),
    'deviation' in spec && `deviation ${showRate(spec.deviation)} in slots of ${showTime(spec.slot)}`,
    'hurst' in spec && `Hurst ${showNumber(spec.hurst)}`,
    'correlation' in spec && `correlation ${showNumber(spec.correlation)}`,
    showPackets(spec.packet),
    spec.shaper && `shaped to ${showRate(spec.shaper.rate)} with bursts of ${showSize(spec.shaper.burst)}`,
  ];
  return parts.filter(Boolean).join('; ');
}

const SOURCE_NAMES: Record<string, string | undefined> = {
  poisson: 'Poisson',
  cbr: 'constant rate',
  pareto: 'Pareto on-off',
  mmpp: 'MMPP',
  fgn: 'fractional Gaussian',
  ar1: 'AR(1)',
  tcp: 'TCP',
};

/** With periods, the flows are those of the busiest. */
export function trafficBlocks({ scenario, traces }: Setup, basis: Basis): MaybeBlock[] {
  const [names, { time }] = [new Names(basis.names), whenOf(basis)];
  const { periods = [], estimated } = scenario;
  const totals = range(periodCount(scenario)).map((period) =>
    toBitsPerSecond(sumOf(meanRatesOf(scenario, traces, period), Number)),
  );
  const busiest = totals.indexOf(Math.max(...totals));
  const network = buildNetwork(scenario, traces, busiest);
  const written = new Map(scenario.flows.map((flow) => [flow.id, flow]));
  const flows = network.flows.map((flow) => ({
    flow,
    rate: toBitsPerSecond(flow.copies * sourceOf(network, flow).meanRate),
  }));
  const isCut = flows.length > MOST_FLOWS;
  const rows = (isCut ? flows.toSorted((a, b) => b.rate - a.rate) : flows).map(({ flow, rate }) => {
    const { path, from = '', to = '', priority, weight = 1 } = written.get(flow.id) ?? {};
    const spec = network.sources[flow.source];
    const service = [
      priority !== undefined && `priority ${priority}`,
      weight !== 1 && `weight ${showNumber(weight)}`,
      flow.class !== undefined && `class ${flow.class}`,
    ];
    return [
      { text: flow.id, detail: service.filter(Boolean).join(', ') || undefined },
      {
        text: (path ?? [from, to]).map(names.node).join(' → '),
        detail: flow.routes.length > 1 ? `over ${flow.routes.length} equal paths` : undefined,
      },
      numberCell(flow.copies, showCount),
      isEndless(network, flow) ? { text: 'what is left' } : numberCell(rate, showRate),
      { text: SOURCE_NAMES[spec.type] ?? spec.type, detail: showSource(spec) },
    ];
  });
  const copies = sumOf(network.flows, (flow) => flow.copies);
  const rateHead = `${estimated ? 'Estimated' : 'Mean'} rate ${time}`;
  const lead = periods.length > 1 ? `In its busiest period, ${periods[busiest]}, the` : 'The';
  return [
    estimated && callout('doubt', 'These demands are estimates', ESTIMATED),
    paragraph(
      `${lead} network carries ${plural(rows.length, 'flow')} ${time}, ` +
        `from ${plural(copies, 'independent source')}, with a mean of ${showRate(totals[busiest])} in all.`,
    ),
    table(
      { name: 'Flows', columns: ['Flow', 'Route', `Copies ${time}`, rateHead, 'Each source'], rows },
      { most: MOST_FLOWS, caption: isCut ? 'The largest are first.' : undefined },
    ),
    table(
      {
        name: 'Traffic in each period',
        columns: ['Period', rateHead],
        rows: periods.map((text, i) => [{ text }, numberCell(totals[i], showRate)]),
      },
      { most: 24, caption: 'Links peak in different periods, and each is sized for its own.' },
    ),
  ];
}
