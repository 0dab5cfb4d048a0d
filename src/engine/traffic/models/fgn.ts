import FFT from 'fft.js';
import { recentResults } from '../../base/recent-results';
import type { SourceSpec } from '../../scenario/source-schema';
import type { Random } from '../../statistics/random';
import type { Source } from '../core/source';
import { gaussian } from './gaussian';

/** Exact fractional Gaussian noise by circulant embedding (Davies and Harte), in a circle of `size` points. */
class Embedding {
  private readonly fft: FFT;
  private readonly amplitudes: Float64Array;
  private readonly input: Float64Array;
  private readonly output: Float64Array;

  constructor(hurst: number, size: number) {
    this.fft = new FFT(size);
    this.input = Float64Array.from({ length: size }, (_, i) => covariance(hurst, Math.min(i, size - i)));
    this.output = new Float64Array(2 * size);
    this.fft.realTransform(this.output, this.input);
    this.amplitudes = this.input.map((_, i) => Math.sqrt(Math.max(0, this.output[2 * Math.min(i, size - i)]) / size));
  }

  /** The Hartley transform (real plus imaginary part) of real noise has the wanted covariance, at half the usual cost. */
  draw(random: Random, length: number): Float32Array {
    const { amplitudes, input, output } = this;
    random.fillNormal(input);
    for (let i = 0; i < input.length; i++) input[i] *= amplitudes[i];
    this.fft.realTransform(output, input);
    const values = new Float32Array(length);
    for (let i = 0; i < length; i++) values[i] = output[2 * i] + output[2 * i + 1];
    return values;
  }
}

function covariance(hurst: number, lag: number): number {
  const power = 2 * hurst;
  // At long lags the second difference cancels badly, and its limit is already exact to eight digits.
  if (lag > 10_000) return hurst * (power - 1) * lag ** (power - 2);
  return ((lag + 1) ** power - 2 * lag ** power + Math.abs(lag - 1) ** power) / 2;
}

const recentEmbedding = recentResults<Embedding>(4);

export function fractionalNoise(hurst: number, random: Random, length: number): Float32Array {
  const size = 2 ** Math.ceil(Math.log2(2 * Math.max(4, length)));
  return recentEmbedding(`${hurst} ${size}`, () => new Embedding(hurst, size)).draw(random, length);
}

export function fgn(spec: SourceSpec<'fgn'>): Source {
  const { hurst, slot } = spec;
  const model = gaussian(spec, {
    sumVariance: (n) => n ** (2 * hurst),
    sequence(random, length) {
      const values = fractionalNoise(hurst, random, length);
      let next = 0;
      return () => values[next++];
    },
  });
  return { ...model, heavyTailed: hurst > 0.5, burstTime: slot, storedPerSecond: 1 / slot };
}
