import { recentResults } from '../../base/recent-results';
import { toBytesPerSecond, type BytesPerSecond } from '../../base/units';
import type { SourceSpec } from '../../scenario/source-schema';
import type { Random } from '../../statistics/random';
import { packetSizes } from '../core/packet-sizes';
import { RateDrivenEmitter, type RateProcess } from '../core/rate-driven';
import type { Source } from '../core/source';
import { ParetoPeriod, TimeOn } from './pareto-periods';
import { poissonTilt, shotNoise } from './poisson';

const recentTimeOn = recentResults<TimeOn>(256);

/** Poisson packets while on, with Pareto on and off periods. */
export function pareto({ peak, on, off, shape, packet }: SourceSpec<'pareto'>): Source {
  const onRate = toBytesPerSecond(peak);
  const sizes = packetSizes(packet);
  const timeOn = recentTimeOn(
    `${on} ${off} ${shape}`,
    () => new TimeOn(new ParetoPeriod(on, shape), new ParetoPeriod(off, shape)),
  );
  const meanRate = onRate * timeOn.share;
  return {
    meanRate,
    peakRate: Infinity,
    sizes,
    paced: false,
    heavyTailed: shape <= 2,
    burstTime: (on * off) / (on + off),
    burst: { rate: onRate, share: timeOn.share, length: on },
    variance: (t) => meanRate * t * shotNoise(sizes) + onRate ** 2 * timeOn.variance(t),
    logMgf: (theta, t) => timeOn.logMgf(onRate * poissonTilt(sizes, theta), t),
    emitter: (random) => new RateDrivenEmitter('poisson', alternate(timeOn, onRate, random), sizes, random),
  };
}

function alternate({ on, off, share }: TimeOn, onRate: BytesPerSecond, random: Random): RateProcess {
  let isOn = random.uniform() < share;
  return {
    rate: isOn ? onRate : 0,
    until: (isOn ? on : off).drawResidual(random),
    next() {
      isOn = !isOn;
      this.rate = isOn ? onRate : 0;
      this.until += (isOn ? on : off).draw(random);
    },
  };
}
