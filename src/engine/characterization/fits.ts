import { maxOf, range, sumOf } from '../base/arrays';
import { toBitsPerSecond, type BitsPerSecond, type Bytes, type Seconds } from '../base/units';
import type { SourceSpec } from '../scenario/source-schema';
import type { TailPoint } from '../statistics/estimate';
import { Random, streamKey } from '../statistics/random';
import { Emissions } from '../traffic/core/source';
import { makeSource } from '../traffic/sources';
import { windowsOf } from '../traffic/traces/trace-windows';
import { backlogAt, BacklogTally, LEVELS, replayThrough, type Backlogs } from './backlog-tally';
import { evened, resolutionOf } from './clock';
import { momentTable } from './effective-bandwidth';
import { fitModel, MODELS, type ModelType, type Moments } from './fit-models';
import { asPacketSpec, packetLaw } from './packet-law';
import { shortfallOf, type Shortfall } from './shortfall';
import { basicsOf, logSteps, scalesBetween, type Subject } from './subject';
import { LONGEST_SHARE } from './variance-time';

export const LEAST_RECORDS = 200;
/** The second least and second largest of nine hold the median 96 times in 100. */
const RUNS = 9;
const PACKETS_PER_RUN = 250_000;
const SLOTS_PER_RUN = 2 ** 16;
const LOADS = [0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1, 0.05];
const HIGH_LOADS = [0.9, 0.95, 0.98];
/** A level passed in fewer busy periods than this tells of those bursts, not of the traffic. */
const LEAST_EPISODES = 3;
export const WITHIN = { good: 1.5, fair: 3 };

export interface Fit {
  source: SourceSpec<ModelType>;
  /** Of the middle run. */
  tail: TailPoint[];
  /** The buffer that it asks for at each of the judged shares. */
  buffers: Bytes[];
  /** Its buffer over the trace's, where they differ most. Absent if the trace is too short to judge by. */
  ratio?: number;
  verdict?: 'good' | 'fair' | 'poor';
  /** Present if a plan on it would buy less than one on the trace. */
  shortfall?: Shortfall;
  warnings: string[];
}

export interface Fits {
  load: number;
  capacity: BitsPerSecond;
  /** The time scales whose variances were fitted. */
  scales: [Seconds, Seconds];
  /** The trace shows nothing shorter than this. */
  resolution: Seconds;
  tail: TailPoint[];
  /** The shares of packets at which fits are judged, and the trace's own buffers for them. */
  shares: number[];
  buffers: Bytes[];
  /** One busy period takes up much of the trace. */
  longBusy: boolean;
  /** Best first. */
  fits: Fit[];
}

/** The highest usual load at which the queue empties often enough to be measured, but does build up. */
function chooseLoad(subject: Subject): { load: number; own: Backlogs } {
  const { period, meanRate } = basicsOf(subject);
  const at = (load: number) => ({ load, own: replayThrough(subject, meanRate / load) });
  const queues = ({ own }: ReturnType<typeof at>) => (own.shares.at(0) ?? 0) >= 0.1;
  let chosen = at(LOADS[0]);
  for (const load of HIGH_LOADS) if (!queues(chosen)) chosen = at(load);
  for (const load of LOADS.slice(1)) {
    if (chosen.own.longestBusy <= period / 20) break;
    const lower = at(load);
    if (!queues(lower)) break;
    chosen = lower;
  }
  return chosen;
}

function momentsOf(subject: Subject, own: Backlogs): Moments {
  const { period, meanRate, step } = basicsOf(subject);
  const { interval } = subject.shape;
  const windows = windowsOf(subject.trace);
  const longest = Math.max(interval ?? 0, Math.min(LONGEST_SHARE * period, Math.max(own.longestBusy, 20 * step)));
  const scales = scalesBetween(Math.max(interval ?? 2 * step, longest / 300), longest, interval);
  const law = packetLaw(subject);
  const moment = (power: number) => sumOf(law.sizes.keys(), (i) => law.shares[i] * law.sizes[i] ** power);
  return {
    meanRate,
    period,
    resolution: resolutionOf(subject),
    points: scales.map((scale) => ({
      scale,
      variance: Math.max(windows.varianceAt(scale), (1e-4 * meanRate * scale) ** 2),
    })),
    thirdCumulant: (scale) => windows.thirdCumulant(scale),
    packet: asPacketSpec(law),
    sizeRatios: [moment(2) / moment(1), moment(3) / moment(1)],
  };
}

