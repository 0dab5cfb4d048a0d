import { range, sumOf } from '../base/arrays';
import { minimize } from '../base/roots';
import { toBitsPerSecond, type BytesPerSecond, type Seconds } from '../base/units';
import type { PacketSpec, SourceSpec } from '../scenario/source-schema';
import { twoStateVariance } from '../traffic/core/markov-chain';
import { makeSource } from '../traffic/sources';

export const MODELS = ['on-off', 'mmpp', 'fgn', 'ar1'] as const;
export type ModelType = (typeof MODELS)[number];
export const MODEL_NAMES: Record<ModelType, string> = { 'on-off': 'On-off', mmpp: 'MMPP', fgn: 'fGn', ar1: 'AR(1)' };

/** What a model is fitted to: the mean exactly, and the variance over the time scales that build the queue. */
export interface Moments {
  meanRate: BytesPerSecond;
  period: Seconds;
  /** Arrivals within so short a time were never seen, so no state of a model may be shorter. */
  resolution: Seconds;
  /** In rising order of scale. Variances are in bytes². */
  points: { scale: Seconds; variance: number }[];
  thirdCumulant(scale: Seconds): number;
  packet: PacketSpec;
  /** E L² / E L and E L³ / E L of the packet sizes. */
  sizeRatios: [second: number, third: number];
}

type Shape = (scale: Seconds) => number;

const tidy = (value: number) => Number(value.toPrecision(5));
const rateOf = (rate: BytesPerSecond) => tidy(toBitsPerSecond(rate));
const timeOf = (time: Seconds) => tidy(Math.min(1e9, Math.max(1e-9, time)));

/** Least squares in the logarithm for noise(t) + height × shape(t), as a trace of this length would show it. */
function fitHeight({ points, period, meanRate }: Moments, shape: Shape, noise: Shape = () => 0) {
  // A trace's variance is taken about its own mean, which hides a part of it.
  const seen = (curve: Shape) => points.map(({ scale }) => curve(scale) - (scale / period) ** 2 * curve(period));
  const [shapes, noises] = [seen(shape), seen(noise)];
  const misfit = (height: number) =>
    sumOf(points.keys(), (i) => Math.log(Math.max(1e-300, noises[i] + height * shapes[i]) / points[i].variance) ** 2);
  const { at, value } = minimize(misfit, 1e-10 * meanRate ** 2, 1e8 * meanRate ** 2, 1e-4);
  return { height: at, misfit: value };
}

/** The best of a coarse scan, refined: the misfit may have several dips. */
function fitShape(moments: Moments, low: number, high: number, shapeOf: (x: number) => Shape, noise?: Shape) {
  const steps = 24;
  const at = (step: number) => low * (high / low) ** (Math.min(steps, Math.max(0, step)) / steps);
  const misfit = (x: number) => fitHeight(moments, shapeOf(x), noise).misfit;
  const scan = range(steps + 1).map((step) => misfit(at(step)));
  const best = scan.indexOf(Math.min(...scan));
  const parameter = minimize(misfit, at(best - 1), at(best + 1), 1e-4).at;
  return { parameter, variance: fitHeight(moments, shapeOf(parameter), noise).height };
}

/** A rate with variance 1 that forgets its state after about `memory`. */
const relaxing = (memory: Seconds) => (t: Seconds) => 4 * twoStateVariance(0.5, 1 / memory, t);

function fitMemory(moments: Moments, noise?: Shape) {
  const { points, resolution } = moments;
  return fitShape(
    moments,
    Math.max(resolution, points[0].scale / 10),
    3 * points[points.length - 1].scale,
    relaxing,
    noise,
  );
}

function onOff(moments: Moments): SourceSpec<'on-off'> {
  const { meanRate, packet } = moments;
  const { parameter: memory, variance } = fitMemory(moments);
  const on = meanRate ** 2 / (meanRate ** 2 + variance);
  return {
    type: 'on-off',
    peak: rateOf(meanRate / on),
    on: timeOf(memory / (1 - on)),
    off: timeOf(memory / on),
    packet,
  };
}

/** Two states. The third cumulant sets how rare the high one is, after Heffes and Lucantoni. */
function mmpp(moments: Moments): SourceSpec<'mmpp'> {
  const { meanRate, packet, points, sizeRatios } = moments;
  const { parameter: memory, variance } = fitMemory(moments, (t) => meanRate * t * sizeRatios[0]);
  const t = (points.find(({ scale }) => scale >= memory) ?? points[points.length - 1]).scale;
  const x = t / memory;
  const ofPackets = meanRate * t * sizeRatios[1] + 3 * sizeRatios[0] * variance * relaxing(memory)(t);
  const ofUnitSkew = 6 * variance ** 1.5 * memory ** 3 * (x * (1 + Math.exp(-x)) + 2 * Math.expm1(-x));
  const skew = Math.max(-10, Math.min(30, (moments.thirdCumulant(t) - ofPackets) / ofUnitSkew));
  // The low rate cannot be negative.
  const high = Math.min((1 - skew / Math.sqrt(4 + skew * skew)) / 2, meanRate ** 2 / (meanRate ** 2 + variance));
  const rise = Math.sqrt(variance / (high * (1 - high)));
  const low = meanRate - high * rise;
  return {
    type: 'mmpp',
    rates: [rateOf(low + rise), low > 1e-6 * meanRate ? rateOf(low) : 0],
    dwell: [timeOf(memory / (1 - high)), timeOf(memory / high)],
    packet,
  };
}

function gaussian<Type extends 'fgn' | 'ar1'>(
  moments: Moments,
  [low, high]: [number, number],
  specOf: (common: Omit<SourceSpec<'fgn'>, 'type' | 'hurst'>, parameter: number) => SourceSpec<Type>,
): SourceSpec<Type> {
  const common = { rate: rateOf(moments.meanRate), slot: timeOf(moments.points[0].scale), packet: moments.packet };
  const shapeOf = (parameter: number): Shape => {
    const unit = makeSource(specOf({ ...common, deviation: toBitsPerSecond(1) }, parameter), new Map());
    return (t) => unit.variance(t);
  };
  const { parameter, variance } = fitShape(moments, low, high, shapeOf);
  return specOf({ ...common, deviation: rateOf(Math.sqrt(variance)) }, parameter);
}

const fgn = (moments: Moments) =>
  gaussian<'fgn'>(moments, [0.05, 0.95], (common, hurst) => ({ type: 'fgn', ...common, hurst: tidy(hurst) }));

/** Searched by (1 + a)/(1 − a), the factor by which the correlation a raises the variance of long sums. */
const ar1 = (moments: Moments) =>
  gaussian<'ar1'>(moments, [0.1, 5000], (common, factor) => ({
    type: 'ar1',
    ...common,
    correlation: tidy((factor - 1) / (factor + 1)),
  }));

const FITTERS = { 'on-off': onOff, mmpp, fgn, ar1 };

export const fitModel = (type: ModelType, moments: Moments): SourceSpec<ModelType> => FITTERS[type](moments);
