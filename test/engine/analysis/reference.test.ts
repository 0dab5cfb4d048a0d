import { describe, expect, test } from 'vitest';
import * as exact from '../../../src/engine/analysis/exact-queues';
import { fluidQueue } from '../../../src/engine/analysis/fluid-queue';
import {
  bahadurRao,
  chernoff,
  criticalPoint,
  maximumVariance,
  rateAtZero,
} from '../../../src/engine/analysis/many-sources';
import { Mix } from '../../../src/engine/analysis/mix';
import { packetLogMgf } from '../../../src/engine/analysis/moments';
import { parseWith } from '../../../src/engine/base/fields';
import { sourceSchema } from '../../../src/engine/scenario/source-schema';
import { relativeError } from '../../../src/engine/statistics/paired';
import { bucketLogMgf } from '../../../src/engine/traffic/core/shaper';
import { makeSource } from '../../../src/engine/traffic/sources';
import { TraceWindows } from '../../../src/engine/traffic/traces/trace-windows';
import { expectClose } from '../../support/expectations';
import { traceOf } from '../../support/networks';
import { queueingCases, queueingKinds, sourceFrom } from '../../support/reference';

const modelOf = (source) => makeSource(parseWith(sourceSchema, sourceFrom(source)), new Map());
const mixOf = (source, copies) => new Mix([{ source: modelOf(source), copies, share: 1 }]);
const loadOf = (pps, size, capacity) => (8 * pps * size) / capacity;
const meanWait = (pps, size, capacity, spread = 1) =>
  exact.priorityWaits([{ load: loadOf(pps, size, capacity), residual: (spread * 8 * size) / capacity }])[0];

function logMgfOf(source) {
  if (source.type === 'dualLeakyBucket') {
    const bucket = { peak: source.peakBps / 8, rate: source.sustainedBps / 8, burst: source.burstBytes };
    return (theta, t) => bucketLogMgf(bucket, bucket.rate, theta, t);
  }
  if (source.type === 'cbr') return (theta, t) => packetLogMgf(modelOf(source), theta, t);
  const model =
    source.type === 'trace'
      ? new TraceWindows({
          ...traceOf(source.timesS, source.bytes),
          shape: { kind: 'packets', period: source.periodS },
        })
      : modelOf(source);
  return (theta, t) => model.logMgf(theta, t);
}

