import { obtain, sumOf } from '../../base/arrays';
import { logBernoulli, logSumExp } from '../../statistics/distributions';
import type { Runs, SlotTraffic } from '../core/slotted';

/** The stack protocol's output has no moments in closed form. Times here are in slots, and amounts in packets. */
export type Moments = Pick<SlotTraffic, 'variance' | 'logMgf'>;

/** Each message is followed by an idle slot. */
const mostPackets = (slots: number, length: number) => slots - Math.floor(slots / (length + 1));

/**
 * The lesser of two that err high: the offered messages, as if none met another, and a source that sends all it can or nothing.
 * The second is exact for one slot, and the first over long times. Between, they serve only at a light load.
 */
export function offeredMoments(length: number, load: number): Moments {
  const arrivals = load / length;
  return {
    variance(n) {
      const [short, long] = [Math.min(n, length), Math.max(n, length)];
      const offered = arrivals * (short * short * long - (short * (short * short - 1)) / 3);
      return Math.min(offered, load * n * (mostPackets(n, length) - load * n));
    },
    logMgf(tilt, n) {
      if (n === 0) return 0;
      const most = mostPackets(n, length);
      return Math.min(arrivals * overlapSum(tilt, n, length), logBernoulli((load * n) / most, tilt * most));
    },
  };
}

/** Σ (exp(tilt × overlap) − 1), over every slot in which a message could start and overlap the window. */
function overlapSum(tilt: number, window: number, length: number): number {
  const [short, long] = [Math.min(window, length), Math.max(window, length)];
  const whole = Math.expm1(tilt * short);
  if (whole === Infinity) return Infinity;
  // The overlaps 1 … short − 1 come once at each end. Their geometric sum cancels for a small tilt, and a series stands in.
  const partial =
    tilt * short < 1e-5
      ? ((tilt * short * (short - 1)) / 2) * (1 + (tilt * (2 * short - 1)) / 6)
      : whole / Math.expm1(tilt) - short;
  return 2 * partial + (long - short + 1) * whole;
}

const SAMPLE = { messages: 2 ** 17, windows: 2 ** 17, longestInMessages: 128, bins: 192 };

/** The packets in a window, less their mean. */
interface WindowLaw {
  variance: number;
  bins: { excess: number; logShare: number }[];
}

/**
 * Moments measured on one run of the protocol, for windows half an octave apart. Past the longest of them,
 * what is added is what is offered. The run is made when it is first needed.
 */
export function measuredMoments(length: number, load: number, run: () => Runs): Moments {
  const offered = offeredMoments(length, load);
  const windowAt = (step: number) => Math.round(2 ** (step / 2));
  const lastStep = Math.floor(2 * Math.log2((SAMPLE.longestInMessages * length) / load));
  const laws = new Map<number, WindowLaw>();
  let starts: Float64Array | undefined;
  const lawOf = (n: number) => obtain(laws, n, () => measure((starts ??= startsOf(run())), length, n));

  /** `excess` is a moment about the mean, and `growth` what each slot adds to it in the long run. */
  function interpolate(excess: (n: number) => number, growth: number, n: number): number {
    const step = Math.floor(2 * Math.log2(n));
    if (step >= lastStep) return excess(windowAt(lastStep)) + (n - windowAt(lastStep)) * growth;
    const [shorter, longer] = [windowAt(step), windowAt(step + 1)];
    return excess(shorter) + ((n - shorter) / (longer - shorter)) * (excess(longer) - excess(shorter));
  }

  /** A sample ends at its fullest window. A binomial of the same mean and variance goes on to the fullest that there can be. */
  function excessLogMgf(tilt: number, n: number): number {
    const { variance, bins } = lawOf(n);
    const [mean, most] = [load * n, mostPackets(n, length)];
    const trials = (mean * (most - mean)) / variance;
    return Math.max(
      logSumExp(bins.map(({ excess, logShare }) => logShare + tilt * excess)),
      trials * logBernoulli(mean / most, (tilt * most) / trials) - tilt * mean,
    );
  }

  /** That of Poisson messages, up to the tilt at which they would fill every slot they can, and a straight line from there. */
  function growthAt(tilt: number): number {
    const ceiling = length / (length + 1);
    const bent = Math.min(tilt, Math.log(ceiling / load) / length);
    return (load / length) * Math.expm1(bent * length) + (tilt - bent) * ceiling - tilt * load;
  }

  return {
    variance(n) {
      const most = offered.variance(n);
      return n < 2
        ? most
        : Math.min(
            most,
            interpolate((window) => lawOf(window).variance, load * length, n),
          );
    },
    logMgf(tilt, n) {
      const most = offered.logMgf(tilt, n);
      if (n < 2) return most;
      return Math.min(most, tilt * load * n + interpolate((window) => excessLogMgf(tilt, window), growthAt(tilt), n));
    },
  };
}

function startsOf(runs: Runs): Float64Array {
  return new Float64Array(SAMPLE.messages).map(() => runs()[0]);
}

/** Counts the packets before each of a rising series of slots. */
function packetCounter(starts: Float64Array, length: number): (slot: number) => number {
  let whole = 0;
  return (slot) => {
    while (starts[whole] + length <= slot) whole++;
    return whole * length + Math.max(0, slot - starts[whole]);
  };
}

function measure(starts: Float64Array, length: number, window: number): WindowLaw {
  const stride = (starts[starts.length - 1] - window - starts[0]) / SAMPLE.windows;
  const [opening, closing] = [packetCounter(starts, length), packetCounter(starts, length)];
  const width = Math.ceil((window + 1) / SAMPLE.bins);
  const [shares, sums] = [new Float64Array(SAMPLE.bins), new Float64Array(SAMPLE.bins)];
  let squares = 0;
  for (let i = 0; i < SAMPLE.windows; i++) {
    const slot = starts[0] + Math.floor(i * stride);
    const packets = closing(slot + window) - opening(slot);
    const bin = Math.floor(packets / width);
    shares[bin] += 1 / SAMPLE.windows;
    sums[bin] += packets / SAMPLE.windows;
    squares += packets ** 2 / SAMPLE.windows;
  }
  const mean = sumOf(sums, (sum) => sum);
  const used = [...shares.keys()].filter((bin) => shares[bin] > 0);
  return {
    variance: squares - mean ** 2,
    bins: used.map((bin) => ({ excess: sums[bin] / shares[bin] - mean, logShare: Math.log(shares[bin]) })),
  };
}
