import { sumOf } from '../base/arrays';
import { InputError } from '../base/input-error';
import { toBitsPerSecond, type BitsPerSecond, type Seconds } from '../base/units';
import { buildNetwork, sourceOf } from '../network/network';
import { parseScenario, type ScenarioDocument } from '../scenario/schema';
import { Random, streamKey } from '../statistics/random';
import { Emissions, type Source } from '../traffic/core/source';
import type { Traces } from '../traffic/sources';
import { entriesOf } from './entries';
import { isTcpEntry } from './source-fields';
import { withRoute } from './structure';

export interface TrafficPreview {
  copies: number;
  /** Of one copy, in the long run. */
  meanRate: BitsPerSecond;
  span: Seconds;
  /** One copy's rate in equal slices of the span. */
  rates: BitsPerSecond[];
}

const MOST_DRAWS = 8;
const SLICES = 120;
const MOST_PACKETS = 200_000;

/** A sample of what the simulator would send for one copy of the document's first flow, long enough to show its bursts. */
export function previewTraffic({ document, traces }: { document: ScenarioDocument; traces: Traces }): TrafficPreview {
  const alone = { ...withRoute(entriesOf(document, 'flows')[0], { path: ['here'] }), id: 'flow', class: undefined };
  if (isTcpEntry(alone)) throw new InputError('TCP sends only in answer to a network, so it has no preview.');
  const network = buildNetwork(parseScenario({ nodes: [{ id: 'here' }], flows: [alone] }), traces);
  const [flow] = network.flows;
  const source = sourceOf(network, flow);
  const gap = source.sizes.mean / source.meanRate;
  // Slices of a whole number of mean gaps keep a steady source from looking ragged.
  const gapsInSlice = Math.ceil(Math.min(MOST_PACKETS, (40 * source.burstTime) / gap) / SLICES) || 1;
  const slice = gapsInSlice * gap;
  const meanRate = toBitsPerSecond(source.meanRate);
  // A heavy-tailed source can be silent for a whole sample, so the most typical of a few is shown.
  const oddness = (rates: number[]) => Math.abs(sumOf(rates, (rate) => rate) / SLICES / meanRate - 1);
  let rates = sample(source, slice, 0);
  for (let draw = 1; draw < MOST_DRAWS && oddness(rates) > 0.2; draw++) {
    const other = sample(source, slice, draw);
    if (oddness(other) < oddness(rates)) rates = other;
  }
  return { copies: flow.copies, meanRate, span: SLICES * slice, rates };
}

function sample(source: Source, slice: Seconds, draw: number): BitsPerSecond[] {
  const packets = new Emissions();
  source.emitter(new Random(streamKey(['preview', draw])), SLICES * slice).emit(SLICES * slice, packets);
  const rates = new Array<number>(SLICES).fill(0);
  for (let i = 0; i < packets.length; i++)
    rates[Math.min(SLICES - 1, Math.floor(packets.times[i] / slice))] += toBitsPerSecond(packets.sizes[i] / slice);
  return rates;
}
