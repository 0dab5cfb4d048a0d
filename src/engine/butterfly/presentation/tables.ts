import { showNumber, showPercent, showProbability, showRate, showSize, showTime } from '../../base/display';
import { figureCell, numberCell, type Cell, type Table } from '../../charts/table';
import { BUFFERS, type FluidCheck } from '../check/check-figures';
import type { Crossover } from '../model/crossovers';
import type { LinkUse } from '../model/links';
import { fadingOf, decayOf, SCHEME_NAMES, SCHEMES, type Butterfly, type Pair } from '../model/model';
import { outputBandwidth } from '../model/queue';
import { saturationRate, smoothingOnset, tandemDecays, tandemPeak } from '../model/tandem';
import { serviceRates, type Comparison, type SchemeFigures } from '../study/comparison';
import { showDecibels, showMetres, showPeak, showTheta } from '../study/quantities';
import { CHECK_VERDICTS, STANDINGS } from './wording';

const QUEUES = [BUFFERS.source1, BUFFERS.source2, BUFFERS.relay];

export function peakCell({ standing }: SchemeFigures, value: number): Cell {
  const { mark, name, meaning } = STANDINGS[standing];
  const amount = { value, unit: 'bit/s', standing: standing === 'lower-bound' ? undefined : standing };
  return { text: mark + showPeak(value), detail: name, meaning, order: value, amount };
}

export function limitTable(comparison: Comparison): Table {
  const row = (text: string, cell: (figures: SchemeFigures) => Cell) => [
    { text },
    ...SCHEMES.map((scheme) => cell(comparison[scheme])),
  ];
  const shareRow = (queue: string, i: number) =>
    row(`${queue}: share of the band`, ({ shares }) => numberCell(shares?.[i], showPercent));
  const rows = [
    ...[0, 1].map((i) => row(`${QUEUES[i]}: largest peak`, (figures) => peakCell(figures, figures.peaks[i]))),
    ...[0, 1].map((i) => row(`${QUEUES[i]}: mean at that peak`, ({ means }) => numberCell(means[i], showRate))),
    ...(comparison.coding.shares ? QUEUES.map(shareRow) : []),
  ];
  return { name: 'Limits', columns: ['Figure', 'Coding', 'Routing'], rows };
}

function useCell(use: LinkUse | undefined): Cell {
  if (!use) return { text: 'not used', order: -Infinity };
  const detail = use.snr === undefined ? undefined : `SNR ${showDecibels(use.snr)} in its band`;
  return { ...numberCell(use.capacity, showRate), detail };
}

export function linkTable(model: Butterfly, { links }: Comparison): Table {
  const { kind } = model.links;
  const capacity = fadingOf(model).kind === 'none' ? 'capacity' : 'effective capacity';
  const only = <T>(holds: boolean, item: T) => (holds ? [item] : []);
  return {
    name: 'Links',
    columns: [
      'Link',
      ...only(kind === 'path-loss', 'Distance'),
      ...only(kind !== 'wired', 'SNR, whole band'),
      ...SCHEMES.map((scheme) => `${SCHEME_NAMES[scheme]}: ${capacity}`),
    ],
    rows: links.map((link) => [
      { text: `${link.from}→${link.to}` },
      ...only(kind === 'path-loss', numberCell(link.distance, showMetres, 'm')),
      ...only(kind !== 'wired', numberCell(link.snr, showDecibels, 'ratio')),
      ...SCHEMES.map((scheme) => useCell(link[scheme])),
    ]),
  };
}

export function queueTable(model: Butterfly, comparison: Comparison): Table {
  const served = fadingOf(model).kind === 'none' ? 'served at' : 'effective rate';
  const rates = SCHEMES.map((scheme) => serviceRates(model, scheme, comparison[scheme].capacities));
  return {
    name: 'Queues',
    columns: ['Queue', ...SCHEMES.map((scheme) => `${SCHEME_NAMES[scheme]}: ${served}`)],
    rows: QUEUES.map((text, i) => [{ text }, ...rates.map((each) => numberCell(each[i], showRate))]),
  };
}

/** Each routed flow as a tandem: its own queue, and what the other flow leaves of the relay. Only where that is exact. */
export function tandemTable(model: Butterfly, { routing }: Comparison): Table | undefined {
  const { per, rate: theta } = decayOf(model.target, 2);
  if (per !== 'bit' || model.criterion === 'total' || fadingOf(model).kind !== 'none') return undefined;
  const { peaks, capacities } = routing;
  const rows = model.sources.map((source, i) => {
    const [c, other] = [capacities[i], 1 - i];
    const nu = Math.max(
      0,
      capacities[2] - outputBandwidth(theta, peaks[other], capacities[other], model.sources[other]),
    );
    const rates = [
      nu,
      smoothingOnset(theta, c, source),
      saturationRate(theta, c, source),
      tandemPeak(theta, c, nu, source),
    ];
    // At θ's ends a peak sits on a step of the decay rate, and rounding would pick the side.
    const decays =
      theta > 0 && theta < Infinity && peaks[i] > 0 ? tandemDecays(peaks[i], c, nu, source) : [undefined, undefined];
    return [
      { text: QUEUES[i] },
      ...rates.map((rate) => numberCell(rate, showRate)),
      ...decays.map((decay) => numberCell(decay, showTheta, '1/bit')),
    ];
  });
  const columns = [
    'Routed flow',
    'Relay rate ν',
    'Smoothed from ν*',
    'Flat from',
    'Largest peak',
    'θ at source',
    'θ at relay',
  ];
  return { name: 'Tandems', columns, rows };
}

const INPUTS = {
  relay: { name: 'Relay, from between the sources (0%) to between the destinations', show: showPercent },
  pathLoss: { name: 'Path-loss exponent', show: (value: number) => showNumber(value, 4) },
  power: { name: 'Source 1’s power, with the others in proportion', show: (value: number) => `${showNumber(value)} W` },
};

export function crossoverTable(crossovers: Crossover[]): Table {
  const rows = crossovers.map(({ input, searched, routingWins }) => {
    const { name, show } = INPUTS[input];
    const stretch = ([from, to]: Pair) => {
      if (from === searched[0]) return to === searched[1] ? 'throughout' : `below ${show(to)}`;
      return to === searched[1] ? `above ${show(from)}` : `${show(from)} to ${show(to)}`;
    };
    const texts = [
      name,
      routingWins.map(stretch).join('; ') || 'nowhere',
      `${show(searched[0])} to ${show(searched[1])}`,
    ];
    return texts.map((text) => ({ text }));
  });
  return { name: 'Crossovers', columns: ['Varying only', 'Routing is ahead', 'Searched'], rows };
}

export function checkTable({ measure, target, buffers }: FluidCheck): Table {
  const over =
    measure === 'backlog' ? `Time over ${showSize(target.level)}` : `Bits waiting over ${showTime(target.level)}`;
  return {
    name: 'Simulated buffers',
    columns: ['Buffer', over, 'Target', 'Slope', 'Verdict'],
    rows: buffers.map(({ id, tail, atTarget, slope, verdict }) => [
      { text: BUFFERS[id] },
      { ...figureCell(atTarget, showProbability), ...(tail[0].value === 0 && { detail: 'stayed empty' }) },
      numberCell(verdict && target.probability, showProbability),
      figureCell(slope, showNumber),
      verdict ? CHECK_VERDICTS[verdict] : { text: 'no target' },
    ]),
  };
}
