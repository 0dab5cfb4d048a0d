import decomposition from '../reference/decomposition.json';
import queueing from '../reference/queueing.json';
import { linked } from './networks';

export const { experiments, cases: screeningCases } = decomposition;
export const queueingCases = (kind) => queueing.cases.filter((entry) => entry.kind === kind);
export const queueingKinds = [...new Set(queueing.cases.map((entry) => entry.kind))];

/** A source of the reference files, as a scenario writes it. */
export function sourceFrom(source) {
  const packet = source.sizes ? { sizes: source.sizes, shares: source.sizeProbs } : (source.packetBytes ?? 53);
  const bits = 8 * (source.sizes?.reduce((sum, size, i) => sum + size * source.sizeProbs[i], 0) ?? packet);
  const gaussian = { rate: source.meanBps, deviation: source.sdBps, slot: source.slotS, packet };
  const forms = {
    onoff: () => ({ type: 'on-off', peak: source.peakBps, on: source.onS, off: source.offS, packet }),
    poisson: () => ({ type: 'poisson', rate: source.pps * bits, packet }),
    cbr: () => ({ type: 'cbr', rate: source.meanBps, packet }),
    mmpp: () => ({ type: 'mmpp', rates: source.pps.map((pps) => pps * bits), dwell: source.dwellS, packet }),
    fgn: () => ({ type: 'fgn', ...gaussian, hurst: source.hurst }),
    ar1: () => ({ type: 'ar1', ...gaussian, correlation: source.phi }),
    trace: () => ({ type: 'trace', file: 'bellcore', stretch: source.timeStretch }),
  };
  return forms[source.type]();
}

export function scenarioFrom({ nodes, flows }) {
  return linked({
    nodes: nodes.map(({ id, capacityBps }) => ({ id, capacity: capacityBps })),
    flows: flows.map(({ count, source, route }, i) => ({
      id: `S${i + 1}`,
      count,
      path: route,
      source: sourceFrom(source),
    })),
  });
}