/** Runs as long as the trace where the budget allows, so that both have had the same chance of a rare burst. */
function simulate(spec: SourceSpec<ModelType>, capacity: number, duration: Seconds): Backlogs[] {
  const source = makeSource(spec, new Map());
  const out = new Emissions();
  return range(RUNS).map((run) => {
    const emitter = source.emitter(new Random(streamKey(['fit', spec.type, run])), duration);
    const tally = new BacklogTally(capacity);
    for (let part = 1; part <= 64; part++) {
      out.length = 0;
      emitter.emit((duration * part) / 64, out);
      tally.add(out.times, out.sizes, out.length);
    }
    return tally.result();
  });
}

function middleTail(runs: Backlogs[]): TailPoint[] {
  return range(maxOf(runs, ({ shares }) => shares.length))
    .map((i): TailPoint => {
      const sorted = runs.map(({ shares }) => shares.at(i) ?? 0).sort((a, b) => a - b);
      return {
        level: LEVELS[i],
        value: sorted[(RUNS - 1) / 2],
        low: sorted[1],
        high: sorted[RUNS - 2],
        standing: 'simulated',
      };
    })
    .filter(({ value }) => value > 0);
}

const ownTail = ({ shares, episodes }: Backlogs) =>
  shares.map((value, i): TailPoint => {
    const standing = episodes[i] >= LEAST_EPISODES ? 'exact' : 'unreliable';
    return { level: LEVELS[i], value, low: value, high: value, standing };
  });

/** Backlogs within a packet of each other count as alike. */
function rateFit(buffers: Bytes[], own: Bytes[], packet: Bytes): Pick<Fit, 'ratio' | 'verdict'> {
  if (own.length < 2) return {};
  const ratios = buffers.map((buffer, i) => (buffer + packet) / (own[i] + packet));
  const ratio = ratios.reduce((worst, next) => (factorOf(next) > factorOf(worst) ? next : worst));
  return { ratio, verdict: factorOf(ratio) <= WITHIN.good ? 'good' : factorOf(ratio) <= WITHIN.fair ? 'fair' : 'poor' };
}

export const factorOf = (ratio: number) => Math.max(ratio, 1 / ratio);

/** Fits each model to the trace's variances, then judges it by a queue that it was not fitted to. */
export function fitModels(
  given: Subject,
  wantedLoad?: number,
  onProgress?: (fraction: number) => void,
): Fits | 'short' {
  if (given.trace.times.length < LEAST_RECORDS) return 'short';
  const subject = evened(given);
  const { period, meanRate } = basicsOf(subject);
  const { load, own } = wantedLoad
    ? { load: wantedLoad, own: replayThrough(subject, meanRate / wantedLoad) }
    : chooseLoad(subject);
  const capacity = meanRate / load;
  const moments = momentsOf(subject, own);
  const law = packetLaw(subject);

  // Where backlogs hold thousands of packets, the runs send them in bundles, and so cover more time.
  const bundle = Math.max(
    1,
    Math.min(
      own.packets / PACKETS_PER_RUN,
      backlogAt(own, Math.min(0.1, (own.shares.at(0) ?? 0) / 2)) / (100 * moments.sizeRatios[0]),
    ),
  );
  const bundled = { ...law, sizes: law.sizes.map((size) => size * bundle) };
  const [shortest, longest] = [moments.points[0].scale, moments.points[moments.points.length - 1].scale];
  const duration = Math.min(
    period,
    (period * bundle * PACKETS_PER_RUN) / own.packets,
    SLOTS_PER_RUN * shortest - 3 * shortest,
  );

  // Only shares that both the trace and a run of this length see in several separate bursts.
  const seenOften = (share: number) => {
    const level = own.shares.findLastIndex((above) => above > share);
    return level >= 0 && (own.episodes[level] * duration) / period >= LEAST_EPISODES;
  };
  const shares = logSteps(1e-4, 0.35, 2).reverse().filter(seenOften);
  const buffers = shares.map((share) => backlogAt(own, share));

  const table = momentTable(given);
  const fits = MODELS.map((type, i): Fit => {
    onProgress?.((i + 1) / (MODELS.length + 1));
    const source = fitModel(type, moments);
    const tail = middleTail(simulate({ ...source, packet: bundled }, capacity, duration));
    const asked = shares.map((share) => backlogAt({ shares: tail.map(({ value }) => value) }, share));
    const model = makeSource(source, new Map());
    const [shortfall, warnings] = [shortfallOf(model, table), model.warnings ?? []];
    return { source, tail, buffers: asked, ...rateFit(asked, buffers, moments.sizeRatios[0]), shortfall, warnings };
  });
  return {
    load,
    capacity: toBitsPerSecond(capacity),
    scales: [shortest, longest],
    resolution: moments.resolution,
    tail: ownTail(own),
    shares,
    buffers,
    longBusy: own.longestBusy > LONGEST_SHARE * period,
    fits: fits.sort((a, b) => factorOf(a.ratio ?? 1) - factorOf(b.ratio ?? 1)),
  };
}