/** For each kind of case, its outputs from its inputs. */
const SOLVERS = {
  mm1: ({ pps, meanPacketBytes: size, capacityBps, levelsBytes }) => ({
    pBacklogAbove: levelsBytes.map((level) => exact.mm1Overflow(loadOf(pps, size, capacityBps), level / size)),
    meanWaitS: meanWait(pps, size, capacityBps, 2),
  }),
  md1: ({ pps, packetBytes: size, capacityBps, levelsBytes }) => ({
    pBacklogAbove: levelsBytes.map((level) => exact.md1Overflow(loadOf(pps, size, capacityBps), level / size)),
    meanWaitS: meanWait(pps, size, capacityBps),
  }),
  mm1k: ({ rho, K }) => ({ loss: exact.mm1kOccupancy(rho, K, K) }),
  priority: ({ pps, meanPacketBytes: sizes, sizeLaw, capacityBps }) => ({
    meanWaitS: exact.priorityWaits(
      sizes.map((size, i) => ({
        load: loadOf(pps[i], size, capacityBps),
        residual: ((sizeLaw === 'fixed' ? 8 : 16) * size) / capacityBps,
      })),
    ),
  }),
  fixedSizeTandem({ pps, packetBytes: size, capacitiesBps, levelsBytes }) {
    const [first, second] = capacitiesBps.map((capacity) => meanWait(pps, size, capacity));
    if (!levelsBytes) return { meanTotalWaitS: second, meanWaitSecondS: second - first };
    return {
      pBacklogAboveFirstRemoved: levelsBytes.map((level) =>
        exact.md1Overflow(loadOf(pps, size, capacitiesBps[1]), level / size),
      ),
    };
  },
  ams({ sources, peakBps, onS, offS, capacityBps, levelsBytes }) {
    const queue = fluidQueue({ sources, peak: peakBps / 8, on: onS, off: offS }, capacityBps / 8);
    return {
      pTimeAbove: levelsBytes.map(queue.overTime),
      pArrivalAbove: levelsBytes.map(queue.seenByArrivals),
      decayPerByte: queue.slowestDecay,
    };
  },
  ndd1: ({ sources, periodInServiceTimes: period, levelsPackets }) => ({
    pTimeAbove: levelsPackets.map((level) => exact.ndd1Overflow(sources, period, level)),
    pArrivalAbove: levelsPackets.map((level) => exact.ndd1Overflow(sources - 1, period, level)),
  }),
  logMgf: ({ source, thetaPerByte, timeS }) => ({ logMgf: timeS.map((t, i) => logMgfOf(source)(thetaPerByte[i], t)) }),
  variance: ({ source, timeS }) => ({ varianceBytes2: timeS.map(modelOf(source).variance) }),
  manySources({ source, count, capacityBps, levelBytes }) {
    const mix = mixOf(source, count);
    const point = criticalPoint(mix, capacityBps / 8, levelBytes);
    return {
      J: point.exponent,
      thetaPerByte: point.spaceScale,
      timeS: point.timeScale,
      chernoff: chernoff(point),
      bahadurRao: bahadurRao(mix, point),
    };
  },
  maxVariance({ source, count, capacityBps, levelBytes }) {
    const { z, timeScale, estimate, lowerBound } = maximumVariance(mixOf(source, count), capacityBps / 8, levelBytes);
    return { z, timeS: timeScale, estimate, gaussianLowerBound: lowerBound };
  },
  rateAtZero({ peakOverMean, rho, count }) {
    const mix = mixOf({ type: 'onoff', peakBps: 64_000, onS: 1, offS: peakOverMean - 1 }, count);
    const { exponent, peakRateBound } = rateAtZero(mix, mix.meanRate / rho);
    // An on-off fluid is the worst case, for which the bound is attained.
    expectClose(exponent, peakRateBound, 1e-5);
    return { I0LowerBound: peakRateBound / count, expMinusNI0: Math.exp(-peakRateBound) };
  },
  fieller({ pOriginal, pSimplified }) {
    const { value, low, high } = relativeError(pOriginal, pSimplified);
    return { relErr: value, low, high };
  },
};

describe.each(queueingKinds)('%s', (kind) => {
  test.each(queueingCases(kind))('$id', ({ inputs, outputs, tolerance }) => {
    const solved = SOLVERS[kind](inputs);
    // That a link never queues behind a slower one is for the simulator to show.
    for (const name of Object.keys(outputs).filter((key) => key !== 'pBacklogAboveOriginal')) {
      const [actual, expected] = [[solved[name]].flat(), [outputs[name]].flat()];
      expect(actual).toHaveLength(expected.length);
      expected.forEach((value, i) =>
        expectClose(actual[i], value, name === 'J' ? tolerance.relativeJ : tolerance.relative),
      );
    }
  });
});

test('M/D/1 is continuous where its three forms meet', () => {
  for (const level of [0.5, 3, 10, 40])
    expectClose(exact.md1Overflow(0.9 + 1e-12, level), exact.md1Overflow(0.9, level), 1e-7);
  expectClose(exact.md1Overflow(0.999, 10 + 1e-9), exact.md1Overflow(0.999, 10), 1e-7);
});

test.each([50, 200, 1000])('the fluid tail of %i sources falls, and stays under the Chernoff estimate', (sources) => {
  const source = { type: 'onoff', peakBps: 64_000, onS: 0.352, offS: 0.65 };
  const mix = mixOf(source, sources);
  for (const capacity of [mix.meanRate / 0.9, 8000 * Math.ceil(0.4 * sources), 4000 * sources]) {
    const queue = fluidQueue({ sources, peak: 8000, on: 0.352, off: 0.65 }, capacity);
    let previous = 1;
    for (const level of [8000, 20_000, 60_000]) {
      const [value, estimate] = [queue.overTime(level), chernoff(criticalPoint(mix, capacity, level))];
      expect(value).toBeLessThan(Math.min(previous, estimate));
      expect(value).toBeGreaterThan(estimate / 50);
      previous = value;
    }
  }
});
